import type { Automaton } from "../../automaton/automaton.js";
import { not, type Term } from "../../logic/index.js";
import { solverFor } from "./system.js";
import { StateSequence } from "./state-sequence.js";

const EFFORT = 2e6;

/**
 * The least number of steps without the error, all within `invariant`, that the error cannot follow.
 * Whether it occurs in the first steps of a run is left to the validator.
 */
export function inductionDepth(
  automaton: Automaton,
  error: Term,
  invariant: Term,
  most: number,
  mayGoOn: () => boolean,
): number | undefined {
  const solver = solverFor(automaton);
  const path = new StateSequence(automaton, solver);
  try {
    for (let depth = 0; depth <= most && mayGoOn(); depth++) {
      solver.assert(path.last(invariant));
      const answer = solver.check([path.last(error)], EFFORT);
      if (answer !== "sat") return answer === "unsat" ? depth : undefined;
      solver.assert(not(path.last(error)));
      path.extend();
    }
    return undefined;
  } finally {
    solver.close();
  }
}
