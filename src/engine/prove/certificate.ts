import type { Term } from "../../logic/index.js";
import type { Correction } from "../linear/index.js";

/** Why an error of an automaton is unreachable. */
export interface Certificate {
  /**
   * Conditions over parameters and state that hold at the start, and that together are kept by every step.
   * One that mentions `POSITION` holds for every value of it.
   */
  readonly invariant: readonly Term[];
  /** Within the invariant, no error follows this many steps without one; nor does one occur in the first so many. */
  readonly depth: number;
  /** Where the usual facts about operators did not suffice to check it. */
  readonly corrections?: readonly Correction[];
}
