import type { Automaton, Variable } from "../../../src/automaton/automaton.js";
import { rangeOf } from "../../../src/automaton/values.js";
import { evaluator, type Term } from "../../../src/logic/index.js";

export type Values = ReadonlyMap<string, bigint>;

/** Every way to give values to those variables that `given` lacks. */
export function completions(variables: readonly Variable[], given: Values): Values[] {
  let all = [given];
  for (const declared of variables.filter(({ variable }) => !given.has(variable.name))) {
    const { min, max } = rangeOf(declared, evaluator(given));
    const range = Array.from({ length: Number(max) - Number(min) + 1 }, (_, i) => BigInt(min) + BigInt(i));
    all = all.flatMap((values) => range.map((value) => new Map(values).set(declared.variable.name, value)));
  }
  return all;
}

export function firstStates({ states, init }: Automaton, parameters: Values): Values[] {
  const evaluate = evaluator(parameters);
  const fixed = states.flatMap(({ variable, initial }) =>
    initial ? [[variable.name, evaluate(initial)] as const] : [],
  );
  return completions(states, new Map([...parameters, ...fixed])).filter((state) => evaluator(state)(init) === 1n);
}

/** One step from each state, with every value of the inputs not given. It throws if a state leaves its bounds. */
export function stepAll(
  automaton: Automaton,
  from: Iterable<Values>,
  inputs: Values = new Map(),
): { errors: Set<string>; states: Map<string, Values> } {
  const errors = new Set<string>();
  const states = new Map<string, Values>();
  for (const state of from) {
    for (const values of completions(automaton.inputs, new Map([...state, ...inputs]))) {
      const evaluate = evaluator(values);
      const holds = (condition: Term): boolean => evaluate(condition) === 1n;
      for (const { key, condition } of automaton.errors) if (holds(condition)) errors.add(key);
      if (!holds(automaton.guard)) continue;
      const next = new Map(state);
      for (const declared of automaton.states) {
        const [value, { min, max }] = [evaluate(declared.next), rangeOf(declared, evaluate)];
        if (value < min || value > max) throw new Error(`${declared.variable.name} leaves its bounds`);
        next.set(declared.variable.name, value);
      }
      states.set([...next.values()].join(), next);
    }
  }
  return { errors, states };
}

/** The keys of all reachable errors of a finite automaton, sorted. */
export function reachableErrors(automaton: Automaton, parameters: Values = new Map()): string[] {
  const seen = new Set<string>();
  const found = new Set<string>();
  for (let frontier = firstStates(automaton, parameters); frontier.length > 0;) {
    const { errors, states } = stepAll(automaton, frontier);
    errors.forEach((key) => found.add(key));
    frontier = [...states].filter(([key]) => !seen.has(key) && seen.add(key)).map(([, state]) => state);
  }
  return [...found].sort();
}
