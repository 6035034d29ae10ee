import { subterms, type Rewriter, type Term } from "../logic/index.js";
import type { Automaton, Variable } from "./automaton.js";

/** The terms that one step evaluates. */
export function stepTerms({ guard, errors, states }: Automaton): Term[] {
  return [guard, ...errors.map(({ condition }) => condition), ...states.map(({ next }) => next)];
}

/** The terms over the parameters that give a variable its size. */
export function sizeTerms({ low, high, width, indexes }: Variable): Term[] {
  return [low, high, width, indexes?.low, indexes?.high].filter((term) => term !== undefined);
}

export function allTerms(automaton: Automaton): Term[] {
  const { legal, init, states, inputs } = automaton;
  const initials = states.flatMap(({ initial }) => initial ?? []);
  return [legal, init, ...initials, ...[...states, ...inputs].flatMap(sizeTerms), ...stepTerms(automaton)];
}

/** Those subterms of `roots` that depend on a variable for which `matters` holds. */
export function dependents(roots: readonly Term[], matters: (variable: Term) => boolean): Set<Term> {
  const found = new Set<Term>();
  for (const term of subterms(roots)) {
    if (term.op === "var" ? matters(term) : term.args.some((arg) => found.has(arg))) found.add(term);
  }
  return found;
}

/** The automaton with its behaviour rewritten. Its variables and their initial values stay. */
export function rewritten(automaton: Automaton, rewrite: Rewriter): Automaton {
  return {
    ...automaton,
    states: automaton.states.map((state) => ({ ...state, next: rewrite(state.next) })),
    init: rewrite(automaton.init),
    guard: rewrite(automaton.guard),
    errors: automaton.errors.map((error) => ({ ...error, condition: rewrite(error.condition) })),
  };
}
