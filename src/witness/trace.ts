import type { Run, Stretch } from "../automaton/automaton.js";
import type { Built } from "../automaton/build/index.js";
import { stepCount } from "../automaton/runs.js";
import { replay } from "../engine/index.js";
import { evaluator, TRUE, type Term, type Valuation } from "../logic/index.js";
import type { Model, Signal } from "../rules/index.js";
import { foldRun, SAMPLED_ITERATIONS, type Pattern } from "./pattern.js";

/** A run to a violation of the property `key`, on a design whose generics are all fixed. */
export interface Witness {
  readonly model: Model;
  readonly built: Built;
  readonly key: string;
  readonly run: Run;
}

/** The stable states of one step, before and after its clock edges. Each has a value for each signal. */
export type Instants = readonly (readonly bigint[])[];

/** A step lasts two instants. */
export const INSTANT_NANOSECONDS = 5n;

const MAX_KEPT_WORDS = 1_000_000;

export const timeOf = (step: bigint, instant: number): bigint => (2n * step + BigInt(instant)) * INSTANT_NANOSECONDS;

function visitCount(stretches: readonly Stretch[], margin: number): number {
  const visits = (stretch: Stretch): number =>
    "inputs" in stretch ? 1 : Math.min(Number(stretch.times), 2 * margin) * visitCount(stretch.body, margin);
  return stretches.reduce((total, stretch) => total + visits(stretch), 0);
}

/** How many iterations at each end of every loop fit into `budget` steps. */
function marginFor(stretches: readonly Stretch[], budget: number): number {
  let margin = Math.max(budget, SAMPLED_ITERATIONS);
  while (margin > SAMPLED_ITERATIONS && visitCount(stretches, margin) > budget) {
    margin = Math.max(margin >> 1, SAMPLED_ITERATIONS);
  }
  return margin;
}

/** Each step that is kept holds a copy of the memory words written so far. */
function memoryBudget({ built, run }: Witness): number {
  const evaluate = evaluator(run.parameters);
  const sizes = built.automaton.states.map(({ indexes }) =>
    indexes ? evaluate(indexes.high) - evaluate(indexes.low) + 1n : 0n,
  );
  const words = sizes.reduce((total, size) => total + Math.min(Number(size), Number(stepCount(run.steps))), 1);
  return Math.floor(MAX_KEPT_WORDS / Math.max(1, words));
}

/** What the design's signals do in a run. Of a long loop it keeps only the first and the last iterations. */
export class Trace {
  /** The number of the step that fails. */
  readonly last: bigint;
  /** Whether the failure needs that step's clock edge. */
  readonly failsAtEdge: boolean;
  private readonly states = new Map<bigint, Valuation>();

  constructor(
    readonly witness: Witness,
    budget: number,
    deadline = Infinity,
  ) {
    const { built, run, key } = witness;
    const visit = (step: bigint, values: Valuation): void => void this.states.set(step, values);
    const { values } = replay(built.automaton, run, {
      margin: marginFor(run.steps, Math.min(budget, memoryBudget(witness))),
      visit,
      deadline,
    });
    this.last = stepCount(run.steps);
    this.failsAtEdge = evaluator(values)(built.failsBeforeEdges(key)) === 0n;
  }

  /** The steps that are kept, in order. */
  get steps(): bigint[] {
    return [...this.states.keys()];
  }

  /** How many steps the design completes, the failing edge included. */
  get length(): bigint {
    return this.last + BigInt(this.failsAtEdge);
  }

  get failureTime(): bigint {
    return timeOf(this.last, Number(this.failsAtEdge));
  }

  /** Whether each step is one cycle of the only clock. */
  get isCyclic(): boolean {
    const { clocks } = this.witness.built;
    if (clocks.length !== 1) return false;
    const [{ ticks, net }] = clocks;
    if (this.witness.built.automaton.states.some(({ variable }) => variable === net.variable)) return false;
    return ticks === TRUE || this.steps.every((step) => step === this.last || this.valuesAt(step, [ticks])[0] === 1n);
  }

  /** Reads the signals in any step that is kept. The last step ends where it fails. */
  reader(signals: readonly Pick<Signal, "term">[]): (step: bigint) => Instants {
    const { built } = this.witness;
    const terms = [signals.map(({ term }) => built.before(term)), signals.map(({ term }) => built.after(term))];
    return (step) =>
      terms.slice(0, step === this.last && !this.failsAtEdge ? 1 : 2).map((instant) => this.valuesAt(step, instant));
  }

  /** Folds the steps before the last, by a key that depends on nothing but the inputs. */
  fold(keyAt: (step: bigint) => string): Pattern[] {
    return foldRun(this.witness.run.steps, keyAt);
  }

  has(step: bigint): boolean {
    return this.states.has(step);
  }

  private valuesAt(step: bigint, terms: readonly Term[]): bigint[] {
    const values = this.states.get(step);
    if (!values) throw new Error(`step ${step} of the run was not kept`);
    return terms.map(evaluator(values));
  }
}
