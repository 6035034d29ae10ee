import type { Graph } from "./lowering/locations.js";
import { commentText, type Names } from "./names.js";

/** What every export says about itself. */
export interface Subject {
  readonly name: string;
  /** The properties whose failure is the error. */
  readonly properties: readonly string[];
  /** How the export differs from the design. With none it is exact. */
  readonly notes: readonly string[];
}

const list = (title: string, items: readonly string[]): string[] =>
  items.length > 0 ? [title, ...items.map((item) => `  ${item}`)] : [];

/** The opening comment. Write the body first, so that `names` has met every variable. */
export function header(marker: string, { name, properties, notes }: Subject, names: Names, graph?: Graph): string[] {
  const locations = graph?.locations.filter(({ bits }) => bits.length > 0) ?? [];
  return [
    `The counter automaton of ${name}, written by genproof.`,
    ...(notes.length > 0
      ? list("Notes:", notes)
      : ["It is exact: the error is reachable just if the design can fail."]),
    ...list("The error is a failure of:", properties),
    ...list(
      "Names:",
      names.changed().map(([text, original]) => `${text} is ${original}`),
    ),
    ...list(
      "The control bits that are set at each location:",
      locations.map(({ name, bits }) => `${name}: ${bits.map((bit) => bit.name).join(", ")}`),
    ),
  ].map((line) => `${marker} ${commentText(line)}`);
}

export const fileOf = (...parts: (readonly string[])[]): string => `${parts.flat().join("\n")}\n`;
