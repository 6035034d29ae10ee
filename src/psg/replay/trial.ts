import type { Valuation } from "../../logic/index.js";

/** A control input is not at its idle level in this cycle. */
export interface Wait {
  readonly cycle: number;
  readonly input: string;
}

/** A program and its surroundings. It names no term, so it also runs on another elaboration of the design. */
export interface Trial {
  /** Each goes to the next new address that is fetched. So the words follow a branch when its offset changes. */
  readonly words: readonly bigint[];
  /** The words follow the run with each instruction alone instead. That catches a branch which jumps too far. */
  readonly isLaidOutAlone?: boolean;
  /** The data inputs, which are the same in every cycle. Those left out are as near to zero as they can be. */
  readonly inputs: Valuation;
  /** Likewise, what the visible storages without an initial value hold at power-up. */
  readonly start: Valuation;
  readonly waits: readonly Wait[];
}

export const trialOf = (words: readonly bigint[]): Trial => ({ words, inputs: new Map(), start: new Map(), waits: [] });
