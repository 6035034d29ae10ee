import { all, contains, eq, FALSE, ite, TRUE, variable, within, type Term } from "../../logic/index.js";
import type { Net } from "../../rules/index.js";
import type { StateVariable } from "../automaton.js";
import { freshVariableOf, variableOf } from "./bounds.js";

const FIRST_STEP = variable("#first", "bool");

const isPartial = ({ variable, initial }: Net): boolean => initial !== undefined && contains(initial, variable);

/** The value of storage in the first state, if it has just one. */
export const initialOf = (net: Net): Term | undefined => (isPartial(net) ? undefined : net.initial);

/** What else holds of the first state. */
export function powerUpCondition(storage: readonly Net[]): Term {
  const conditionOf = (net: Net): Term => {
    if (net.variable.sort === "array" || initialOf(net)) return TRUE;
    if (net.initial) return eq(net.variable, net.initial);
    const [always, fresh] = [variableOf(net), freshVariableOf(net)];
    return within(net.variable, always.low ? undefined : fresh.low, always.high ? undefined : fresh.high);
  };
  return all(storage.map(conditionOf));
}

/** No condition can say that only some words of a memory start with a value, so the first step writes them. */
export function partialMemories(storage: readonly Net[]): { values: Map<Term, Term>; states: StateVariable[] } {
  const memories = storage.filter((net) => net.variable.sort === "array" && isPartial(net));
  return {
    values: new Map(memories.map((net) => [net.variable, ite(FIRST_STEP, net.initial ?? net.variable, net.variable)])),
    states: memories.length > 0 ? [{ variable: FIRST_STEP, initial: TRUE, next: FALSE }] : [],
  };
}
