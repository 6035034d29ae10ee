import type { Valuation } from "../../logic/index.js";
import { diverges } from "./compare.js";
import type { Core } from "./core.js";
import { fieldOf, withField, type Field } from "./decoding.js";
import type { Trial, Wait } from "./trial.js";

function* fewerValues(values: Valuation): Generator<Valuation> {
  for (const name of values.keys()) yield new Map([...values].filter(([other]) => other !== name));
  for (const [name, value] of values) {
    if (typeof value === "bigint") continue;
    for (const address of value.cells.keys()) {
      const cells = new Map([...value.cells].filter(([other]) => other !== address));
      yield new Map(values).set(name, { ...value, cells });
    }
  }
}

/** The waits of a run that lacks one cycle. */
const without = (waits: readonly Wait[], gone: number): Wait[] =>
  waits
    .filter(({ cycle }) => cycle !== gone)
    .map(({ cycle, input }) => ({ cycle: cycle - Number(cycle > gone), input }));

function* shorter(trial: Trial): Generator<Trial> {
  const { words, waits } = trial;
  if (waits.length > 1) yield { ...trial, waits: [] };
  for (let index = words.length - 1; index >= 0; index--) {
    const rest = words.toSpliced(index, 1);
    yield { ...trial, words: rest };
    if (waits.length > 0) yield { ...trial, words: rest, waits: without(waits, index) };
  }
  for (const [index, { cycle }] of waits.entries()) {
    yield { ...trial, waits: waits.toSpliced(index, 1) };
    yield { ...trial, waits: without(waits, cycle) };
  }
  for (const inputs of fewerValues(trial.inputs)) yield { ...trial, inputs };
  for (const start of fewerValues(trial.start)) yield { ...trial, start };
}

function* plainer(trial: Trial, fields: readonly Field[], noOperation: bigint | undefined): Generator<Trial> {
  const decoded = fields.reduce((mask, field) => withField(mask, field, -1n), 0n);
  for (const [index, word] of trial.words.entries()) {
    if (word === noOperation) continue;
    const lowered = fields.flatMap((field) =>
      [0n, 1n].filter((value) => value < fieldOf(word, field)).map((value) => withField(word, field, value)),
    );
    for (const other of new Set([noOperation ?? word, word & decoded, ...lowered])) {
      if (other !== word) yield { ...trial, words: trial.words.with(index, other) };
    }
  }
}

/** A trial that still diverges, and from which nothing more can be taken, unless the time runs out. */
export function shrunk(core: Core, fields: readonly Field[], trial: Trial, deadline: number): Trial {
  const step = (from: Trial): Trial | undefined => {
    for (const candidates of [shorter(from), plainer(from, fields, core.noOperation)]) {
      for (const candidate of candidates) if (Date.now() < deadline && diverges(core, candidate)) return candidate;
    }
    return undefined;
  };
  let smallest = trial;
  for (let smaller; (smaller = step(smallest));) smallest = smaller;
  return smallest;
}
