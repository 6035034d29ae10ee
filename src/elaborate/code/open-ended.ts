/** Loops and recursions whose end depends on the generics in a way that no summary captures. */
import { variablesOf, type Term } from "../../logic/index.js";
import type { Context } from "./context.js";

/** Generics have 32 bits, so code that halves or doubles one has ended well before so many steps. */
export const MAX_OPEN_STATIC_STEPS = 70;

/** Fixes the generics in a term, or in the ranges of its nets, and so starts the pass again. Returns if there are none. */
export function fixGenericsOf({ design }: Context, term: Term): void {
  const bounds = variablesOf(term).flatMap((variable) => {
    const { low, high } = design.boundsOf(variable) ?? {};
    return [low, high].filter((bound) => bound !== undefined);
  });
  for (const variable of variablesOf(term, ...bounds)) {
    if (variable.sort === "int" && design.statics.isStatic(variable)) design.statics.constantOf(variable);
  }
}
