import * as logic from "../../logic/index.js";
import type { Sort, Term } from "../../logic/index.js";

export interface Operator {
  /** The sort of each operand. "same" is that of the last one. */
  readonly takes: Sort | "same";
  readonly least: number;
  readonly most?: number;
  readonly apply: (operands: Term[]) => Term;
}

const chained = (compare: (a: Term, b: Term) => Term, takes: Operator["takes"] = "int"): Operator => ({
  takes,
  least: 2,
  apply: (terms) => logic.all(terms.slice(1).map((term, i) => compare(terms[i], term))),
});

const signedSum = (terms: Term[], sign: (position: number) => bigint): Term =>
  logic.linear(
    0n,
    terms,
    terms.map((_, i) => sign(i)),
  );

const distinct = (terms: Term[]): Term =>
  logic.all(terms.flatMap((term, i) => terms.slice(0, i).map((earlier) => logic.ne(earlier, term))));

const implication = (terms: Term[]): Term =>
  logic.some(terms.map((term, i) => (i < terms.length - 1 ? logic.not(term) : term)));

/** SMT-LIB's remainder is never negative. The divisor is a constant. */
const quotient = ([x, by]: Term[]): Term => logic.scale(by.value < 0n ? -1n : 1n, logic.div(x, logic.abs(by)));

const OPERATOR_TABLE: Record<string, Operator> = {
  not: { takes: "bool", least: 1, most: 1, apply: ([operand]) => logic.not(operand) },
  and: { takes: "bool", least: 0, apply: logic.all },
  or: { takes: "bool", least: 0, apply: logic.some },
  xor: { takes: "bool", least: 2, apply: (terms) => terms.reduce((a, b) => logic.xor(a, b)) },
  "=>": { takes: "bool", least: 2, apply: implication },
  ite: { takes: "same", least: 3, most: 3, apply: ([test, a, b]) => logic.ite(test, a, b) },
  distinct: { takes: "same", least: 2, most: 1000, apply: distinct },
  "=": chained(logic.eq, "same"),
  "<": chained(logic.lt),
  "<=": chained(logic.le),
  ">": chained(logic.gt),
  ">=": chained(logic.ge),
  "+": { takes: "int", least: 1, apply: (terms) => signedSum(terms, () => 1n) },
  "-": { takes: "int", least: 1, apply: (terms) => signedSum(terms, (i) => (i === 0 && terms.length > 1 ? 1n : -1n)) },
  "*": { takes: "int", least: 1, apply: (terms) => terms.reduce((a, b) => logic.mul(a, b)) },
  div: { takes: "int", least: 2, most: 2, apply: quotient },
  mod: { takes: "int", least: 2, most: 2, apply: ([x, by]) => logic.mod(x, logic.abs(by)) },
  abs: { takes: "int", least: 1, most: 1, apply: ([operand]) => logic.abs(operand) },
};

export const OPERATORS: ReadonlyMap<string, Operator> = new Map(Object.entries(OPERATOR_TABLE));
