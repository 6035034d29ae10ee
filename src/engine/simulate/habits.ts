import type { Automaton, Variable } from "../../automaton/automaton.js";
import { stepTerms } from "../../automaton/parts.js";
import {
  contains,
  estimator,
  INDEX,
  leavesOf,
  linearForm,
  magnitude,
  onlyValue,
  point,
  scale,
  sub,
  subterms,
  type Term,
} from "../../logic/index.js";
import { constantsOf } from "../parameters/sizes.js";

/** What the terms of an automaton suggest about how to drive it. */
export interface Habits {
  /**
   * For each input, from -1 to 1: how much more of the automaton is at work when it is true than when it is false.
   * A reset comes out near -1 and a clock or an enable near 1, whatever they are called.
   */
  readonly leanings: readonly number[];
  /** For each input, the constants with which it is compared, directly or in a register that it is loaded into. */
  readonly keywords: readonly (readonly bigint[])[];
  /**
   * For each state and then each input, the values with which it would meet some equation: one of `init` for a state,
   * and one of a step for an input.
   */
  readonly solutions: readonly (readonly Term[])[];
  readonly constants: readonly bigint[];
}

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

function leanings(automaton: Automaton): number[] {
  const flags = automaton.inputs.filter(({ variable }) => variable.sort === "bool").slice(0, MAX_INPUTS);
  return automaton.inputs.map((input) => {
    if (!flags.includes(input)) return 0;
    const [off, on] = [0n, 1n].map((value) => liveLogic(automaton, input.variable, value));
    return (on - off) / Math.max(on, off, 1);
  });
}

function keywords(automaton: Automaton): bigint[][] {
  const comparisons = subterms(stepTerms(automaton)).filter(({ op }) => op === "eq" || op === "le");
  const loads = automaton.states.map(({ variable, next }) => ({ variable, sources: leavesOf(next) }));
  return automaton.inputs.map((input) => {
    const holders = new Set([input.variable]);
    for (const holder of holders)
      for (const { variable, sources } of loads) if (sources.includes(holder)) holders.add(variable);
    return comparisons
      .filter(({ args }) => holders.has(args[0]))
      .flatMap(({ op, args: [, { value }] }) => (op === "eq" ? [value] : [value, value + 1n]));
  });
}

function solutionsFor(variables: readonly Variable[], roots: readonly Term[]): Term[][] {
  const equations = subterms(roots).filter(({ op }) => op === "eq");
  return variables.map(({ variable }) =>
    equations.flatMap((equation) => {
      const { atoms, coefficients } = linearForm(equation.args[0]);
      const sign = coefficients[atoms.indexOf(variable)] ?? 0n;
      if (magnitude(sign) !== 1n || contains(equation, INDEX)) return [];
      return sub(variable, scale(sign, sub(equation.args[0], equation.args[1])));
    }),
  );
}

export function habitsOf(automaton: Automaton): Habits {
  const { states, inputs, init } = automaton;
  return {
    leanings: leanings(automaton),
    keywords: keywords(automaton),
    solutions: [...solutionsFor(states, [init]), ...solutionsFor(inputs, stepTerms(automaton))],
    constants: constantsOf(automaton),
  };
}
