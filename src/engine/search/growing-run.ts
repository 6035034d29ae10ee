import type { Automaton, Run, Stretch } from "../../automaton/automaton.js";
import { firstSteps, repeated } from "../../automaton/runs.js";
import { Execution, type ExecutionOptions, type Halt } from "../replay/execution.js";
import type { Failures } from "./random-runs.js";

export type Lookout = Pick<ExecutionOptions, "isWanted" | "onLoop" | "deadline">;

/** A run that has not come to an error yet. */
export type Prefix = Omit<Run, "last">;

/** Enough steps, evaluated one by one, to get through loops nested several deep. */
export const LONG_EFFORT = 400;

/** A run that is built as it is executed, and ends at the first wanted error. */
export class GrowingRun {
  readonly failures: Failures = new Map();
  readonly execution: Execution;
  /** The steps that were evaluated one by one. */
  cost = 0;
  private readonly steps: Stretch[] = [];

  constructor(
    automaton: Automaton,
    private readonly origin: Pick<Run, "parameters" | "start">,
    lookout: Lookout,
  ) {
    this.execution = new Execution(automaton, origin, lookout);
  }

  get soFar(): Prefix {
    return { parameters: this.origin.parameters, start: this.origin.start, steps: [...this.steps] };
  }

  /** Takes as many of the steps as it can. */
  follow(steps: readonly Stretch[], effort: number): void {
    this.grow(
      effort,
      () => this.execution.perform(steps),
      (count) => firstSteps(steps, count),
    );
  }

  /** Repeats `body` for as long as the effort lasts and something may still happen. */
  persist(body: readonly Stretch[], effort: number): void {
    this.grow(
      effort,
      () => this.execution.persist(body),
      (count) => firstSteps(repeated(body, count), count),
    );
  }

  private grow(effort: number, execute: () => Halt | undefined, taken: (count: bigint) => Stretch[]): void {
    if (this.failures.size > 0) return;
    const { execution } = this;
    const before = execution.steps;
    execution.effort = effort;
    const halt = execute();
    this.cost += effort - execution.effort;
    for (const stretch of taken(execution.steps - before)) this.steps.push(stretch);
    if (halt?.reason === "error") this.failures.set(halt.key, { ...this.soFar, last: halt.inputs });
  }
}

/** Follows a run as far as it is allowed, and then keeps to its last inputs. */
export function prolong(automaton: Automaton, run: Run, lookout: Lookout): Failures {
  const growing = new GrowingRun(automaton, run, lookout);
  growing.follow(run.steps, 5 * LONG_EFFORT);
  growing.persist([{ inputs: run.last }], LONG_EFFORT);
  return growing.failures;
}
