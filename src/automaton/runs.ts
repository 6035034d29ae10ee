import { evaluator, type Concrete, type Valuation } from "../logic/index.js";
import type { Automaton, Run, Stretch, Variable } from "./automaton.js";
import { clamped, initialValue, plainValue, rangeOf } from "./values.js";

export function stepCount(steps: readonly Stretch[]): bigint {
  return steps.reduce(
    (total, stretch) => total + ("inputs" in stretch ? 1n : stretch.times * stepCount(stretch.body)),
    0n,
  );
}

/** `body` so many times, with no needless loop. */
export function repeated(body: readonly Stretch[], times: bigint): Stretch[] {
  if (times <= 0n || body.length === 0) return [];
  if (times === 1n) return [...body];
  const [only] = body;
  return [body.length === 1 && "times" in only ? { times: times * only.times, body: only.body } : { times, body }];
}

/** The first `count` steps. */
export function firstSteps(steps: readonly Stretch[], count: bigint): Stretch[] {
  const taken: Stretch[] = [];
  for (const stretch of steps) {
    const length = stepCount([stretch]);
    if (length > count) {
      if ("inputs" in stretch) break;
      const round = stepCount(stretch.body);
      return [...taken, ...repeated(stretch.body, count / round), ...firstSteps(stretch.body, count % round)];
    }
    taken.push(stretch);
    count -= length;
  }
  return taken;
}

/** The run with all its inputs changed. */
export function mapInputs(run: Run, change: (inputs: Valuation) => Valuation): Run {
  const changed = (stretch: Stretch): Stretch =>
    "inputs" in stretch
      ? { inputs: change(stretch.inputs) }
      : { times: stretch.times, body: stretch.body.map(changed) };
  return { ...run, steps: run.steps.map(changed), last: change(run.last) };
}

/**
 * The nearest thing to `run` that gives just the variables of `automaton` values, all within their ranges.
 * A state with an initial value gets that, and any variable that `run` lacks gets a plain one.
 */
export function fitted(run: Run, automaton: Automaton): Run {
  const evaluate = evaluator(run.parameters);
  const fit = (declared: Variable, values: Valuation): Concrete => {
    const value = values.get(declared.variable.name) ?? plainValue(declared, evaluate);
    const range = rangeOf(declared, evaluate);
    if (typeof value === "bigint") return clamped(value, range);
    const cells = new Map([...value.cells].map(([index, element]) => [index, clamped(element, range)]));
    return { fill: clamped(value.fill, range), cells };
  };
  const start = new Map(
    automaton.states.map((state) => [
      state.variable.name,
      initialValue(state, run.parameters) ?? fit(state, run.start),
    ]),
  );
  return mapInputs(
    { ...run, start },
    (values) => new Map(automaton.inputs.map((input) => [input.variable.name, fit(input, values)])),
  );
}
