/** The meaning of an automaton, spelled out with nothing but the evaluator of terms. */
import type { Automaton, Stretch, Variable } from "../../src/automaton/automaton.js";
import { indexesOf, initialValue, merged, rangeOf } from "../../src/automaton/values.js";
import { evaluator, int, select, type Concrete, type Valuation } from "../../src/logic/index.js";

export function successor({ states }: Automaton, values: Valuation): Valuation {
  const evaluate = evaluator(values);
  return new Map(
    states.map((state): [string, Concrete] => {
      const { variable, next } = state;
      if (variable.sort !== "array") return [variable.name, evaluate(next)];
      const cells = indexesOf(state, evaluate).map((index) => [index, evaluate(select(next, int(index)))] as const);
      return [variable.name, { fill: 0n, cells: new Map(cells) }];
    }),
  );
}

export function stateKey({ states }: Automaton, values: Valuation): string {
  const evaluate = evaluator(values);
  const numbers = (state: Variable): bigint[] =>
    state.variable.sort === "array"
      ? indexesOf(state, evaluate).map((index) => evaluate(select(state.variable, int(index))))
      : [evaluate(state.variable)];
  return states.flatMap(numbers).join();
}

export function* flattened(steps: readonly Stretch[]): Generator<Valuation> {
  for (const stretch of steps) {
    if ("inputs" in stretch) yield stretch.inputs;
    else for (let round = 0n; round < stretch.times; round++) yield* flattened(stretch.body);
  }
}

function combinations(variables: readonly Variable[], parameters: Valuation, base: Valuation): Valuation[] {
  return variables.reduce<Valuation[]>(
    (partial, declared) => {
      const { min, max } = rangeOf(declared, evaluator(parameters));
      const choices = Array.from({ length: Number(max) - Number(min) + 1 }, (_, i) => BigInt(min) + BigInt(i));
      return partial.flatMap((values) => choices.map((value) => new Map(values).set(declared.variable.name, value)));
    },
    [base],
  );
}

/** The least number of steps to each reachable error. */
export function distances(automaton: Automaton, parameters: Valuation): Map<string, number> {
  const { states, inputs, init, guard, errors } = automaton;
  const fixed = states.flatMap((state) =>
    state.initial ? [[state.variable.name, initialValue(state, parameters) as Concrete] as const] : [],
  );
  const free = states.filter(({ initial }) => !initial);
  let frontier = combinations(free, parameters, merged(parameters, new Map(fixed))).filter((first) =>
    evaluator(first)(init),
  );
  const seen = new Set<string>();
  const found = new Map<string, number>();
  for (let depth = 0; frontier.length > 0; depth++) {
    const fresh = frontier.filter((state) => seen.size < seen.add(stateKey(automaton, state)).size);
    frontier = fresh
      .flatMap((state) => combinations(inputs, parameters, state))
      .flatMap((values) => {
        const evaluate = evaluator(values);
        for (const { key, condition } of errors) if (!found.has(key) && evaluate(condition)) found.set(key, depth);
        return evaluate(guard) ? [merged(parameters, successor(automaton, values))] : [];
      });
  }
  return found;
}
