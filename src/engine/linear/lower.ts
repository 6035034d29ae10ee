import { rewriter, variable, type Term } from "../../logic/index.js";
import { expand } from "./expand.js";
import { simplifyStructure } from "./structure.js";

/** A non-linear operator on linear operands, and the variable that stands for its value. */
export interface Opaque {
  readonly application: Term;
  readonly value: Term;
}

const opaques = new Map<Term, Opaque>();

/**
 * A variable, unlike the application itself, is safe from simplification, so facts about it survive.
 * No input format lets a name begin with a bar.
 */
export function opaque(application: Term): Term {
  const value = variable(`|${application.op} ${application.id}`, "int", application);
  if (!opaques.has(value)) opaques.set(value, { application, value });
  return value;
}

/** What a variable of a lowered term stands for, if `lower` made it. */
export const opaqueBehind = (value: Term): Opaque | undefined => opaques.get(value);

const simplified = rewriter(simplifyStructure);

const linearised: (term: Term) => Term = rewriter((term, original) => {
  // Rebuilding a term on new operands may bring other operators with it.
  if (term !== original) return linearised(term);
  const expanded = expand(term, opaque);
  return expanded === term ? term : linearised(expanded);
});

/** The term in linear arithmetic. It is equal to the original where each opaque variable has its true value. */
export const lower = (term: Term): Term => linearised(simplified(term));

/** Puts the operators back for the opaque variables. */
export const raise: (term: Term) => Term = rewriter((term) => {
  const application = opaqueBehind(term)?.application;
  return application ? raise(application) : term;
});
