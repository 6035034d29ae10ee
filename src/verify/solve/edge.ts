import type { Location, Transition } from "../../formats/read/index.js";
import { variable, variablesOf, type Sort, type Term } from "../../logic/index.js";

/** Terms for variables. */
export type Definitions = ReadonlyMap<Term, Term>;

/** A guarded assignment. A variable that is not the problem's own is an input, which each step chooses afresh. */
export interface Effect {
  readonly guard: Term;
  /** The next value of each of the problem's variables, in their order. */
  readonly updates: readonly Term[];
}

/** How an edge was made, so that a step along it can be retraced in the file. */
export type Origin =
  /** The inputs are the primed and the bound variables of the transition. */
  | { readonly kind: "stated"; readonly transition: Transition }
  /** `inputs` gives those of `edge` in terms of the state and the new inputs. */
  | { readonly kind: "rewritten"; readonly edge: Edge; readonly inputs: Definitions }
  | { readonly kind: "sequence" | "choice"; readonly edges: readonly Edge[] };

export interface Edge extends Effect {
  readonly from: Location;
  readonly to: Location;
  readonly origin: Origin;
}

export interface Graph {
  readonly variables: readonly Term[];
  readonly start: Location;
  readonly goals: ReadonlySet<Location>;
  readonly edges: readonly Edge[];
}

/** The names of inputs are such that no file can give them to a variable. */
export const isInput = (term: Term): boolean => term.op === "var" && /^#|'$/.test(term.name);

export const inputsOf = ({ guard, updates }: Effect): Term[] => variablesOf(guard, ...updates).filter(isInput);

/** Names inputs by their sort and order, from `first` on, so that edges share them. */
export function numbered(inputs: readonly Term[], first = 0): Map<Term, Term> {
  const counts: Record<Sort, number> = { bool: first, int: first, array: first };
  return new Map(inputs.map((input) => [input, variable(`#${input.sort}${counts[input.sort]++}`, input.sort)]));
}
