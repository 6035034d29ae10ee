import type { Automaton } from "../../automaton/automaton.js";
import type { Packed, Term, Valuation } from "../../logic/index.js";
import type { FoundParameters } from "../parameters/solve.js";
import type { Verdict } from "../verdict.js";

export type Role = "prove" | "search";

export interface Decision {
  readonly kind: "decide";
  readonly role: Role;
  readonly automaton: Packed<Automaton>;
  readonly deadline: number;
  readonly hints: readonly Valuation[];
  readonly effort: "simulate" | "full";
  /** The errors whose runs nobody will read. */
  readonly rough: readonly string[];
  /** Shared between the threads: for each error, in order, 0 while it is open. */
  readonly closed: Int32Array;
}

export interface ParameterQuery {
  readonly kind: "parameters";
  readonly problem: Packed<{ parameters: readonly Term[]; legal: Term }>;
  readonly deadline: number;
}

/** What a worker is asked. It does one task at a time, in order, and ends each with "done". */
export type Task = Decision | ParameterQuery;

export type Message =
  /** A verdict that is not final is a failure whose run is still being made smaller. */
  | { readonly kind: "verdict"; readonly key: string; readonly verdict: Packed<Verdict>; readonly isFinal: boolean }
  /** What is certain about these errors so far. */
  | { readonly kind: "established"; readonly keys: readonly string[]; readonly text: string }
  /** Why a technique did not decide an error, or any error. */
  | { readonly kind: "remark"; readonly key?: string; readonly text: string }
  | { readonly kind: "progress"; readonly text: string }
  | { readonly kind: "parameters"; readonly found: FoundParameters }
  /** A worker that is worn out wants to be replaced before the next task. */
  | { readonly kind: "done"; readonly isWornOut?: boolean };
