import type { Automaton, Run } from "../automaton.js";

/** A simpler automaton with the same parameters, and the way back from it. */
export interface Reduction {
  readonly automaton: Automaton;
  /** Turns a run of the simpler automaton into one of the original. */
  lift(run: Run): Run;
}

/** For an automaton whose runs need no lifting. */
export const unchanged = (automaton: Automaton): Reduction => ({ automaton, lift: (run) => run });

export function inSequence(automaton: Automaton, passes: readonly ((automaton: Automaton) => Reduction)[]): Reduction {
  return passes.reduce((earlier, pass) => {
    const later = pass(earlier.automaton);
    return { automaton: later.automaton, lift: (run) => earlier.lift(later.lift(run)) };
  }, unchanged(automaton));
}
