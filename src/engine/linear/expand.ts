/** Definitions of the non-linear operators by simpler ones. */
import {
  add,
  apply,
  bitAt,
  bitwise,
  div,
  indicator,
  int,
  isConstant,
  isFiniteBound,
  ite,
  le,
  lengthInBits,
  linear,
  linearForm,
  lt,
  mapLeaves,
  mod,
  mul,
  offset,
  neg,
  ONE,
  TRUE,
  operatorInterval,
  pow2,
  powerOfTwo,
  scale,
  slice,
  sub,
  xor,
  and,
  ZERO,
  type Term,
} from "../../logic/index.js";

/** How many bits at the top of a vector are found by comparisons. */
const MAX_TOP_BITS = 3n;
/** Up to this constant width, operators are spelled out bit by bit. */
const MAX_SPELLED_WIDTH = 8n;
const MAX_FACTOR_VALUES = 8n;
const MAX_FACTORED_EXPONENT = 64n;

function range(first: bigint, last: bigint): bigint[] {
  return Array.from({ length: Number(last - first) + 1 }, (_, i) => first + BigInt(i));
}

/** `value(q)` for the `q` with `q * by <= x < (q + 1) * by`, given that it is one from `first` to `last`. */
function byPeriod(x: Term, by: Term, first: bigint, last: bigint, value: (q: bigint) => Term): Term {
  return range(first, last - 1n).reduceRight((rest, q) => ite(lt(x, scale(q + 1n, by)), value(q), rest), value(last));
}

/** Whether the quotient is -1, 0 or 1, as it usually is for counters and their differences. */
export const isUsualDivision = (x: Term, by: Term): Term =>
  and(lt(ZERO, by), x.min >= 0 ? TRUE : le(neg(by), x), lt(x, scale(2n, by)));

function expandDivision(term: Term, opaque: (term: Term) => Term): Term {
  const [x, by] = term.args;
  const value = (q: bigint): Term => (term.op === "div" ? int(q) : sub(x, scale(q, by)));
  const { min, max } = operatorInterval("div", [x, by]);
  if (by.min > 0 && isFiniteBound(min) && isFiniteBound(max) && max - min <= 2n) {
    return byPeriod(x, by, min, max, value);
  }
  if (isConstant(by)) return term;

  return ite(isUsualDivision(x, by), byPeriod(x, by, x.min >= 0 ? 0n : -1n, 1n, value), opaque(term));
}

function expandProduct(term: Term, opaque: (term: Term) => Term): Term {
  const [a, b] = term.args;
  for (const [x, y] of [
    [a, b],
    [b, a],
  ]) {
    if (isFiniteBound(x.min) && isFiniteBound(x.max) && x.max - x.min < MAX_FACTOR_VALUES) {
      return byPeriod(x, ONE, x.min, x.max, (factor) => scale(factor, y));
    }
    if (x.op === "sum") {
      const { constant, atoms, coefficients } = linearForm(x);
      return linear(0n, [y, ...atoms.map((atom) => mul(atom, y))], [constant, ...coefficients]);
    }
  }
  return opaque(term);
}

const smallCount = (term: Term, most: bigint): bigint | undefined =>
  isConstant(term) && term.value >= 0n && term.value <= most ? term.value : undefined;

/** The bits of `x` from `cut` up, or those below, where few are above the cut. */
function nearTop(x: Term, cut: Term, n: Term, side: "above" | "below"): Term | undefined {
  const count = smallCount(sub(n, cut), MAX_TOP_BITS);
  if (count === undefined) return undefined;
  const unit = pow2(cut);
  return byPeriod(x, unit, 0n, powerOfTwo(count) - 1n, (q) => (side === "above" ? int(q) : sub(x, scale(q, unit))));
}

function expandSlice(term: Term, opaque: (term: Term) => Term): Term {
  const [x, from, width, n] = term.args;
  const top = nearTop(x, from, n, "above");
  if (top) return mod(top, pow2(width));
  if (width === ONE && !isConstant(from)) return opaque(term);
  const end = add(from, width);
  const below = nearTop(x, end, n, "below");
  return below ? div(below, pow2(from)) : mod(div(x, pow2(from)), pow2(width));
}

/** `x and mask`: one slice for each run of ones in the mask. */
function masked(x: Term, mask: bigint, n: Term): Term {
  const runs = [...[...mask.toString(2)].reverse().join("").matchAll(/1+/g)];
  const parts = runs.map(({ index, 0: { length } }) => mod(div(x, pow2(int(index))), pow2(int(length))));
  const weights = runs.map(({ index }) => powerOfTwo(BigInt(index)));
  return isConstant(n) && runs.length === 1
    ? scale(weights[0], slice(x, int(runs[0].index), int(runs[0][0].length), n))
    : linear(0n, parts, weights);
}

const fromBits = (bits: readonly Term[]): Term =>
  linear(
    0n,
    bits.map(indicator),
    bits.map((_, i) => powerOfTwo(BigInt(i))),
  );

/** An operator on the bits of vectors of a constant width, bit by bit. */
export function spellOut({ op, args }: Term, width: bigint): Term {
  const bitsOf = (x: Term): Term[] => range(0n, width - 1n).map((i) => bitAt(x, int(i), int(width)));
  const bits = bitsOf(args[0]);
  switch (op) {
    case "bitand":
      return fromBits(bitsOf(args[1]).map((bit, i) => and(bit, bits[i])));
    case "gray":
      return fromBits(bits.map((_, i) => xor(...bits.slice(i, i + 2))));
    case "ungray":
      return fromBits(bits.map((_, i) => xor(...bits.slice(i))));
    case "reverse":
      return fromBits(bits.toReversed());
    default:
      return add(...bits.map(indicator));
  }
}

function expandBits(term: Term, opaque: (term: Term) => Term): Term {
  const [a, b] = term.args;
  const n = term.args[term.args.length - 1];
  if (term.op === "bitand") {
    const [mask, x] = isConstant(a) ? [a, b] : [b, a];
    if (isConstant(mask) && mask.value >= 0n && !(isConstant(n) && lengthInBits(mask.value) > n.value)) {
      return masked(x, mask.value, n);
    }
  }
  const width = smallCount(n, MAX_SPELLED_WIDTH);
  return width === undefined ? opaque(term) : spellOut(term, width);
}

/** The least power of two that an exponent allows is a plain factor, so that `2**W` is twice `2**(W - 1)`. */
function expandPower(term: Term, opaque: (term: Term) => Term): Term {
  const [exponent] = term.args;
  if (exponent.op === "ite") return mapLeaves(exponent, pow2);
  const { min } = exponent;
  if (!isFiniteBound(min) || min <= 0n || min > MAX_FACTORED_EXPONENT) return opaque(term);
  return scale(powerOfTwo(min), opaque(apply("pow2", "int", [offset(exponent, -min)])));
}

/**
 * An equal term that is nearer to linear arithmetic; a linear operator is left alone.
 * What has no such definition goes through `opaque`.
 */
export function expand(term: Term, opaque: (term: Term) => Term): Term {
  const [a, b, c] = term.args;
  switch (term.op) {
    case "div":
    case "mod":
      return expandDivision(term, opaque);
    case "mul":
      return expandProduct(term, opaque);
    case "pow2":
      return expandPower(term, opaque);
    case "bitlen":
      return opaque(term);
    case "slice":
      return expandSlice(term, opaque);
    case "concat":
      return add(mul(a, pow2(c)), b);
    case "bitor":
      return sub(add(a, b), bitwise("bitand", a, b, c));
    case "bitxor":
      return sub(add(a, b), scale(2n, bitwise("bitand", a, b, c)));
    case "bitand":
    case "gray":
    case "ungray":
    case "reverse":
    case "ones":
      return expandBits(term, opaque);
    default:
      return term;
  }
}
