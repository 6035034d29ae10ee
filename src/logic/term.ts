import type { Interval } from "./interval.js";
import type { Operator } from "./operator.js";

/** An array maps every integer to an integer. */
export type Sort = "bool" | "int" | "array";

/** Terms are hash-consed: two are equal when they are the same object. Build them with the functions of `index.ts`. */
export class Term implements Interval {
  constructor(
    readonly id: number,
    readonly op: Operator,
    readonly sort: Sort,
    readonly args: readonly Term[],
    /** Bounds that hold wherever the variables are within theirs; for an array, of its elements. */
    readonly min: bigint | number,
    readonly max: bigint | number,
    readonly value: bigint,
    readonly coefficients: readonly bigint[],
    readonly name: string,
  ) {}
}

interface Shape {
  readonly op: Operator;
  readonly sort: Sort;
  readonly args?: readonly Term[];
  readonly value?: bigint;
  readonly coefficients?: readonly bigint[];
  readonly name?: string;
}

const table = new Map<string, Term>();

/** The one term with this key, made on first use. */
export function intern(key: string, shape: Shape, bounds: () => Interval): Term {
  let term = table.get(key);
  if (!term) {
    const { op, sort, args = [], value = 0n, coefficients = [], name = "" } = shape;
    const { min, max } = bounds();
    term = new Term(table.size, op, sort, args, min, max, value, coefficients, name);
    table.set(key, term);
  }
  return term;
}

const smallIntegers = new Map<number, Term>();

export function int(number: bigint | number): Term {
  const small = Number(number);
  let term = smallIntegers.get(small);
  if (!term) {
    const value = BigInt(number);
    term = intern(value.toString(32), { op: "const", sort: "int", value }, () => ({ min: value, max: value }));
    if (Number.isSafeInteger(small)) smallIntegers.set(small, term);
  }
  return term;
}

export const FALSE = intern("#f", { op: "const", sort: "bool", value: 0n }, () => ({ min: 0n, max: 0n }));
export const TRUE = intern("#t", { op: "const", sort: "bool", value: 1n }, () => ({ min: 1n, max: 1n }));
export const ZERO = int(0);
export const ONE = int(1);

export const bool = (value: boolean): Term => (value ? TRUE : FALSE);

/**
 * The bounds are part of a variable's identity, and simplification relies on them. So whatever gives the variable a
 * value, a solver included, must keep it within them.
 */
export function variable(name: string, sort: Sort, bounds: Partial<Interval> = {}): Term {
  const { min = -Infinity, max = Infinity } = sort === "bool" ? { min: 0n, max: 1n } : bounds;
  return intern(`$${sort} ${min} ${max} ${name}`, { op: "var", sort, name }, () => ({ min, max }));
}

/** The variable that every `lambda` binds. */
export const INDEX = variable("#index", "int");

export const isConstant = (term: Term): boolean => term.op === "const";

export const byId = (a: Term, b: Term): number => a.id - b.id;
