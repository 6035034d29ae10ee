import { floorDiv, lengthInBits, powerOfTwo } from "./integers.js";
import type { Operator } from "./operator.js";

/** A `number` is always an infinity. */
export type Bound = bigint | number;

/** Both ends included. A boolean lies in `[0, 1]`. */
export interface Interval {
  readonly min: Bound;
  readonly max: Bound;
}

const EVERYTHING: Interval = { min: -Infinity, max: Infinity };
const EITHER: Interval = { min: 0n, max: 1n };
/** Larger powers of two are not worth their digits as bounds. */
const MAX_EXPONENT = 1024n;

export const isFiniteBound = (bound: Bound): bound is bigint => typeof bound === "bigint";
export const least = (a: Bound, b: Bound): Bound => (a < b ? a : b);
export const greatest = (a: Bound, b: Bound): Bound => (a > b ? a : b);
export const point = (value: bigint): Interval => ({ min: value, max: value });
export const hull = (a: Interval, b: Interval): Interval => ({ min: least(a.min, b.min), max: greatest(a.max, b.max) });
export const meet = (a: Interval, b: Interval): Interval => ({ min: greatest(a.min, b.min), max: least(a.max, b.max) });

/** The one value in the interval, if there is just one. */
export const onlyValue = ({ min, max }: Interval): bigint | undefined =>
  min === max && isFiniteBound(min) ? min : undefined;

const plus = (a: Bound, b: Bound): Bound => (!isFiniteBound(a) ? a : isFiniteBound(b) ? a + b : b);

function times(a: Bound, b: Bound): Bound {
  if (a === 0n || b === 0n) return 0n;
  if (isFiniteBound(a) && isFiniteBound(b)) return a * b;
  return a > 0 === b > 0 ? Infinity : -Infinity;
}

function spanning(bounds: Bound[]): Interval {
  return { min: bounds.reduce(least), max: bounds.reduce(greatest) };
}

export function sumInterval(constant: bigint, coefficients: readonly bigint[], args: readonly Interval[]): Interval {
  let [min, max]: Bound[] = [constant, constant];
  coefficients.forEach((factor, i) => {
    min = plus(min, times(factor, factor > 0n ? args[i].min : args[i].max));
    max = plus(max, times(factor, factor > 0n ? args[i].max : args[i].min));
  });
  return { min, max };
}

function product(a: Interval, b: Interval): Interval {
  return spanning([times(a.min, b.min), times(a.min, b.max), times(a.max, b.min), times(a.max, b.max)]);
}

function quotient(x: Interval, by: Interval): Interval {
  if (by.min <= 0) {
    const reach = greatest(times(-1n, x.min), x.max);
    return { min: x.min >= 0 && by.min === 0n ? 0n : times(-1n, reach), max: reach };
  }
  const divide = (a: Bound, b: Bound): Bound =>
    !isFiniteBound(a) ? a : isFiniteBound(b) ? floorDiv(a, b) : a < 0n ? -1n : 0n;
  return spanning([divide(x.min, by.min), divide(x.min, by.max), divide(x.max, by.min), divide(x.max, by.max)]);
}

function remainder(x: Interval, by: Interval): Interval {
  const periods = onlyValue(by) === undefined ? undefined : onlyValue(quotient(x, by));
  if (periods !== undefined) return sumInterval(0n, [1n, -periods], [x, by]);
  const signed = { min: least(0n, plus(by.min, 1n)), max: greatest(0n, plus(by.max, -1n)) };
  const all = by.min <= 0 && by.max >= 0 ? hull(signed, x) : signed;
  return x.min >= 0 && by.min >= 0 ? meet(all, { min: 0n, max: x.max }) : all;
}

function power({ min, max }: Interval): Interval {
  return {
    min: isFiniteBound(min) ? powerOfTwo(min > MAX_EXPONENT ? MAX_EXPONENT : min) : 1n,
    max: isFiniteBound(max) && max <= MAX_EXPONENT ? powerOfTwo(max) : Infinity,
  };
}

const vector = (width: Interval): Interval => ({ min: 0n, max: plus(power(width).max, -1n) });

function digits({ min, max }: Interval): Interval {
  return { min: isFiniteBound(min) ? lengthInBits(min) : 0n, max: isFiniteBound(max) ? lengthInBits(max) : Infinity };
}

function comparison(holds: boolean, fails: boolean): Interval {
  return holds ? point(1n) : fails ? point(0n) : EITHER;
}

/** Bounds on an operator's result, given bounds on its operands. */
export function operatorInterval(op: Operator, args: readonly Interval[]): Interval {
  const [a, b, c] = args;
  switch (op) {
    case "not":
      return comparison(a.max === 0n, a.min === 1n);
    case "and":
      return args.reduce((x, y) => ({ min: least(x.min, y.min), max: least(x.max, y.max) }));
    case "or":
      return args.reduce((x, y) => ({ min: greatest(x.min, y.min), max: greatest(x.max, y.max) }));
    case "xor":
      return args.some((x) => x.min !== x.max) ? EITHER : point(BigInt(args.filter((x) => x.min > 0).length % 2));
    case "ite":
      return a.min === 1n ? b : a.max === 0n ? c : hull(b, c);
    case "le":
      return comparison(a.max <= b.min, a.min > b.max);
    case "eq":
      return comparison(a.min === b.max && a.max === b.min, a.min > b.max || a.max < b.min);
    case "mul":
      return product(a, b);
    case "div":
      return quotient(a, b);
    case "mod":
      return remainder(a, b);
    case "pow2":
      return power(a);
    case "bitlen":
      return digits(a);
    case "slice":
      return remainder(quotient(a, power(b)), power(c));
    case "concat":
      return sumInterval(0n, [1n, 1n], [product(a, power(c)), b]);
    case "bitand":
      return meet(vector(c), { min: 0n, max: a.min >= 0 && b.min >= 0 ? least(a.max, b.max) : Infinity });
    case "bitor":
    case "bitxor":
      return vector(c);
    case "gray":
    case "ungray":
    case "reverse":
      return vector(b);
    case "ones":
      return { min: 0n, max: greatest(b.max, 0n) };
    case "select":
    case "lambda":
      return a;
    case "store":
      return hull(a, c);
    default:
      return EVERYTHING;
  }
}
