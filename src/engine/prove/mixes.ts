import type { Automaton, Variable } from "../../automaton/automaton.js";
import { rewritten } from "../../automaton/parts.js";
import {
  allOnes,
  areNeighbours,
  blended,
  FALSE,
  ite,
  ONE,
  rewriter,
  some,
  variable,
  ZERO,
  type Term,
} from "../../logic/index.js";
import { decoded } from "../linear/structure.js";

const isMix = (term: Term): boolean => blended(term.op === "ungray" ? term.args[0] : term) !== undefined;

/** A condition that implies this one, and that counts no bits. */
function withoutCounts(condition: Term): Term {
  if (condition.op === "or") return some(condition.args.map(withoutCounts));
  const [count, limit] = condition.args;
  if (condition.op !== "le" || count.op !== "ones" || limit !== ONE) return condition;
  const [difference, width] = count.args;
  if (difference.op !== "bitxor" || difference.args[2] !== width) return condition;
  const [a, b] = difference.args.slice(0, 2).map((code) => (code === ZERO ? ZERO : decoded(code)));
  return a && b ? areNeighbours(a, b, width) : FALSE;
}

/**
 * Lets a word that may be a bitwise mix of two others be any word instead. That adds runs, so an invariant of the result
 * is one of the original. It spares the solver the bits where a mix never occurs, or goes unused.
 */
export function withMixesLoosened(automaton: Automaton): Automaton {
  const inputs: Variable[] = [];
  const loosen = rewriter((term) => {
    const [condition, whole, mix] = term.args;
    if (term.op !== "ite" || !isMix(mix)) return term;
    const width = mix.args[mix.args.length - 1];
    const high = allOnes(width);
    const any = variable(`#mix.${inputs.length}`, "int", { min: 0n, max: high.max });
    // The stronger condition turns some whole words away, and they may not fit the width.
    const isWhole = variable(`#mix.${inputs.length}.whole`, "bool");
    inputs.push({ variable: any, low: ZERO, high, width }, { variable: isWhole });
    return ite(some([withoutCounts(condition), isWhole]), whole, any);
  });
  const loose = rewritten(automaton, loosen);
  return inputs.length > 0 ? { ...loose, inputs: [...automaton.inputs, ...inputs] } : automaton;
}
