import { evaluator, int, magnitude, type Valuation } from "../logic/index.js";
import type { Format, Model } from "../rules/index.js";
import type { Setting } from "../witness/values.js";

/** The values of the generics at these values of the parameters. */
export function settingsAt({ generics }: Model, parameters: Valuation): Setting[] {
  const evaluate = evaluator(parameters);
  const sized = (format: Format): Format =>
    format.kind === "vector" ? { ...format, width: int(evaluate(format.width)) } : format;
  return generics.map(({ name, term, format }) => ({ name, value: evaluate(term), format: sized(format) }));
}

const sizeOf = (settings: readonly Setting[]): bigint =>
  settings.reduce((sum, { value }) => sum + magnitude(value), 0n);

export const isSmaller = (a: readonly Setting[], b: readonly Setting[]): boolean => sizeOf(a) < sizeOf(b);
