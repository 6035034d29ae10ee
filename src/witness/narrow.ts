import { coneOfInfluence } from "../automaton/reduce/index.js";
import { variablesOf, type Term } from "../logic/index.js";
import type { Witness } from "./trace.js";

/**
 * The witness on just the registers that its property and the inputs depend on. A replay jumps over the iterations of a
 * loop only where every register follows a pattern, and an unrelated one may not.
 */
export function narrowed(witness: Witness): Witness {
  const { model, built, key } = witness;
  const { automaton } = built;
  const reads = (term: Term): Term[] => variablesOf(built.before(term), built.after(term));
  const driven = model.signals.filter(({ mode }) => mode === "in").flatMap(({ term }) => reads(term));
  const errors = [...automaton.errors, ...driven.map((condition) => ({ key, condition }))];
  const { states } = coneOfInfluence({ ...automaton, errors }, [key]).automaton;
  const known = new Set([...states, ...automaton.inputs].map(({ variable }) => variable));
  const isKnown = (term: Term): boolean => reads(term).every((variable) => known.has(variable));
  return {
    ...witness,
    model: {
      ...model,
      nets: model.nets.filter(({ variable }) => isKnown(variable)),
      signals: model.signals.filter(({ term }) => isKnown(term)),
      crossings: model.crossings && {
        ...model.crossings,
        samplings: model.crossings.samplings.filter(({ bits, edge }) => isKnown(bits) && isKnown(edge.clock)),
      },
    },
    built: {
      ...built,
      automaton: { ...automaton, states, errors: automaton.errors.filter((error) => error.key === key) },
    },
  };
}
