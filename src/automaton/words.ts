/** Vectors that are moved and compared as a whole. */
import { allOnes, isConstant, leavesOf, ZERO, type Term } from "../logic/index.js";
import type { Variable } from "./automaton.js";

/** Whether a variable can hold every value of its width, so that any recoding of its bits stays within its range. */
export function isWholeVector({ variable, low, high, width }: Variable): boolean {
  if (variable.sort !== "int" || !width) return false;
  const top = allOnes(width);
  const reachesTop = variable.max >= top.max && (high ? high === top : isConstant(top) && variable.max === top.value);
  return reachesTop && variable.min === 0n && (!low || low === ZERO);
}

/** The variables that a word or an array of words may be a copy of. */
export function originsOf(term: Term): Term[] {
  const leaves = new Set(leavesOf(term));
  for (const { op, args } of leaves) {
    const sources = op === "store" ? [args[0], args[2]] : op === "select" || op === "lambda" ? [args[0]] : [];
    sources.flatMap(leavesOf).forEach((leaf) => leaves.add(leaf));
  }
  return [...leaves].filter(({ op }) => op === "var");
}

/** The two sides of an equation between two terms, neither of them a constant. */
export function equated({ op, args: [core, limit] }: Term): readonly Term[] | undefined {
  const isPair = op === "eq" && core.args.length === 2 && core.coefficients.join() === "1,-1" && limit.value === 0n;
  return isPair ? core.args : undefined;
}
