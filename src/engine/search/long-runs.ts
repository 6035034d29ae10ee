import type { Automaton, Run, Stretch } from "../../automaton/automaton.js";
import { firstSteps } from "../../automaton/runs.js";
import type { Concrete, Valuation } from "../../logic/index.js";
import { Execution, type ExecutionOptions, type Halt } from "../replay/execution.js";
import { valuationOf, type Machine } from "../simulate/machine.js";
import type { Simulator } from "../simulate/simulator.js";
import type { Stimulus } from "../simulate/stimulus.js";
import type { Failures } from "./random-runs.js";

export type Lookout = Pick<ExecutionOptions, "isWanted" | "onLoop" | "deadline">;

/** Enough steps, evaluated one by one, to get through loops nested several deep. */
export const LONG_EFFORT = 400;
const PHASE_EFFORTS = [1, 1, 1, 2, 2, 3, 4, 6, 12, 40, LONG_EFFORT / 4];

/** A run that is built as it is executed, and ends at the first wanted error. */
export class GrowingRun {
  readonly failures: Failures = new Map();
  readonly execution: Execution;
  private readonly steps: Stretch[] = [];

  constructor(
    automaton: Automaton,
    private readonly origin: Pick<Run, "parameters" | "start">,
    lookout: Lookout,
  ) {
    this.execution = new Execution(automaton, origin, lookout);
  }

  /** Takes as many of the steps as it can, and tells whether that was all of them. */
  follow(steps: readonly Stretch[], effort: number): boolean {
    return (
      this.grow(
        effort,
        () => this.execution.perform(steps),
        (count) => firstSteps(steps, count),
      ) === undefined
    );
  }

  /** Repeats `body` for as long as the effort lasts and something may still happen. */
  persist(body: readonly Stretch[], effort: number): void {
    this.grow(
      effort,
      () => this.execution.persist(body),
      (count) => firstSteps([{ times: count, body }], count),
    );
  }

  private grow(effort: number, execute: () => Halt | undefined, taken: (count: bigint) => Stretch[]): Halt | undefined {
    if (this.failures.size > 0) return { reason: "effort" };
    const before = this.execution.steps;
    this.execution.effort = effort;
    const halt = execute();
    for (const stretch of taken(this.execution.steps - before)) this.steps.push(stretch);
    if (halt?.reason === "error") {
      const { parameters, start } = this.origin;
      this.failures.set(halt.key, { parameters, start, steps: this.steps, last: halt.inputs });
    }
    return halt;
  }
}

/** The inputs for up to `period` steps from the state that the execution is in. */
function pattern(machine: Machine, stimulus: Stimulus, { stepper }: Execution, period: number): Stretch[] {
  const { states, inputs } = machine.automaton;
  const values = stepper.values();
  states.forEach(({ variable }, slot) => machine.set(slot, values.get(variable.name) as Concrete));
  stimulus.newPhase();
  const body: Stretch[] = [];
  while (body.length < period && stimulus.choose(() => undefined)) {
    body.push({ inputs: valuationOf(inputs, machine.inputs()) });
    machine.advance();
  }
  return body;
}

/** One random run in a few phases. Each repeats the same inputs, so that its loops can be jumped over. */
export function longRun(simulator: Simulator, parameters: Valuation, lookout: Lookout): Failures {
  const { automaton, random } = simulator;
  const failures = simulator.at(parameters, (machine) => {
    const stimulus = simulator.stimulus(machine, random.chance(0.5));
    if (!stimulus.powerUp()) return undefined;
    const run = new GrowingRun(automaton, { parameters, start: machine.state() }, lookout);
    for (let phases = 2 + random.below(6); phases > 0 && run.failures.size === 0; phases--) {
      const body = pattern(machine, stimulus, run.execution, random.pick([1, 1, 1, 2]));
      run.persist(body, phases === 1 ? LONG_EFFORT : random.pick(PHASE_EFFORTS));
    }
    return run.failures;
  });
  return failures ?? new Map();
}

/** Follows a run as far as it is allowed, and then keeps to its last inputs. */
export function prolong(automaton: Automaton, run: Run, lookout: Lookout, effort: number): Failures {
  const growing = new GrowingRun(automaton, run, lookout);
  growing.follow(run.steps, effort);
  growing.persist([{ inputs: run.last }], LONG_EFFORT);
  return growing.failures;
}
