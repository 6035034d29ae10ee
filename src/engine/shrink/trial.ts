import type { Automaton, Run } from "../../automaton/automaton.js";
import { fitted } from "../../automaton/runs.js";
import { TooLarge } from "../../logic/index.js";
import { InvalidRun } from "../replay/stepper.js";
import { GrowingRun, prolong, type Lookout } from "../search/growing-run.js";
import type { Failures } from "../search/random-runs.js";

/** Tries out variants of a run to one error, within a budget of steps evaluated. */
export class Trials {
  readonly lookout: Lookout;

  constructor(
    readonly automaton: Automaton,
    readonly key: string,
    readonly deadline: number,
    private budget: number,
  ) {
    this.lookout = { isWanted: (candidate) => candidate === key, deadline };
  }

  get isSpent(): boolean {
    return this.budget <= 0 || Date.now() > this.deadline;
  }

  /** The run up to where the error first holds, if it does. */
  attempt(run: Run): Run | undefined {
    return this.guarded(() => {
      const growing = new GrowingRun(this.automaton, run, this.lookout);
      growing.follow([...run.steps, { inputs: run.last }], this.budget);
      this.budget -= growing.cost + 1;
      return growing.failures;
    });
  }

  /** The same for a run that was made for other parameters, and so may have to go on for longer. */
  adapt(run: Run): Run | undefined {
    return this.guarded(() => prolong(this.automaton, fitted(run, this.automaton), this.lookout));
  }

  private guarded(find: () => Failures): Run | undefined {
    try {
      return this.isSpent ? undefined : find().get(this.key);
    } catch (error) {
      if (error instanceof InvalidRun || error instanceof TooLarge) return undefined;
      throw error;
    }
  }
}
