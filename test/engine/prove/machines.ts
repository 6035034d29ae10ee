import type { Automaton, StateVariable } from "../../../src/automaton/automaton.js";
import { ite, TRUE, ZERO, type Term } from "../../../src/logic/index.js";
import { flag, positive } from "./queues.js";

export const N = positive("N");
export const step = flag("step");

/** It starts at zero, and takes its next value when `step` is set. */
export function counter(variable: Term, next: Term, high?: Term): StateVariable {
  return { variable, high, initial: ZERO, next: ite(step, next, variable) };
}

/** An automaton with the parameter `N` and the input `step`. */
export function machine(states: readonly StateVariable[], errors: Record<string, Term> = {}): Automaton {
  return {
    parameters: [N],
    legal: TRUE,
    states,
    inputs: [{ variable: step }],
    init: TRUE,
    guard: TRUE,
    errors: Object.entries(errors).map(([key, condition]) => ({ key, condition })),
  };
}
