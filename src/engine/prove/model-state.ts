import type { Automaton } from "../../automaton/automaton.js";
import { int, select, subterms, type Concrete, type Table, type Term } from "../../logic/index.js";
import type { Model } from "../linear/index.js";

const MAX_CELLS = 64n;

/** The cells that the model has or that `array` stores, and the first few others. */
function tabulate(array: Term, low: bigint, high: bigint, model: Model): Table {
  const parts = subterms([array]);
  const indexes = [
    ...parts.flatMap((part) =>
      part.op === "var" && part.sort === "array" ? [...(model.variable(part) as Table).cells.keys()] : [],
    ),
    ...parts.flatMap((part) => (part.op === "store" ? [model.value(part.args[1])] : [])),
  ];
  for (let index = low; index <= high && index < low + MAX_CELLS; index++) indexes.push(index);
  const at = (index: bigint): bigint => model.value(select(array, int(index)));
  return { fill: at(high), cells: new Map(indexes.map((index) => [index, at(index)])) };
}

/** The state in which each variable has its initial or its next value, as the model computes them. */
export function stateIn({ states }: Automaton, model: Model, which: "initial" | "next"): (variable: Term) => Concrete {
  const values = new Map<Term, Concrete>();
  for (const { variable, indexes, [which]: value = variable } of states) {
    const [low, high] = indexes ? [model.value(indexes.low), model.value(indexes.high)] : [0n, 0n];
    values.set(variable, value.sort === "array" ? tabulate(value, low, high, model) : model.value(value));
  }
  return (variable) => values.get(variable) ?? model.variable(variable);
}
