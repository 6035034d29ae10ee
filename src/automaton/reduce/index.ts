import type { Automaton } from "../automaton.js";
import { splitVectors } from "./bits.js";
import { coneOfInfluence } from "./cone.js";
import { unpackFields } from "./fields.js";
import { flagSingleBits } from "./flags.js";
import { decodeGrayRegisters } from "./gray.js";
import { inSequence, type Reduction } from "./reduction.js";
import { mergeRegisters } from "./registers.js";

export { coneOfInfluence, type Reduction };

function cone(automaton: Automaton): Reduction {
  return coneOfInfluence(
    automaton,
    automaton.errors.map(({ key }) => key),
  );
}

/** A simpler automaton in which just the same errors are reachable, by the same steps. */
export function reduce(automaton: Automaton): Reduction {
  return inSequence(automaton, [
    cone,
    mergeRegisters,
    cone,
    unpackFields,
    cone,
    decodeGrayRegisters,
    splitVectors,
    flagSingleBits,
    mergeRegisters,
    cone,
  ]);
}
