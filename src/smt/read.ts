import * as logic from "../logic/index.js";
import type { Term } from "../logic/index.js";
import type { SExpr } from "./sexpr.js";

const OPERATORS = new Map<string, (...args: Term[]) => Term>([
  ["not", logic.not],
  ["and", logic.and],
  ["or", logic.or],
  ["xor", logic.xor],
  ["=>", logic.implies],
  ["ite", logic.ite],
  ["=", logic.eq],
  ["<=", logic.le],
  [">=", logic.ge],
  ["<", logic.lt],
  [">", logic.gt],
  ["+", logic.add],
  ["-", (first, ...rest) => (rest.length === 0 ? logic.neg(first) : logic.sub(first, logic.add(...rest)))],
  ["*", (...factors) => factors.reduce((a, b) => logic.mul(a, b))],
  ["div", logic.div],
  ["mod", logic.mod],
]);

/** The term that Z3 wrote, unless it has a quantifier or another operator that terms lack. */
export function readTerm(expression: SExpr, names: ReadonlyMap<string, Term>): Term | undefined {
  if (expression === "true" || expression === "false") return logic.bool(expression === "true");
  if (typeof expression === "string")
    return /^\d+$/.test(expression) ? logic.int(BigInt(expression)) : names.get(expression);
  const [head, ...operands] = expression;
  if (head === "let") {
    const inner = new Map(names);
    for (const [name, value] of operands[0] as [string, SExpr][]) {
      const term = readTerm(value, names);
      if (!term) return undefined;
      inner.set(name, term);
    }
    return readTerm(operands[1], inner);
  }
  const operator = typeof head === "string" ? OPERATORS.get(head) : undefined;
  const args = operator ? operands.map((operand) => readTerm(operand, names)) : [];
  return args.every((arg) => arg !== undefined) ? operator?.(...args) : undefined;
}
