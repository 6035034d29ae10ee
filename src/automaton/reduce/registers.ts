import { groupBy } from "../../group-by.js";
import { substitution, type Term } from "../../logic/index.js";
import type { Automaton, StateVariable } from "../automaton.js";
import { rewritten } from "../parts.js";
import { fitted } from "../runs.js";
import { unchanged, type Reduction } from "./reduction.js";

/** States that are supposed to be equal at all times: to `value`, which is their initial value or the first of them. */
interface Group {
  readonly value: Term;
  readonly members: readonly StateVariable[];
}

function replacements(groups: readonly Group[]): Map<Term, Term> {
  const pairs = groups.flatMap(({ value, members }) => members.map(({ variable }) => [variable, value] as const));
  return new Map(pairs.filter(([variable, value]) => variable !== value));
}

/** Splits the groups by their next values, on the supposition that they are equal now. */
function refined(groups: readonly Group[]): Group[] {
  const rewrite = substitution(replacements(groups));
  return groups.flatMap(({ value, members }) =>
    [...groupBy(members, ({ next }) => rewrite(next))].flatMap(([next, alike]): Group[] => {
      if (value === alike[0].initial && next === value) return [{ value, members: alike }];
      // Arrays are alike only within their own indexes.
      return alike[0].variable.sort === "array" ? [] : [{ value: alike[0].variable, members: alike }];
    }),
  );
}

/** Removes the states that never change and those that always equal another, as induction on their terms shows. */
export function mergeRegisters(automaton: Automaton): Reduction {
  const initialised = automaton.states.filter(({ initial }) => initial);
  const alike = groupBy(initialised, ({ initial }) => initial as Term);
  let groups: Group[] = [...alike].map(([value, members]) => ({ value, members }));
  let replaced = replacements(groups);
  for (let isStable = false; !isStable;) {
    groups = refined(groups);
    const fewer = replacements(groups);
    isStable = [...replaced].every(([variable, value]) => fewer.get(variable) === value);
    replaced = fewer;
  }
  if (replaced.size === 0) return unchanged(automaton);
  const states = automaton.states.filter(({ variable }) => !replaced.has(variable));
  return {
    automaton: rewritten({ ...automaton, states }, substitution(replaced)),
    lift: (run) => fitted(run, automaton),
  };
}
