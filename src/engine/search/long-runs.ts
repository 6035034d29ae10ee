import type { Run, Stretch } from "../../automaton/automaton.js";
import type { Concrete, Valuation } from "../../logic/index.js";
import { valuationOf, type Machine } from "../simulate/machine.js";
import type { Simulator } from "../simulate/simulator.js";
import type { Stimulus } from "../simulate/stimulus.js";
import { GrowingRun, LONG_EFFORT, type Lookout, type Prefix } from "./growing-run.js";
import type { Failures } from "./random-runs.js";
import { Waypoints } from "./waypoints.js";

/** A phase that ends after little effort still ends just after an event, since the waits before it are jumped over. */
const PHASE_EFFORTS = [0, 0, 0, 1, 1, 2, 3, 4, 6, 12, 40, LONG_EFFORT / 4];

/** Random runs in a few phases. Each phase repeats the same inputs, so that its loops can be jumped over. */
export class LongRuns {
  private readonly waypoints: Waypoints;

  constructor(
    private readonly simulator: Simulator,
    private readonly lookout: Lookout,
  ) {
    this.waypoints = new Waypoints(simulator.automaton);
  }

  fromPowerUp(parameters: Valuation): Failures {
    return this.wander(parameters, (machine, stimulus) =>
      stimulus.powerUp() ? { parameters, start: machine.state(), steps: [] } : undefined,
    );
  }

  /** Goes on from a situation that few runs have reached. */
  fromWaypoint(): Failures {
    const prefix = this.waypoints.pick(this.simulator.random);
    return prefix ? this.wander(prefix.parameters, () => prefix) : new Map();
  }

  /** Goes on from a run that was found in another way, with its last inputs. */
  adopt(run: Run): Failures {
    const growing = new GrowingRun(this.simulator.automaton, run, this.lookout);
    growing.follow(run.steps, LONG_EFFORT);
    this.waypoints.record(growing);
    growing.persist([{ inputs: run.last }], LONG_EFFORT);
    return growing.failures;
  }

  private wander(parameters: Valuation, begin: (machine: Machine, stimulus: Stimulus) => Prefix | undefined): Failures {
    const { simulator } = this;
    const { automaton, random } = simulator;
    const failures = simulator.at(parameters, (machine) => {
      const stimulus = simulator.stimulus(machine, random.chance(0.5));
      const prefix = stimulus.clear() ? begin(machine, stimulus) : undefined;
      if (!prefix) return undefined;
      const run = new GrowingRun(automaton, prefix, this.lookout);
      run.follow(prefix.steps, 2 * LONG_EFFORT);
      for (let phases = 2 + random.below(6); phases > 0 && run.failures.size === 0; phases--) {
        const { steps } = run.soFar;
        // Repeating the latest phases makes a loop around their loops.
        const isReprise = phases === 1 && steps.length > 1 && random.chance(0.4);
        const body = isReprise ? steps.slice(-2 - random.below(6)) : this.pattern(machine, stimulus, run);
        run.follow(body, LONG_EFFORT);
        this.waypoints.record(run);
        const lastEffort = random.chance(0.05) ? 8 * LONG_EFFORT : LONG_EFFORT;
        run.persist(body, phases === 1 ? lastEffort : random.pick(PHASE_EFFORTS));
        this.waypoints.record(run);
      }
      return run.failures;
    });
    return failures ?? new Map();
  }

  /** The inputs for a step or two from the state that the run is in. */
  private pattern(machine: Machine, stimulus: Stimulus, run: GrowingRun): Stretch[] {
    const { states, inputs } = machine.automaton;
    const values = run.execution.stepper.values();
    states.forEach(({ variable }, slot) => machine.set(slot, values.get(variable.name) as Concrete));
    stimulus.newPhase();
    const body: Stretch[] = [];
    const period = this.simulator.random.pick([1, 1, 1, 2]);
    while (body.length < period && stimulus.choose(() => undefined)) {
      body.push({ inputs: valuationOf(inputs, machine.inputs()) });
      machine.advance();
    }
    return body;
  }
}
