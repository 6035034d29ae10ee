import { eq, indicator, mapLeaves, ONE, substitution, variable as makeVariable, type Term } from "../../logic/index.js";
import type { Automaton, Variable } from "../automaton.js";
import { rewritten } from "../parts.js";
import { isWholeVector } from "../words.js";
import { unchanged, type Reduction } from "./reduction.js";

const isOneBit = (declared: Variable): boolean => declared.width === ONE && isWholeVector(declared);
const isSet = (bit: Term): Term => mapLeaves(bit, (leaf) => eq(leaf, ONE));

/** Makes a flag of each vector of one bit. It keeps its name, and with that its values in a run. */
export function flagSingleBits(automaton: Automaton): Reduction {
  const bits = [...automaton.states, ...automaton.inputs].filter(isOneBit);
  if (bits.length === 0) return unchanged(automaton);
  const flagOf = ({ variable }: Variable): Term => makeVariable(variable.name, "bool");
  const read = rewritten(automaton, substitution(new Map(bits.map((bit) => [bit.variable, indicator(flagOf(bit))]))));
  const states = read.states.map((state) =>
    isOneBit(state)
      ? { variable: flagOf(state), initial: state.initial && isSet(state.initial), next: isSet(state.next) }
      : state,
  );
  const inputs = read.inputs.map((input) => (isOneBit(input) ? { variable: flagOf(input) } : input));
  return unchanged({ ...read, states, inputs });
}
