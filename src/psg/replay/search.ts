import type { Random } from "../../engine/random.js";
import { differencesOf, divergenceOf, type Divergence } from "./compare.js";
import type { Core } from "./core.js";
import { Programs } from "./programs.js";
import { runAlone, runPipelined } from "./runs.js";
import { shrunk } from "./shrink.js";
import type { Trial } from "./trial.js";

const SHRINK_MILLISECONDS = 3000;

/** Looks for programs whose result depends on the pipelining, at one value of the parameters. */
export class Search {
  /** Some valid run has had a visible effect. */
  hasSeenEffect = false;
  private readonly programs: Programs;

  constructor(
    readonly core: Core,
    random: Random,
  ) {
    this.programs = new Programs(core, random);
  }

  /** Tries one random program, which is like the seed if there is one. */
  next(deadline: number, seed?: Trial): Divergence | undefined {
    return this.attempt(seed ? this.programs.around(seed) : this.programs.fresh(), deadline);
  }

  /** What it gives back is shrunk. */
  attempt(trial: Trial, deadline: number): Divergence | undefined {
    const { core, programs } = this;
    const run = runPipelined(core, trial);
    if (!run) return undefined;
    this.hasSeenEffect ||= run.hasEffect;
    core.start(trial);
    let state = core.visibleState();
    const onInstruction = (word: bigint, redirects: boolean): void => {
      const before = state;
      state = core.visibleState();
      for (const { storage } of differencesOf(core, state, before)) programs.learn(word, storage.variable.name);
      if (redirects) programs.learn(word, core.pipeline.machine.pc.variable.name);
    };
    const expected = runAlone(core, trial, run.program, { onInstruction });
    if (!expected || differencesOf(core, run.final, expected).length === 0) return undefined;
    const end = Math.min(deadline, Date.now() + SHRINK_MILLISECONDS);
    return divergenceOf(core, shrunk(core, programs.fields, trial, end));
  }
}
