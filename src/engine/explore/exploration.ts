import { print, abs, add, subterms, type Valuation } from "../../logic/index.js";
import { sizeOf, smallParameters } from "../parameters/enumerate.js";
import type { Certificate } from "../prove/certificate.js";
import type { Failures } from "../search/random-runs.js";
import type { Word } from "../simulate/dialect.js";
import type { Simulator } from "../simulate/simulator.js";
import { Reachable } from "./reachable.js";
import { oneOf } from "./state-set.js";

/** In steps evaluated at one size. */
const FIRST_EFFORT = 10_000;
const MAX_EFFORT = 700_000;
/** Limits on a set of states that is to serve as an invariant. */
const MAX_KEPT_STATES = 100_000;
const MAX_INVARIANT_TERMS = 6000;

/** Explores every state at one value of the parameters after another, smallest first. */
export class Exploration {
  private readonly sizes: Generator<Valuation, boolean>;
  private upcoming: IteratorResult<Valuation, boolean>;
  private readonly smallest: bigint | undefined;
  private effort = FIRST_EFFORT;
  /** The parameters and state of everything seen, as long as that may become an invariant. */
  private rows: bigint[][] | undefined;

  constructor(private readonly simulator: Simulator) {
    const { parameters, legal, states } = simulator.automaton;
    this.sizes = smallParameters(parameters, legal);
    this.upcoming = this.sizes.next();
    this.smallest = this.upcoming.done ? undefined : sizeOf(this.upcoming.value);
    this.rows = states.some(({ variable }) => variable.sort === "array") ? undefined : [];
  }

  get isOver(): boolean {
    return this.upcoming.done === true || this.effort > MAX_EFFORT;
  }

  /** The condition on the parameters under which every state has been seen, where there is one. */
  get covered(): string | undefined {
    const { upcoming, smallest } = this;
    if (upcoming.done || smallest === sizeOf(upcoming.value)) return undefined;
    return `${print(add(...this.simulator.automaton.parameters.map(abs)))} <= ${sizeOf(upcoming.value) - 1n}`;
  }

  /** Explores the next size, or, if that was too large for the last attempt, tries it again with more effort. */
  advance(isWanted: (key: string) => boolean): Failures {
    if (this.upcoming.done) return new Map();
    const parameters = this.upcoming.value;
    const result = this.simulator.at(parameters, (machine) => {
      const reachable = new Reachable(machine, this.effort);
      return { reachable, isComplete: reachable.explore(isWanted) };
    });
    const failures = result?.reachable.failures ?? new Map();
    // A size at which something fails is explored again without that error, so that it never counts as covered for it.
    if (!result?.isComplete || failures.size > 0) this.effort *= failures.size > 0 ? 1.2 : 4;
    else this.complete(parameters, result.reachable);
    return failures;
  }

  /** Once every legal size is explored: the set of reachable states, if it is small enough to be checked. */
  certificate(): Certificate | undefined {
    if (this.upcoming.value !== true || !this.rows) return undefined;
    const { parameters, states } = this.simulator.automaton;
    const invariant = [oneOf([...parameters, ...states.map(({ variable }) => variable)], this.rows)];
    return subterms(invariant).length <= MAX_INVARIANT_TERMS ? { invariant, depth: 0 } : undefined;
  }

  private complete(parameters: Valuation, { states }: Reachable): void {
    const values = [...parameters.values()] as bigint[];
    if (this.rows && this.rows.length + states.length > MAX_KEPT_STATES) this.rows = undefined;
    for (const state of states) this.rows?.push([...values, ...state.map((slot) => BigInt(slot as Word))]);
    this.upcoming = this.sizes.next();
  }
}
