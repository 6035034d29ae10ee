import { all, conjuncts, variablesOf, type Term } from "../../logic/index.js";
import type { Automaton } from "../automaton.js";
import { fitted } from "../runs.js";
import type { Reduction } from "./reduction.js";

/** The parameters, and the variables on which `roots` depend now or through earlier steps. */
function influences({ parameters, states }: Automaton, roots: readonly Term[]): Set<Term> {
  const nextOf = new Map(states.map(({ variable, next }) => [variable, next]));
  const seen = new Set(roots);
  for (const term of seen) {
    for (const arg of term.args) seen.add(arg);
    seen.add(nextOf.get(term) ?? term);
  }
  return new Set([...parameters, ...[...seen].filter((term) => term.op === "var")]);
}

/**
 * The part of an automaton that matters to the errors with these keys.
 * The "exact" cone has the same runs. The "relaxed" one drops each conjunct of the guard or of `init` that reads a
 * variable outside it, so it has more runs and is good for proofs only.
 */
export function coneOfInfluence(
  automaton: Automaton,
  keys: Iterable<string>,
  precision: "exact" | "relaxed" = "exact",
): Reduction {
  const wanted = new Set(keys);
  const errors = automaton.errors.filter(({ key }) => wanted.has(key));
  const constraints = precision === "exact" ? [automaton.guard, automaton.init] : [];
  const cone = influences(automaton, [...errors.map(({ condition }) => condition), ...constraints]);
  const inside = (condition: Term): Term =>
    all(conjuncts(condition).filter((part) => variablesOf(part).every((variable) => cone.has(variable))));
  return {
    automaton: {
      ...automaton,
      states: automaton.states.filter(({ variable }) => cone.has(variable)),
      inputs: automaton.inputs.filter(({ variable }) => cone.has(variable)),
      ...(precision === "relaxed" && { init: inside(automaton.init), guard: inside(automaton.guard) }),
      errors,
    },
    lift: (run) => fitted(run, automaton),
  };
}
