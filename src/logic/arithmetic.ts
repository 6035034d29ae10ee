import { isTable, ite, mapLeaves, xor } from "./boolean.js";
import { abs, lt } from "./compare.js";
import { floorDiv, floorMod, isPowerOfTwo, lengthInBits, MAX_BITS, powerOfTwo } from "./integers.js";
import { onlyValue, operatorInterval } from "./interval.js";
import { apply, linear, linearForm, neg, offset, scale, sub } from "./linear.js";
import { byId, int, isConstant, ONE, ZERO, type Term } from "./term.js";

const MAX_EXPANDED = 3;

export function mul(a: Term, b: Term): Term {
  if (isConstant(a)) return scale(a.value, b);
  if (isConstant(b)) return scale(b.value, a);
  if (isTable(a)) return mapLeaves(a, (leaf) => mul(leaf, b));
  if (isTable(b)) return mul(b, a);
  // Multiplied out, so that `(i + 1) * W - i * W` is seen to be `W`.
  const [sum, other] = a.op === "sum" ? [a, b] : [b, a];
  if (sum.op !== "sum" || sum.args.length > MAX_EXPANDED) return apply("mul", "int", [a, b].sort(byId));
  return linear(0n, [other, ...sum.args.map((atom) => mul(atom, other))], [sum.value, ...sum.coefficients]);
}

/** Rounds down. */
export function div(x: Term, by: Term): Term {
  if (isTable(by)) return mapLeaves(by, (leaf) => div(x, leaf));
  if (!isConstant(by)) return x === by && by.min > 0 ? ONE : apply("div", "int", [x, by]);
  if (by.value <= 0n) return by === ZERO ? ZERO : div(neg(x), neg(by));
  if (isTable(x)) return mapLeaves(x, (leaf) => div(leaf, by));
  const { constant, atoms, coefficients } = linearForm(x);
  if (coefficients.every((coefficient) => coefficient % by.value === 0n)) {
    const quotients = coefficients.map((coefficient) => coefficient / by.value);
    return linear(floorDiv(constant, by.value), atoms, quotients);
  }
  if (atoms.length === 1 && coefficients[0] === 1n && atoms[0].op === "div" && isConstant(atoms[0].args[1])) {
    const [inner, { value }] = atoms[0].args;
    return div(offset(inner, constant * value), int(value * by.value));
  }
  return apply("div", "int", [x, by]);
}

/** Has the sign of the divisor. */
export function mod(x: Term, by: Term): Term {
  if (isTable(by)) return mapLeaves(by, (leaf) => mod(x, leaf));
  if (x === by) return ZERO;
  if (by === ZERO || (x.min >= 0 && x.max < by.min)) return x;
  if (x.op === "mod" && x.args[1] === by) return x;
  if (!isConstant(by)) return apply("mod", "int", [x, by]);
  if (by.value < 0n) return neg(mod(neg(x), neg(by)));
  if (isTable(x)) return mapLeaves(x, (leaf) => mod(leaf, by));
  const { constant, coefficients } = linearForm(x);
  if (coefficients.every((coefficient) => coefficient % by.value === 0n)) return int(floorMod(constant, by.value));
  const periods = onlyValue(operatorInterval("div", [x, by]));
  return periods === undefined ? apply("mod", "int", [x, by]) : offset(x, -periods * by.value);
}

/** Rounds towards zero, like VHDL's `/`. */
export function truncatedDiv(x: Term, by: Term): Term {
  const size = div(abs(x), abs(by));
  return ite(xor(lt(x, ZERO), lt(by, ZERO)), neg(size), size);
}

/** Has the sign of the dividend, like VHDL's `rem`. */
export function rem(x: Term, by: Term): Term {
  const size = mod(abs(x), abs(by));
  return ite(lt(x, ZERO), neg(size), size);
}

/** Constants beyond this stay in the exponent rather than become a huge factor. */
const MAX_FACTORED = 64n;

/** A negative exponent counts as 0. */
export function pow2(exponent: Term): Term {
  if (isConstant(exponent) && exponent.value <= MAX_BITS) return int(powerOfTwo(exponent.value));
  if (isTable(exponent)) return mapLeaves(exponent, pow2);
  const { constant } = linearForm(exponent);
  const rest = offset(exponent, -constant);
  if (constant > 0n && constant <= MAX_FACTORED && rest.min >= 0) return scale(powerOfTwo(constant), pow2(rest));
  return apply("pow2", "int", [exponent]);
}

/** The largest value of a vector of this width. */
export const allOnes = (width: Term): Term => offset(pow2(width), -1);

/** `e` where the term is plainly `2**e`. */
export function exponentOf(term: Term): Term | undefined {
  if (isConstant(term)) return isPowerOfTwo(term.value) ? int(lengthInBits(term.value) - 1n) : undefined;
  const { constant, atoms, coefficients } = linearForm(term);
  if (constant !== 0n || atoms.length !== 1 || atoms[0].op !== "pow2" || !isPowerOfTwo(coefficients[0]))
    return undefined;
  const [exponent] = atoms[0].args;
  return exponent.min >= 0 ? offset(exponent, lengthInBits(coefficients[0]) - 1n) : undefined;
}

/** The number of binary digits of `x`, and 0 where `x <= 0`: `ceil(log2(n))` is `bitlen(n - 1)`. */
export function bitlen(x: Term): Term {
  if (isTable(x)) return mapLeaves(x, bitlen);
  const { constant, coefficients } = linearForm(x);
  const exponent = isConstant(x) ? undefined : exponentOf(offset(x, -constant));
  if (exponent && constant === -1n) return exponent;
  if (exponent && constant >= 0n && sub(x, int(2n * constant)).min > 0) return offset(exponent, 1);
  if (!isConstant(x) && x.min >= 1 && coefficients.every((coefficient) => coefficient % 2n === 0n)) {
    return offset(bitlen(div(x, int(2))), 1);
  }
  return apply("bitlen", "int", [x]);
}
