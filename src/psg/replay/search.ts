import type { Random } from "../../engine/random.js";
import type { Valuation } from "../../logic/index.js";
import { differencesOf, divergenceOf, type Divergence } from "./compare.js";
import type { Core } from "./core.js";
import { Programs } from "./programs.js";
import { runAlone, runPipelined, type PipelinedRun } from "./runs.js";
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
    return this.attempt(seed ? this.programs.around(seed) : this.programs.next(), deadline);
  }

  /** What it gives back is shrunk. */
  attempt(trial: Trial, deadline: number): Divergence | undefined {
    const { core, programs } = this;
    const run = runPipelined(core, trial);
    if (!run) return undefined;
    this.hasSeenEffect ||= run.hasEffect;
    const expected = this.studied(trial, run.program);
    if (!expected || differencesOf(core, run.final, expected).length === 0) return undefined;
    const end = Math.min(deadline, Date.now() + SHRINK_MILLISECONDS);
    return divergenceOf(core, shrunk(core, programs.fields, trial, end));
  }

  /** Runs the program one instruction at a time, and learns from what each does. */
  private studied(trial: Trial, program: PipelinedRun["program"]): Valuation | undefined {
    const { core, programs } = this;
    const { pc, visible } = core.pipeline.machine;
    core.start(trial);
    const first = core.visibleState();
    let [state, isStraight] = [first, true];
    const onInstruction = (word: bigint, redirects: boolean): void => {
      const before = state;
      state = core.visibleState();
      for (const { storage } of differencesOf(core, state, before)) programs.learnWord(word, storage.variable.name);
      if (redirects) programs.learnWord(word, pc.variable.name);
      isStraight &&= !redirects;
    };
    const final = runAlone(core, trial, program, { onInstruction });
    const changed = final && isStraight ? differencesOf(core, final, first) : [];
    const counts = visible.map((register) => changed.filter(({ storage }) => storage === register).length);
    programs.learnOpening(trial, counts);
    return final;
  }
}
