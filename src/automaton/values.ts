import {
  contains,
  evaluator,
  greatest,
  INDEX,
  least,
  TooLarge,
  type Concrete,
  type Interval,
  type Table,
  type Term,
  type Valuation,
} from "../logic/index.js";
import type { StateVariable, Variable } from "./automaton.js";

type Evaluate = (term: Term) => bigint;

/** The most elements that are ever computed one by one for an array. */
const MAX_TABULATED = 1n << 16n;

/** The values that a variable, or each of its elements, may take where `evaluate` knows the parameters. */
export function rangeOf({ variable, low, high }: Variable, evaluate: Evaluate): Interval {
  return {
    min: low ? greatest(variable.min, evaluate(low)) : variable.min,
    max: high ? least(variable.max, evaluate(high)) : variable.max,
  };
}

export const clamped = (value: bigint, { min, max }: Interval): bigint => BigInt(greatest(min, least(max, value)));

export const nearestZero = (range: Interval): bigint => clamped(0n, range);

/** The value to give a variable that does not matter. */
export function plainValue(declared: Variable, evaluate: Evaluate): Concrete {
  const value = nearestZero(rangeOf(declared, evaluate));
  return declared.variable.sort === "array" ? { fill: value, cells: new Map() } : value;
}

/** Those indexes of an array that matter. */
export function indexesOf({ variable, indexes }: Variable, evaluate: Evaluate): bigint[] {
  const [low, high] = indexes ? [evaluate(indexes.low), evaluate(indexes.high)] : [0n, MAX_TABULATED];
  if (high - low >= MAX_TABULATED) throw new TooLarge(`${variable.name} has too many elements to compute`);
  return Array.from({ length: Number(high - low + 1n) }, (_, i) => low + BigInt(i));
}

function tableOf(array: Term, declared: Variable, parameters: Valuation): Table {
  const evaluate = evaluator(parameters);
  const [first, second, third] = array.args;
  if (array.op === "ite") return tableOf(evaluate(first) === 1n ? second : third, declared, parameters);
  if (array.op === "store") {
    const { fill, cells } = tableOf(first, declared, parameters);
    return { fill, cells: new Map(cells).set(evaluate(second), evaluate(third)) };
  }
  if (!contains(first, INDEX)) return { fill: evaluate(first), cells: new Map() };
  const at = (index: bigint): bigint => evaluator((term) => (term === INDEX ? index : evaluate(term)))(first);
  const cells = new Map(indexesOf(declared, evaluate).map((index) => [index, at(index)]));
  return { fill: nearestZero(rangeOf(declared, evaluate)), cells };
}

export function initialValue(state: StateVariable, parameters: Valuation): Concrete | undefined {
  const { initial } = state;
  if (!initial) return undefined;
  return initial.sort === "array" ? tableOf(initial, state, parameters) : evaluator(parameters)(initial);
}

/** Later valuations win. */
export function merged(...valuations: Valuation[]): Map<string, Concrete> {
  const values = new Map<string, Concrete>();
  for (const valuation of valuations) for (const [name, value] of valuation) values.set(name, value);
  return values;
}

/** The same text for equal values. */
export function valueKey(value: Concrete | undefined): string {
  if (typeof value !== "object") return `${value}`;
  const cells = [...value.cells].filter(([, element]) => element !== value.fill);
  return `${value.fill}[${cells.map((cell) => cell.join(":")).sort()}]`;
}
