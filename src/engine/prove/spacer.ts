import type { Automaton } from "../../automaton/automaton.js";
import {
  all,
  and,
  conjuncts,
  contains,
  rewriter,
  variable,
  variablesOf,
  within,
  type Term,
} from "../../logic/index.js";
import { findInvariant } from "../../smt/index.js";
import { factsFor, lower, raise } from "../linear/index.js";
import { atStart, POSITION, startCondition } from "./system.js";

/** Each read of an array may give any value. */
const withoutArrays = rewriter((term) => (term.op === "select" ? variable(`|read ${term.id}`, "int", term) : term));

const linearly = (term: Term): Term => lower(withoutArrays(term));

/** Asks Z3's Horn solver for further lemmas that, with the `known` ones, exclude an error. */
export function spacerLemmas(
  automaton: Automaton,
  error: Term,
  known: readonly Term[],
  effort: number,
): readonly Term[] | undefined {
  const { parameters, legal, guard, inputs } = automaton;
  const states = automaton.states.filter(({ variable }) => variable.sort !== "array");
  const bounds = [...states, ...inputs].flatMap(({ variable, low, high }) =>
    variable.sort === "int" ? within(variable, low, high) : [],
  );
  const given = all([legal, ...bounds, ...known.filter((lemma) => !contains(lemma, POSITION))]);
  const [first, taken, bad] = [
    and(atStart(automaton)(given), startCondition(automaton)),
    and(given, guard),
    and(given, error),
  ].map(linearly);
  const initials = states.map(({ initial, variable }) => linearly(initial ?? variable));
  const nexts = states.map(({ next }) => linearly(next));
  const withFacts = (condition: Term, ...values: Term[]): Term => and(condition, ...factsFor([condition, ...values]));
  const conditions = [withFacts(first, ...initials), withFacts(taken, ...nexts), withFacts(bad)];
  // A power of a parameter is as constant as the parameter, and so belongs to the state.
  const isFixed = (read: Term): boolean => variablesOf(raise(read)).every((part) => parameters.includes(part));
  const fixed = variablesOf(...conditions, ...initials, ...nexts).filter(isFixed);
  const always = all(factsFor(fixed));
  const invariant = findInvariant(
    {
      state: [...fixed, ...states.map(({ variable }) => variable)],
      start: { condition: and(always, conditions[0]), values: [...fixed, ...initials] },
      step: { condition: and(always, conditions[1]), values: [...fixed, ...nexts] },
      bad: and(always, conditions[2]),
    },
    effort,
  );
  return invariant && conjuncts(raise(invariant));
}
