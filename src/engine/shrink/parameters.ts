import type { Run, Stretch } from "../../automaton/automaton.js";
import { and, magnitude, point, type Interval, type Term, type Valuation } from "../../logic/index.js";
import { Shortcuts } from "../accelerate/shortcut.js";
import { Reachable } from "../explore/reachable.js";
import { sizeOf, smallestParameters, smallParameters } from "../parameters/enumerate.js";
import { BoundedSearch } from "../search/bounded.js";
import { prolong } from "../search/growing-run.js";
import { randomRuns } from "../search/random-runs.js";
import { noLargerThan } from "../search/smallest-model.js";
import type { Simulator } from "../simulate/simulator.js";
import type { Trials } from "./trial.js";

const SWEPT_SIZES = 40;
const RUN_LENGTHS = [8, 16, 16, 32, 32, 64, 64, 200];
/** Failures need not be monotone in a parameter, so its least values are tried one by one. */
const SCANNED_VALUES = 16;
/** In steps evaluated at one size. */
const EXPLORATION_EFFORT = 5000;
const SOLVER_DEPTH = 12;

/** Lowers the parameters of a run to an error. */
export class Descent {
  /** Whether every smaller value of the parameters has been tried. */
  isThorough = false;
  /** Whether the states at each size so far were few enough to be visited. */
  private isExplorable = true;

  constructor(
    public run: Run,
    private readonly trials: Trials,
    private readonly simulator: Simulator,
  ) {}

  /** Tries the very smallest values in turn. */
  sweep(): void {
    const { parameters, legal } = this.trials.automaton;
    let left = SWEPT_SIZES;
    for (const values of smallParameters(parameters, legal)) {
      this.isThorough =
        sizeOf(values) >= sizeOf(this.run.parameters) || this.failsAt(values) || this.reachesErrorAt(values);
      if (this.isThorough || left-- <= 0 || this.trials.isSpent) return;
    }
  }

  /** Lowers one parameter at a time, for as long as that helps. */
  lowerEach(): void {
    const { parameters } = this.trials.automaton;
    for (let turn = 0, idle = 0; idle < parameters.length && !this.trials.isSpent; turn++) {
      const before = this.run;
      this.lower(parameters[turn % parameters.length]);
      idle = this.run === before ? idle + 1 : 1;
    }
  }

  /** Asks for smaller values with the run's own loops as shortcuts. The solver must be loaded. */
  solve(deadline: number): void {
    const { automaton, key, lookout } = this.trials;
    const shortcuts = new Shortcuts(automaton);
    prolong(automaton, this.run, { ...lookout, onLoop: shortcuts.learn });
    const depth = Math.min(SOLVER_DEPTH, 1 + this.run.steps.length + 2 * shortcuts.learnt);
    for (let isImproved = true; isImproved;) {
      const smaller = noLargerThan(automaton.parameters, sizeOf(this.run.parameters) - 1n);
      const search = new BoundedSearch({ ...automaton, legal: and(automaton.legal, smaller) }, shortcuts.all());
      let found: Run | undefined;
      while (!found && search.depth <= Math.min(depth, search.cleared) && Date.now() < deadline) {
        found = search.advance(() => true, deadline).get(key);
      }
      search.close();
      isImproved = this.take(found && this.trials.adapt(found));
    }
  }

  /** A short scan from below, and then bisection. */
  private lower(parameter: Term): void {
    const sizeIn = (values: Valuation): bigint => magnitude(values.get(parameter.name) as bigint);
    for (let [floor, round] = [0n, 0]; floor < sizeIn(this.run.parameters) && !this.trials.isSpent; round++) {
      const present = sizeIn(this.run.parameters);
      const target = round < SCANNED_VALUES ? floor : (floor + present) / 2n;
      // Where the legal values are sparse, there may be none from the target up to the present one.
      const values = this.lowered(parameter, target) ?? this.lowered(parameter, floor);
      if (!values) return;
      if (!this.failsAt(values)) floor = sizeIn(values) + 1n;
    }
  }

  /** The first legal values at which `parameter` is below its present magnitude, but no less than `target`. */
  private lowered(parameter: Term, target: bigint): Valuation | undefined {
    const { parameters, legal } = this.trials.automaton;
    const valueOf = ({ name }: Term): bigint => this.run.parameters.get(name) as bigint;
    const within = new Map<Term, Interval>(parameters.map((other) => [other, point(valueOf(other))]));
    const now = valueOf(parameter);
    within.set(parameter, now < 0n ? { min: now + 1n, max: -target } : { min: target, max: now - 1n });
    return smallestParameters(parameters, legal, { within, effort: 200 });
  }

  private failsAt(parameters: Valuation): boolean {
    const { trials, run } = this;
    return this.take(
      trials.adapt({ ...run, parameters }) ??
        trials.adapt({ ...run, parameters, last: lastInputs(run.steps) ?? run.last }) ??
        randomRuns(this.simulator, parameters, RUN_LENGTHS, () => true).get(trials.key),
    );
  }

  /** Random runs miss a rare sequence, which a visit of every state does not. */
  private reachesErrorAt(parameters: Valuation): boolean {
    if (!this.isExplorable) return false;
    this.isExplorable = false;
    return this.take(
      this.simulator.at(parameters, (machine) => {
        const reachable = new Reachable(machine, EXPLORATION_EFFORT);
        this.isExplorable = reachable.explore(() => true);
        return reachable.failures.get(this.trials.key);
      }),
    );
  }

  private take(run: Run | undefined): boolean {
    this.run = run ?? this.run;
    return run !== undefined;
  }
}

function lastInputs(steps: readonly Stretch[]): Valuation | undefined {
  const last = steps.at(-1);
  return last && ("inputs" in last ? last.inputs : lastInputs(last.body));
}
