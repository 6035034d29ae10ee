import type { Term, Valuation } from "../logic/index.js";

/** Bounds are over the parameters. They hold at all times by construction, and so do the bounds of `variable` itself. */
export interface Variable {
  readonly variable: Term;
  readonly low?: Term;
  readonly high?: Term;
  /** For a vector, its number of bits; for an array, that of its elements. */
  readonly width?: Term;
  /** For an array, the indexes that matter. `low` and `high` then bound its elements. */
  readonly indexes?: { readonly low: Term; readonly high: Term };
}

export interface StateVariable extends Variable {
  /** Over the parameters. Absent: any value within the bounds. */
  readonly initial?: Term;
  /** Over parameters, state and inputs. */
  readonly next: Term;
}

export interface ErrorCondition {
  readonly key: string;
  /** Over parameters, state and inputs. It stands alone: the guard need not hold with it. */
  readonly condition: Term;
  /** Its negation is offered as an invariant that may help with the other errors. */
  readonly isLemma?: boolean;
}

/**
 * A counter automaton whose control stays symbolic: the boolean state variables are its locations, the rest its counters.
 * Each step picks the inputs afresh, needs the guard, and gives every state variable its next value at once.
 * The names of all variables differ.
 */
export interface Automaton {
  /** They never change. Where an error is reachable, small values are preferred. */
  readonly parameters: readonly Term[];
  readonly legal: Term;
  readonly states: readonly StateVariable[];
  readonly inputs: readonly Variable[];
  /** Over parameters and state: a further condition on the first state. */
  readonly init: Term;
  readonly guard: Term;
  readonly errors: readonly ErrorCondition[];
}

/** One step with its inputs, or a loop. Loops nest, so that a very long run stays small. */
export type Stretch = { readonly inputs: Valuation } | { readonly times: bigint; readonly body: readonly Stretch[] };

/** A run to an error. It gives a value to every variable of its automaton. */
export interface Run {
  readonly parameters: Valuation;
  readonly start: Valuation;
  readonly steps: readonly Stretch[];
  /** The inputs with which the error condition holds, after all the steps. */
  readonly last: Valuation;
}
