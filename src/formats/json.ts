import type { Term } from "../logic/index.js";
import { guardText, linearText } from "./expressions.js";
import type { Subject } from "./header.js";
import { ERROR, START, type Graph } from "./lowering/locations.js";
import { Names } from "./names.js";

/** The graph as data. docs/formats.md describes its fields. */
export function writeJson(subject: Subject, { counters, inputs, locations, transitions }: Graph): string {
  const names = new Names("true false");
  const declared = (variable: Term): object => ({ id: names.of(variable), name: variable.name });
  const data = {
    ...subject,
    counters: counters.map(declared),
    inputs: inputs.map(declared),
    initial: START.name,
    error: ERROR.name,
    locations: locations.map(({ name, bits }) => ({ id: name, bits: bits.map((bit) => bit.name) })),
    transitions: transitions.map(({ from, to, guard, updates }) => ({
      from: from.name,
      to: to.name,
      guard: guardText(guard, names.of),
      updates: Object.fromEntries(
        [...updates].map(([counter, value]) => [names.of(counter), linearText(value, names.of)]),
      ),
    })),
  };
  return `${JSON.stringify(data, undefined, 2)}\n`;
}
