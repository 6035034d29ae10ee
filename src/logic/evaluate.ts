import {
  bitsOf,
  floorDiv,
  floorMod,
  fromGray,
  lengthInBits,
  MAX_BITS,
  onesIn,
  powerOfTwo,
  reverseBits,
  toGray,
} from "./integers.js";
import { onlyValue, operatorInterval, point, sumInterval, meet, type Interval } from "./interval.js";
import type { Operator } from "./operator.js";
import type { Term } from "./term.js";

/** The value of an array: `fill` wherever `cells` has nothing. */
export interface Table {
  readonly fill: bigint;
  readonly cells: ReadonlyMap<bigint, bigint>;
}

/** A boolean is 0 or 1. */
export type Concrete = bigint | Table;

/** Values by variable name, which makes it fit to send to another thread. */
export type Valuation = ReadonlyMap<string, Concrete>;

const truth = (holds: boolean): bigint => (holds ? 1n : 0n);

/** The operators that need all their operands, on integers. */
export const STRICT_OPERATORS: Partial<Record<Operator, (a: bigint, b: bigint, c: bigint) => bigint>> = {
  not: (a) => 1n - a,
  le: (a, b) => truth(a <= b),
  eq: (a, b) => truth(a === b),
  mul: (a, b) => a * b,
  div: floorDiv,
  mod: floorMod,
  pow2: powerOfTwo,
  bitlen: lengthInBits,
  slice: bitsOf,
  concat: (high, low, width) => high * powerOfTwo(width) + low,
  bitand: (a, b) => a & b,
  bitor: (a, b) => a | b,
  bitxor: (a, b) => a ^ b,
  gray: toGray,
  ungray: fromGray,
  reverse: reverseBits,
  ones: onesIn,
};

/** Evaluates integer and boolean terms, and remembers its results between calls. To read an array, `select` from it. */
export function evaluator(values: Valuation | ((variable: Term) => Concrete | undefined)): (term: Term) => bigint {
  const done = new Map<Term, bigint>();
  const lookUp = (variable: Term): Concrete => {
    const value = typeof values === "function" ? values(variable) : values.get(variable.name);
    if (value === undefined) throw new Error(`${variable.name} has no value`);
    return value;
  };
  const compute = (term: Term): bigint => {
    const { args } = term;
    switch (term.op) {
      case "var":
        return lookUp(term) as bigint;
      case "and":
        return truth(args.every((arg) => evaluate(arg) === 1n));
      case "or":
        return truth(args.some((arg) => evaluate(arg) === 1n));
      case "xor":
        return args.reduce((parity, arg) => parity ^ evaluate(arg), 0n);
      case "ite":
        return evaluate(args[evaluate(args[0]) === 1n ? 1 : 2]);
      case "sum":
        return args.reduce((total, arg, i) => total + term.coefficients[i] * evaluate(arg), term.value);
      case "select": {
        const { cells, fill } = lookUp(args[0]) as Table;
        return cells.get(evaluate(args[1])) ?? fill;
      }
      default: {
        const operator = STRICT_OPERATORS[term.op];
        if (!operator) throw new Error(`an array (${term.op}) is no number`);
        return operator(evaluate(args[0]), args[1] ? evaluate(args[1]) : 0n, args[2] ? evaluate(args[2]) : 0n);
      }
    }
  };
  const evaluate = (term: Term): bigint => {
    if (term.op === "const") return term.value;
    let value = done.get(term);
    if (value === undefined) done.set(term, (value = compute(term)));
    return value;
  };
  return evaluate;
}

/** Intervals say little about these, so they are evaluated where their operands are known. */
const BITWISE: ReadonlySet<Operator> = new Set(["bitand", "bitor", "bitxor", "gray", "ungray", "reverse", "ones"]);

/** Bounds terms, given narrower bounds for some of their subterms. It remembers its results between calls. */
export function estimator(known: ReadonlyMap<Term, Interval>): (term: Term) => Interval {
  const done = new Map<Term, Interval>();
  const compute = (term: Term): Interval => {
    if (term.op === "var") return term;
    if (term.op === "ite") {
      const condition = onlyValue(estimate(term.args[0]));
      if (condition !== undefined) return estimate(term.args[condition === 1n ? 1 : 2]);
    }
    const args = term.args.map(estimate);
    const exact = BITWISE.has(term.op) && STRICT_OPERATORS[term.op];
    const [a, b] = args.map(onlyValue);
    if (exact && a !== undefined && b !== undefined && (term.op !== "reverse" || b <= MAX_BITS))
      return point(exact(a, b, 0n));
    return term.op === "sum" ? sumInterval(term.value, term.coefficients, args) : operatorInterval(term.op, args);
  };
  const estimate = (term: Term): Interval => {
    if (term.op === "const") return term;
    let bounds = done.get(term);
    if (!bounds) {
      const given = known.get(term);
      bounds = meet(compute(term), given ? meet(given, term) : term);
      done.set(term, bounds);
    }
    return bounds;
  };
  return estimate;
}
