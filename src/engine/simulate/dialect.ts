import { STRICT_OPERATORS, type Operator } from "../../logic/index.js";

/** An integer as compiled code holds it. A boolean is always the number 0 or 1. */
export type Word = number | bigint;

/** A value has left the range in which doubles are exact. */
export class Inexact extends Error {}

/** How compiled code computes with integers. */
export interface Dialect {
  readonly isExact: boolean;
  word(value: bigint): Word;
  readonly operators: Partial<Record<Operator, (...operands: never[]) => Word>>;
}

export const BIG_INTEGERS: Dialect = { isExact: true, word: (value) => value, operators: STRICT_OPERATORS };

// One instance, because it is thrown often and its stack is of no use.
const INEXACT = new Inexact("a value is too large for a double");
export const MAX_DOUBLE = 2 ** 52;

export function checked(value: number): number {
  if (value > MAX_DOUBLE || value < -MAX_DOUBLE) throw INEXACT;
  return value;
}

const isSmall = (x: number): boolean => x >= 0 && x < 2 ** 31;

/** An operator that uses `quick` where all its operands are natural numbers of 31 bits. */
function onDoubles(op: Operator, quick?: (a: number, b: number, c: number) => number): (...args: number[]) => number {
  const exact = STRICT_OPERATORS[op] as (a: bigint, b: bigint, c: bigint) => bigint;
  return (a, b = 0, c = 0) =>
    checked(
      quick && isSmall(a) && isSmall(b) && isSmall(c) ? quick(a, b, c) : Number(exact(BigInt(a), BigInt(b), BigInt(c))),
    );
}

const POWERS = Array.from({ length: 54 }, (_, exponent) => 2 ** exponent);
/** Any power beyond the table is too large, so the last one stands for it. */
const power = (exponent: number): number => POWERS[Math.min(exponent, POWERS.length - 1)];

function fromGray(code: number): number {
  for (let shift = 1; shift < 32; shift *= 2) code ^= code >> shift;
  return code;
}

export const DOUBLES: Dialect = {
  isExact: false,
  word: (value) => checked(Number(value)),
  operators: {
    mul: (a: number, b: number) => checked(a * b),
    div: onDoubles("div", (x, by) => (by === 0 ? 0 : Math.floor(x / by))),
    mod: onDoubles("mod", (x, by) => (by === 0 ? x : x % by)),
    pow2: onDoubles("pow2", power),
    bitlen: onDoubles("bitlen", (x) => 32 - Math.clz32(x)),
    slice: onDoubles("slice", (x, from, width) => (from > 30 ? 0 : (x >> from) & (width > 30 ? -1 : (1 << width) - 1))),
    concat: onDoubles("concat", (high, low, width) => high * power(width) + low),
    bitand: onDoubles("bitand", (a, b) => a & b),
    bitor: onDoubles("bitor", (a, b) => a | b),
    bitxor: onDoubles("bitxor", (a, b) => a ^ b),
    gray: onDoubles("gray", (x) => x ^ (x >> 1)),
    ungray: onDoubles("ungray", fromGray),
    reverse: onDoubles("reverse"),
    ones: onDoubles("ones"),
  },
};
