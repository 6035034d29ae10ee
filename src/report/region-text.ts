import { qualifiedName } from "./failure-text.js";
import type { FailedProperty, Report } from "./report.js";
import type { Style } from "./style.js";
import { oneLine } from "./words.js";

/** The VHDL for a power of two is no idiom, so it gets a word of explanation. */
function gloss(condition: string): string {
  const [, value, operator] = /2\*\*30 mod (\(.*?\)|\S+) (\/?=) 0/.exec(condition) ?? [];
  return value ? `  -- ${value} is ${operator === "=" ? "a" : "no"} power of two` : "";
}

/** A bound reads as `for all DEPTH >= 2`. */
const scopeOf = (condition: string): string =>
  `${/^\w+ [<>]=? -?\d+$/.test(condition) ? "for all" : "whenever"} ${condition}`;

function regionOf(failure: FailedProperty): string[] {
  const { genericsText, safeWhen } = failure;
  return safeWhen ? [`${qualifiedName(failure)} fails at ${genericsText}; proved ${scopeOf(safeWhen)}`] : [];
}

export const assertLine = (condition: string): string =>
  `assert ${oneLine(condition)} severity failure;${gloss(condition)}`;

/** The generics for which the failed properties hold, and the assertion that keeps a design within them. */
export function regionLines({ properties, safeWhen }: Report, style: Style): string[] {
  const failures = properties.filter((property) => property.verdict === "failed");
  const conditions = safeWhen ? [safeWhen] : [...new Set(failures.flatMap((failure) => failure.safeWhen ?? []))];
  if (conditions.length === 0) return [];
  const outcome = safeWhen ? "every property is proved" : "these hold, though other properties may not";
  const lines = [...new Set(failures.flatMap(regionOf)), `With this in the architecture, ${outcome}:`].map(oneLine);
  const assertions = conditions.map((condition) => `  ${assertLine(condition)}`);
  return [style.proved("Safe region"), ...[...lines, ...assertions].map((line) => `  ${line}`)];
}
