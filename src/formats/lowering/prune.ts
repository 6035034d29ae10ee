import { FALSE, not, rewriter, TRUE, type Term } from "../../logic/index.js";
import { Solver } from "../../smt/index.js";

/** A comparison that takes more is left as it is. */
const EFFORT = 20_000;

/** Settles the comparisons that the premise decides, which rids a `mod` of the cases that never occur. */
export function pruned(terms: readonly Term[], premise: Term): Term[] {
  const solver = new Solver();
  const isImpossible = (condition: Term): boolean => solver.check([condition], EFFORT) === "unsat";
  const prune = rewriter((term) => {
    if (term.op !== "le") return term;
    return isImpossible(term) ? FALSE : isImpossible(not(term)) ? TRUE : term;
  });
  try {
    solver.assert(premise);
    return terms.map(prune);
  } finally {
    solver.close();
  }
}
