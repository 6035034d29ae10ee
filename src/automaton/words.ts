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
  return leavesOf(term).flatMap((leaf) => {
    if (leaf.op === "store") return [...originsOf(leaf.args[0]), ...originsOf(leaf.args[2])];
    if (leaf.op === "select" || leaf.op === "lambda") return originsOf(leaf.args[0]);
    return leaf.op === "var" ? [leaf] : [];
  });
}

/** The two sides of an equation between two terms, neither of them a constant. */
export function equated({ op, args: [core, limit] }: Term): readonly Term[] | undefined {
  const isPair = op === "eq" && core.args.length === 2 && core.coefficients.join() === "1,-1" && limit.value === 0n;
  return isPair ? core.args : undefined;
}
