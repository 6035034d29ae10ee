import { groupBy } from "../../group-by.js";
import { substitution, subterms, type Rewriter, type Term } from "../../logic/index.js";
import type { Automaton, StateVariable } from "../automaton.js";
import { rewritten } from "../parts.js";
import { fitted } from "../runs.js";
import { unchanged, type Reduction } from "./reduction.js";

/** States that are supposed to be equal at all times: to `value`, which is their initial value or the leader's variable. */
interface Group {
  readonly value: Term;
  readonly leader?: StateVariable;
  readonly members: Set<StateVariable>;
}

/** Gives a function that finds, in their order, the states whose next value reads one of some variables. */
function readersAmong(states: readonly StateVariable[]): (variables: readonly Term[]) => StateVariable[] {
  const uses = subterms(states.map(({ next }) => next)).flatMap((user) => user.args.map((arg) => ({ user, arg })));
  const usesOf = groupBy(uses, ({ arg }) => arg);
  const placesOf = groupBy([...states.keys()], (place) => states[place].next);
  return (variables) => {
    const affected = new Set(variables);
    for (const term of affected) for (const { user } of usesOf.get(term) ?? []) affected.add(user);
    const places = [...affected].flatMap((term) => placesOf.get(term) ?? []);
    return places.sort((a, b) => a - b).map((place) => states[place]);
  };
}

/** The members that leave a group, by their next values. One that is no suspect has the next value that it had. */
function leavers({ value, leader, members }: Group, suspects: StateVariable[], rewrite: Rewriter): StateVariable[][] {
  const parts = groupBy(leader && suspects.includes(leader) ? [...members] : suspects, ({ next }) => rewrite(next));
  parts.delete(leader ? rewrite(leader.next) : value);
  // Arrays are alike only within their own indexes.
  return [...parts.values()].flatMap((alike) =>
    alike[0].variable.sort === "array" ? alike.map((state) => [state]) : [alike],
  );
}

/**
 * Splits the groups by their next values, on the supposition that they are equal now, until none splits. A delay line
 * takes a round for each stage, so a round looks only at the readers of the states that have moved.
 */
function replacements(states: readonly StateVariable[]): Map<Term, Term> {
  const replaced = new Map<Term, Term>();
  const groupOf = new Map<StateVariable, Group>();
  const found = (value: Term, members: readonly StateVariable[], leader?: StateVariable): void => {
    const group = { value, leader, members: new Set(members) };
    for (const state of members) {
      groupOf.get(state)?.members.delete(state);
      groupOf.set(state, group);
      if (state.variable === value) replaced.delete(value);
      else replaced.set(state.variable, value);
    }
  };
  for (const [value, members] of groupBy(states, ({ initial }) => initial as Term)) found(value, members);
  const readersOf = readersAmong(states);
  for (let suspects = states; suspects.length > 0;) {
    const rewrite = substitution(replaced);
    const byGroup = groupBy(suspects, (state) => groupOf.get(state) as Group);
    const parts = [...byGroup].flatMap(([group, some]) => leavers(group, some, rewrite));
    for (const part of parts) found(part[0].variable, part, part[0]);
    suspects = readersOf(parts.flat().map(({ variable }) => variable));
  }
  return replaced;
}

/** Removes the states that never change and those that always equal another, as induction on their terms shows. */
export function mergeRegisters(automaton: Automaton): Reduction {
  const replaced = replacements(automaton.states.filter(({ initial }) => initial));
  if (replaced.size === 0) return unchanged(automaton);
  const states = automaton.states.filter(({ variable }) => !replaced.has(variable));
  return {
    automaton: rewritten({ ...automaton, states }, substitution(replaced)),
    lift: (run) => fitted(run, automaton),
  };
}
