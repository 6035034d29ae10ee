import {
  blended,
  gray,
  isConstant,
  leavesOf,
  mapLeaves,
  substitution,
  toGray,
  ungray,
  variable as makeVariable,
  ZERO,
  type Term,
} from "../../logic/index.js";
import type { Automaton, StateVariable } from "../automaton.js";
import { rewritten } from "../parts.js";
import { isWholeVector } from "../words.js";
import { unchanged, type Reduction } from "./reduction.js";

/** The vectors that a decision tree picks from, or mixes bit by bit. */
function choicesOf(term: Term): Term[] {
  return leavesOf(term).flatMap((leaf) => blended(leaf)?.flatMap(choicesOf) ?? leaf);
}

/** The registers that hold only Gray codes, constants and copies of each other, and are reached by some Gray code. */
function grayRegisters({ states }: Automaton): StateVariable[] {
  const sources = new Map(states.filter(isWholeVector).map(({ variable, next }) => [variable, choicesOf(next)]));
  const isCode = (leaf: Term): boolean => leaf.op === "gray" || isConstant(leaf) || sources.has(leaf);
  for (let count = -1; count !== sources.size;) {
    count = sources.size;
    for (const [variable, leaves] of sources) if (!leaves.every(isCode)) sources.delete(variable);
  }
  const reached = new Set<Term>();
  for (let count = -1; count !== reached.size;) {
    count = reached.size;
    for (const [variable, leaves] of sources) {
      if (leaves.some((leaf) => leaf.op === "gray" || reached.has(leaf))) reached.add(variable);
    }
  }
  return states.filter(({ variable }) => reached.has(variable));
}

/** Stores `x` in each register that holds the Gray code of `x`, which turns such pointers back into counters. */
export function decodeGrayRegisters(automaton: Automaton): Reduction {
  const decoded = new Map(
    grayRegisters(automaton).map(({ variable, width = ZERO }) => {
      const binary = makeVariable(`${variable.name}#binary`, "int", variable);
      return [variable, { binary, width }];
    }),
  );
  if (decoded.size === 0) return unchanged(automaton);
  const codes = new Map([...decoded].map(([variable, { binary, width }]) => [variable, gray(binary, width)]));
  const encoded = rewritten(automaton, substitution(codes));
  const states = encoded.states.map((state): StateVariable => {
    const register = decoded.get(state.variable);
    if (!register) return state;
    const decode = (term: Term): Term => mapLeaves(term, (leaf) => ungray(leaf, register.width));
    return {
      ...state,
      variable: register.binary,
      initial: state.initial && decode(state.initial),
      next: decode(state.next),
    };
  });
  return {
    automaton: { ...encoded, states },
    lift: (run) => {
      const start = new Map(run.start);
      for (const [{ name }, { binary }] of decoded) {
        start.set(name, toGray(start.get(binary.name) as bigint));
        start.delete(binary.name);
      }
      return { ...run, start };
    },
  };
}
