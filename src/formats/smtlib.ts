/** What Horn clauses and VMT have in common. */
import { isConstant, type Term } from "../logic/index.js";
import { applicationOf, nameOf } from "../smt/syntax.js";
import { sharedText } from "./expressions.js";
import type { Names } from "./names.js";

export { sortOf } from "../smt/syntax.js";

export const SMT_WORDS = `true false not and or xor ite distinct let forall exists match par as div mod rem abs
  select store to_real to_int is_int divisible implies iff if lambda assert push pop reset exit echo Int Bool Real Array
  String BINARY DECIMAL HEXADECIMAL NUMERAL STRING`;

/** A formula around some linear terms, under a `let` for each part that they share. */
export function formulaText(roots: readonly Term[], names: Names, around: (texts: string[]) => string): string {
  const spell = (term: Term, operands: readonly string[]): string => {
    if (isConstant(term)) return nameOf(term);
    return term.op === "var" ? names.of(term) : applicationOf(term, (arg) => operands[term.args.indexOf(arg)]);
  };
  const { texts, definitions } = sharedText(roots, spell, () => names.temporary());
  const lets = definitions.map(({ name, text }) => `(let ((${name} ${text}))\n    `);
  return `${lets.join("")}${around(texts)}${")".repeat(lets.length)}`;
}

export const conjunction = (parts: readonly string[]): string =>
  parts.length === 1 ? parts[0] : `(and ${parts.join("\n      ")})`;
