import { and, iff, isTable, ite, mapLeaves, not } from "./boolean.js";
import { floorDiv, fromGray, isPowerOfTwo, lengthInBits, MAX_BITS, powerOfTwo, toGray } from "./integers.js";
import { apply, factorise, neg, offset, sub } from "./linear.js";
import { bool, FALSE, int, isConstant, ONE, TRUE, ZERO, type Term } from "./term.js";

/** Monotone operators are inverted, so that a condition on `log2(N / 2)` is a bound on `N`. */
function atMost(core: Term, limit: bigint): Term {
  if (core.max <= limit) return TRUE;
  if (core.min > limit) return FALSE;
  const [operand, divisor] = core.args;
  if (isTable(core)) return mapLeaves(core, (leaf) => bool(leaf.value <= limit));
  if (core.op === "div" && isConstant(divisor) && divisor.value > 0n) {
    return le(operand, int((limit + 1n) * divisor.value - 1n));
  }
  if (core.op === "pow2") return le(operand, int(lengthInBits(limit) - 1n));
  if (core.op === "bitlen" && limit < MAX_BITS) return le(operand, int(powerOfTwo(limit) - 1n));
  if (core.min === 0n && core.max === 1n) return not(exactly(core, 1n));
  return apply("le", "bool", [core, int(limit)]);
}

/** Two results of a one-to-one operator are equal when its operands are. */
function sameOperands(a: Term, b: Term): Term | undefined {
  if (a.op !== b.op) return undefined;
  if (a.op === "gray" || a.op === "ungray") return eq(a.args[0], b.args[0]);
  if (a.op !== "concat" || a.args[2] !== b.args[2]) return undefined;
  return and(eq(a.args[0], b.args[0]), eq(a.args[1], b.args[1]));
}

function exactly(core: Term, value: bigint): Term {
  if (value < core.min || value > core.max) return FALSE;
  const [operand, divisor] = core.args;
  if (isTable(core)) return mapLeaves(core, (leaf) => bool(leaf.value === value));
  if (core.op === "bitlen" || (core.op === "div" && isConstant(divisor) && divisor.value > 0n)) {
    if (core.max > 1n || core.min < 0n) return and(atMost(core, value), not(atMost(core, value - 1n)));
  }
  if (core.op === "gray") return eq(operand, int(fromGray(value)));
  if (core.op === "ungray") return eq(operand, int(toGray(value)));
  if (core.op === "pow2") {
    if (!isPowerOfTwo(value)) return FALSE;
    return value === 1n ? le(operand, ZERO) : eq(operand, int(lengthInBits(value) - 1n));
  }
  if (value === 0n && core.op === "sum" && core.args.length === 2 && core.coefficients[1] === -core.coefficients[0]) {
    const equal = sameOperands(core.args[0], core.args[1]);
    if (equal) return equal;
  }
  if (core.min === 0n && core.max === 1n && value === 0n) return not(apply("eq", "bool", [core, ONE]));
  return apply("eq", "bool", [core, int(value)]);
}

export function le(a: Term, b: Term): Term {
  const difference = sub(a, b);
  if (isConstant(difference)) return bool(difference.value <= 0n);
  const { factor, core, constant } = factorise(difference);
  return factor > 0n ? atMost(core, floorDiv(-constant, factor)) : not(atMost(core, floorDiv(constant - 1n, -factor)));
}

/** Of two integers or two booleans. */
export function eq(a: Term, b: Term): Term {
  if (a.sort === "bool") return iff(a, b);
  const difference = sub(a, b);
  if (isConstant(difference)) return bool(difference.value === 0n);
  const { factor, core, constant } = factorise(difference);
  return constant % factor === 0n ? exactly(core, -constant / factor) : FALSE;
}

export const ge = (a: Term, b: Term): Term => le(b, a);
export const lt = (a: Term, b: Term): Term => le(offset(a, 1), b);
export const gt = (a: Term, b: Term): Term => lt(b, a);
export const ne = (a: Term, b: Term): Term => not(eq(a, b));

/** A missing end is no constraint. */
export const within = (x: Term, low?: Term, high?: Term): Term =>
  and(low ? le(low, x) : TRUE, high ? le(x, high) : TRUE);

export const minimum = (a: Term, b: Term): Term => ite(le(a, b), a, b);
export const maximum = (a: Term, b: Term): Term => ite(le(b, a), a, b);
export const abs = (x: Term): Term => ite(le(ZERO, x), x, neg(x));
