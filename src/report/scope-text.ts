import type { Note, Scope } from "./report.js";

export type Fact = readonly [label: string, text: string];

export const noted = ({ text, location }: Note): string => (location ? `${text} (${location})` : text);

/** What a verdict rests on, besides the ranges of the generics. */
export function scopeFacts({ fixed, assumptions, reset, program, crossings, clocks }: Scope): Fact[] {
  const settings = (defaulted: boolean): string =>
    fixed
      .filter((generic) => generic.defaulted === defaulted)
      .map(({ name, value }) => `${name} = ${value}`)
      .join(", ");
  const facts: Fact[] = [
    ["pinned", settings(false)],
    ["defaults", settings(true)],
    ...assumptions.map((assumption): Fact => ["assuming", noted(assumption)]),
    ["reset", reset ?? ""],
    ["program", program ?? ""],
    ["cdc", crossings ?? ""],
    ["clocks", clocks ?? ""],
  ];
  return facts.filter(([, text]) => text);
}
