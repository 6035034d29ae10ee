import type { Automaton, StateVariable } from "../../../automaton/automaton.js";
import { all, contains, offset, substitution, TRUE, within, ZERO, type Term } from "../../../logic/index.js";
import type { Model } from "../../linear/index.js";
import { lengthOf, POSITION, positionsOf } from "../system.js";

/** The state of a model, perhaps seen from one position of some vectors or arrays. */
export interface View {
  value(term: Term): bigint;
  /** What must hold for a condition to make sense. */
  domainOf(condition: Term): Term;
  readonly indexed: readonly StateVariable[];
}

const isPosition = (state: StateVariable): Term =>
  within(POSITION, state.indexes?.low ?? ZERO, state.indexes?.high ?? offset(lengthOf(state), -1));

/** The state as a whole, and then from each position of the `indexed` variables at which lemmas are used. */
export function* viewsOf(automaton: Automaton, model: Model, indexed: readonly StateVariable[]): Generator<View> {
  yield { value: model.value, domainOf: () => TRUE, indexed: [] };
  const seen = new Set<bigint>();
  for (const position of indexed.length > 0 ? positionsOf(automaton) : []) {
    if (seen.has(model.value(position))) continue;
    seen.add(model.value(position));
    const there = substitution(new Map([[POSITION, position]]));
    const value = (term: Term): bigint => model.value(there(term));
    const inRange = indexed.filter((state) => value(isPosition(state)) === 1n);
    const domain = all(inRange.map(isPosition));
    const domainOf = (condition: Term): Term => (contains(condition, POSITION) ? domain : TRUE);
    if (inRange.length > 0) yield { value, domainOf, indexed: inRange };
  }
}
