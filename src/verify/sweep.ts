/** What can still be said where the cases of the generics never end. */
import { all, and, int, le, some, variablesOf, type Term, type Valuation } from "../logic/index.js";
import { listed } from "../report/words.js";
import type { Instance } from "./design.js";

export type FindParameters = (condition: Term) => Promise<Valuation | "none" | "unknown">;

/** A parameter that has more values than this left cannot be swept to its end. */
const OUT_OF_REACH = 1000n;
const GAPS_COMPARED = 4;

/** The values that each integer parameter has in the cases so far, in order. */
function valuesTried(instances: readonly Instance[]): Map<Term, bigint[]> {
  const parameters = new Set(instances.flatMap(({ model }) => model.parameters.filter(({ sort }) => sort === "int")));
  const valuesOf = ({ name }: Term): bigint[] => {
    const values = instances.map(({ witness }) => witness.get(name)).filter((value) => typeof value === "bigint");
    return [...new Set(values)].sort((a, b) => Number(a - b));
  };
  return new Map([...parameters].map((parameter) => [parameter, valuesOf(parameter)]));
}

/** A split by the number of bits takes growing strides, and so it ends. */
function hasEvenStride(values: readonly bigint[]): boolean {
  const recent = values.slice(-GAPS_COMPARED - 1);
  const gaps = recent.slice(1).map((value, i) => Number(value - recent[i]));
  return Math.max(...gaps) <= 2 * Math.min(...gaps);
}

/** The parameters that have taken `count` values one by one, with no end in sight. */
export async function endlessParameters(
  instances: readonly Instance[],
  remaining: readonly Term[],
  count: number,
  find: FindParameters,
): Promise<Term[]> {
  const endless: Term[] = [];
  for (const [parameter, values] of valuesTried(instances)) {
    if (values.length < count || !hasEvenStride(values)) continue;
    const far = and(some(remaining), le(int(values[values.length - 1] + OUT_OF_REACH), parameter));
    if (typeof (await find(far)) !== "string") endless.push(parameter);
  }
  return endless;
}

/** In words, the largest sizes up to which no value of the generics is left `uncovered`. */
export async function coverageOf(
  instances: readonly Instance[],
  uncovered: Term,
  find: FindParameters,
): Promise<string | undefined> {
  const free = new Set(variablesOf(uncovered));
  const swept = [...valuesTried(instances)].filter(([parameter, values]) => values.length > 2 && free.has(parameter));
  const sizes = [...new Set(swept.flatMap(([, values]) => values))].sort((a, b) => Number(a - b));
  const smallest = swept.reduce((most, [, [first]]) => (first > most ? first : most), sizes[0]);
  for (let limit = sizes.at(-1); limit !== undefined && limit >= smallest;) {
    const bound = int(limit);
    const gap = await find(and(uncovered, all(swept.map(([parameter]) => le(parameter, bound)))));
    if (gap === "unknown") return undefined;
    if (gap === "none") return `proved for ${listed(swept.map(([{ name }]) => `${name} <= ${limit}`))}`;
    const reach = swept.map(([{ name }]) => gap.get(name) as bigint).reduce((a, b) => (a > b ? a : b));
    limit = reach - 1n;
  }
  return undefined;
}
