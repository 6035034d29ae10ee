import type { Automaton } from "../../automaton/automaton.js";
import { estimator, onlyValue, point, type Term } from "../../logic/index.js";

const MAX_INPUTS = 40;

/** How many subterms still have an effect on the next state when `input` has this value. */
function liveLogic({ states }: Automaton, input: Term, value: bigint): number {
  const estimate = estimator(new Map([[input, point(value)]]));
  const live = new Set(states.map(({ next }) => next));
  for (const term of live) {
    if (onlyValue(estimate(term)) !== undefined) continue;
    const branch = term.op === "ite" ? onlyValue(estimate(term.args[0])) : undefined;
    for (const arg of branch === undefined ? term.args : [term.args[branch === 1n ? 1 : 2]]) live.add(arg);
  }
  return live.size;
}

/**
 * For each input, from -1 to 1: how much more of the automaton is at work when it is true than when it is false.
 * A reset comes out near -1 and a clock or an enable near 1, whatever they are called.
 */
export function leanings(automaton: Automaton): number[] {
  const flags = automaton.inputs.filter(({ variable }) => variable.sort === "bool").slice(0, MAX_INPUTS);
  return automaton.inputs.map((input) => {
    if (!flags.includes(input)) return 0;
    const [off, on] = [0n, 1n].map((value) => liveLogic(automaton, input.variable, value));
    return (on - off) / Math.max(on, off, 1);
  });
}
