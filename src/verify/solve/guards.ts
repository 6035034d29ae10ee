import { and, boundsFrom, conjuncts, FALSE, hull, meet, not, onlyValue, TRUE } from "../../logic/index.js";
import type { Interval, Term } from "../../logic/index.js";

/** The conjuncts, also of a negated disjunction. */
export const partsOf = (guard: Term): readonly Term[] => conjuncts(guard.op === "not" ? and(guard, TRUE) : guard);

/** The ways in which a condition can hold, as far as its top shows. */
export function casesOf(condition: Term): readonly Term[] {
  const holds = condition.op !== "not";
  const { op, args } = holds ? condition : condition.args[0];
  if (op !== "ite") return partsOf(not(condition)).map(not);
  return [and(args[0], holds ? args[1] : not(args[1])), and(not(args[0]), holds ? args[2] : not(args[2]))];
}

function boundsOfPart(part: Term): Iterable<readonly [Term, Interval]> {
  const holds = part.op !== "not";
  const atom = holds ? part : part.args[0];
  if (atom.op === "le" || atom.op === "eq") return [[atom.args[0], boundsFrom(atom, holds)]];
  if (part.op !== "or") return [];
  const [first, ...others] = part.args.map(boundsIn);
  return [...first].map(([term, bounds]) => [
    term,
    others.reduce((wide, each) => hull(wide, each.get(term) ?? term), bounds),
  ]);
}

const knownBounds = new WeakMap<Term, Map<Term, Interval>>();

/** The bounds that a guard puts on the terms that it compares. */
export function boundsIn(guard: Term): ReadonlyMap<Term, Interval> {
  let known = knownBounds.get(guard);
  if (!known) {
    known = new Map();
    for (const part of partsOf(guard)) {
      for (const [term, bounds] of boundsOfPart(part)) known.set(term, meet(known.get(term) ?? term, bounds));
    }
    knownBounds.set(guard, known);
  }
  return known;
}

/** Whether the bounds of `a` rule out those of `b`, or one of its inequations. */
function rulesOut(a: Term, b: Term): boolean {
  const bounds = boundsIn(a);
  for (const [term, other] of boundsIn(b)) {
    const { min, max } = meet(bounds.get(term) ?? other, other);
    if (min > max) return true;
  }
  return partsOf(b).some(({ op, args: [atom] }) => {
    if (op !== "not") return false;
    if (atom.op !== "eq") return partsOf(a).includes(atom);
    return onlyValue(bounds.get(atom.args[0]) ?? atom.args[0]) === atom.args[1].value;
  });
}

/** True only where no values satisfy both. It asks no solver, and so misses some. */
export const areExclusive = (a: Term, b: Term): boolean => rulesOut(a, b) || rulesOut(b, a);

export const isContradictory = (guard: Term): boolean => guard === FALSE || rulesOut(guard, guard);
