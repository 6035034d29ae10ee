/** Terms as text, for every format. */
import { and, isConstant, linearForm, magnitude, not, or, subterms, xor, type Term } from "../logic/index.js";

type NameOf = (variable: Term) => string;

/** The parts of a linear form with one sign, without that sign. */
function summands(term: Term, sign: bigint, nameOf: NameOf, shift = 0n): string[] {
  const { constant, atoms, coefficients } = linearForm(term);
  const products = atoms.flatMap((atom, i) => {
    const factor = coefficients[i] * sign;
    return factor > 0n ? `${factor === 1n ? "" : `${factor}*`}${nameOf(atom)}` : [];
  });
  return (constant + shift) * sign > 0n ? [...products, `${magnitude(constant + shift)}`] : products;
}

const total = (parts: readonly string[]): string => parts.join(" + ") || "0";

export function linearText(term: Term, nameOf: NameOf): string {
  return [total(summands(term, 1n, nameOf)), ...summands(term, -1n, nameOf)].join(" - ");
}

export const enclosed = (guard: string): string => (/&&|\|\|/.test(guard) ? `(${guard})` : guard);

/** A guard of a transition. Negation is pushed into the comparisons, which have no minus sign and are never strict. */
export function guardText(guard: Term, nameOf: NameOf, atMost = "<="): string {
  if (isConstant(guard)) return `${guard.value === 1n}`;
  const isNegated = guard.op === "not";
  const { op, args } = isNegated ? guard.args[0] : guard;
  if (op === "xor") {
    const [first, rest] = [isNegated ? not(args[0]) : args[0], xor(...args.slice(1))];
    return guardText(or(and(first, not(rest)), and(not(first), rest)), nameOf, atMost);
  }
  if (op === "and" || op === "or") {
    const parts = args.map((arg) => enclosed(guardText(isNegated ? not(arg) : arg, nameOf, atMost)));
    return parts.join((op === "and") === isNegated ? " || " : " && ");
  }
  if (op !== "le" && op !== "eq") throw new Error(`a guard cannot have the operator ${op}`);
  const limit = args[1].value + (isNegated && op === "le" ? 1n : 0n);
  const [left, right] = [1n, -1n].map((sign) => total(summands(args[0], sign, nameOf, -limit)));
  return `${left} ${(op === "le" ? [atMost, ">="] : ["=", "!="])[Number(isNegated)]} ${right}`;
}

/** A term of this depth gets a name even if it is used once, so that no reader has to recurse deeply. */
const MAX_DEPTH = 12;

/** Terms as text of a size linear in theirs: a part that is used twice is defined once, after those that it uses. */
export function sharedText(
  roots: readonly Term[],
  spell: (term: Term, operands: readonly string[]) => string,
  newName: () => string,
): { texts: string[]; definitions: { name: string; text: string }[] } {
  const terms = subterms(roots);
  const uses = new Map<Term, number>();
  for (const used of [...roots, ...terms.flatMap(({ args }) => args)]) uses.set(used, (uses.get(used) ?? 0) + 1);
  const written = new Map<Term, { text: string; depth: number }>();
  const textOf = (term: Term): string => written.get(term)?.text ?? "";
  const definitions: { name: string; text: string }[] = [];
  for (const term of terms) {
    const text = spell(term, term.args.map(textOf));
    const depth = Math.max(0, ...term.args.map((arg) => 1 + (written.get(arg)?.depth ?? 0)));
    const name = depth >= (uses.get(term) === 1 ? MAX_DEPTH : 2) ? newName() : undefined;
    if (name) definitions.push({ name, text });
    written.set(term, name ? { text: name, depth: 0 } : { text, depth });
  }
  return { texts: roots.map(textOf), definitions };
}
