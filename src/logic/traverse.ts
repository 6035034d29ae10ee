import { byId, INDEX, type Term } from "./term.js";

/** Every distinct subterm, operands first. It does not look below a term at which `stop` holds. */
export function subterms(roots: Iterable<Term>, stop?: (term: Term) => boolean): Term[] {
  const seen = new Set(roots);
  for (const term of seen) if (!stop?.(term)) for (const arg of term.args) seen.add(arg);
  // A term is made after its operands.
  return [...seen].sort(byId);
}

/** The free variables, in a fixed order. */
export function variablesOf(...roots: Term[]): Term[] {
  return subterms(roots).filter((term) => term.op === "var" && term !== INDEX);
}

export function contains(root: Term, part: Term): boolean {
  const seen = new Set([root]);
  for (const term of seen) {
    if (term === part) return true;
    for (const arg of term.args) if (arg.id >= part.id) seen.add(arg);
  }
  return false;
}
