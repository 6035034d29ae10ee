import type { Term } from "../../logic/index.js";

/** `offset(clock) <= offset(other) + most`. An absent clock stands for the time of power-up. */
export interface Gap<Time> {
  readonly clock?: number;
  readonly other?: number;
  readonly most: Time;
}

/** Clocks whose frequencies are in fixed ratios. Times are whole numbers of a common unit, over the parameters. */
export interface Family {
  readonly periods: ReadonlyMap<number, Term>;
  readonly gaps: readonly Gap<Term>[];
}

/** `left * freq(clock) <= right * freq(other)`, with both factors above 0. */
export interface RateBound {
  readonly left: Term;
  readonly clock: number;
  readonly right: Term;
  readonly other: number;
}

/** What is known of the order of edges in one alternative. With one family, and all its gaps, that is everything. */
export interface Schedule {
  readonly families: readonly Family[];
  readonly bounds: readonly RateBound[];
}
