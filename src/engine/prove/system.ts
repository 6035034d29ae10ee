import type { Automaton, Variable } from "../../automaton/automaton.js";
import { stepTerms } from "../../automaton/parts.js";
import {
  all,
  contains,
  INDEX,
  offset,
  ONE,
  sub,
  ZERO,
  substitute,
  substitution,
  subterms,
  variable,
  type Operator,
  type Rewriter,
  type Term,
} from "../../logic/index.js";
import { LinearSolver } from "../linear/index.js";

/** The bit or cell that a lemma about all of them speaks of. */
export const POSITION = variable("|position", "int");

/** The operators that are hardest on a solver of arithmetic. */
export const BITWISE: ReadonlySet<Operator> = new Set([
  "bitand",
  "bitor",
  "bitxor",
  "gray",
  "ungray",
  "reverse",
  "ones",
]);

export const isBitwise = (term: Term): boolean => subterms([term]).some(({ op }) => BITWISE.has(op));

/** A solver that knows the legal parameters, and the bounds of one state and its inputs. */
export function solverFor({ legal, states, inputs }: Automaton): LinearSolver {
  const solver = new LinearSolver();
  solver.assert(legal);
  for (const bounded of [...states, ...inputs]) solver.bound(bounded);
  return solver;
}

/** A condition that holds of the first state, once rewritten by `atStart`. */
export const startCondition = (automaton: Automaton): Term => atStart(automaton)(automaton.init);

/** Turns a term over the state into its value at the start. A variable with no initial value stays. */
export function atStart({ states }: Automaton): Rewriter {
  return substitution(new Map(states.map(({ variable, initial }) => [variable, initial ?? variable])));
}

/** Turns a term over the state into its value after a step. */
export function afterStep({ states }: Automaton): Rewriter {
  return substitution(new Map(states.map(({ variable, next }) => [variable, next])));
}

/** The number of cells of an array, or of bits of a vector. */
export const lengthOf = ({ indexes, width = ZERO }: Variable): Term =>
  indexes ? offset(sub(indexes.high, indexes.low), 1) : width;

/** Where a bit or cell is read, if the term is such a read. */
function positionRead({ op, args }: Term): Term | undefined {
  return op === "select" || (op === "slice" && args[2] === ONE) ? args[1] : undefined;
}

/** The values of `POSITION` at which lemmas are used: itself, wherever the automaton reads, and next to those. */
export function positionsOf(automaton: Automaton): Term[] {
  const reads = subterms(stepTerms(automaton)).flatMap((term) => positionRead(term) ?? []);
  const centres = [POSITION, ...reads.filter((position) => !contains(position, INDEX))];
  return [...new Set([0, -1, 1].flatMap((by) => centres.map((centre) => offset(centre, by))))];
}

/** What a lemma gives as a hypothesis. */
export function instances(lemma: Term, positions: readonly Term[]): Term {
  if (!contains(lemma, POSITION)) return lemma;
  return all(positions.map((position) => substitute(lemma, new Map([[POSITION, position]]))));
}
