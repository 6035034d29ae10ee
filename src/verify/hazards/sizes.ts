/** The values of the parameters at which programs are run. */
import { sizeOf, smallestParameters, smallParameters } from "../../engine/parameters/enumerate.js";
import { Sizes } from "../../engine/parameters/sizes.js";
import type { Random } from "../../engine/random.js";
import type { Automaton } from "../../automaton/automaton.js";
import type { Interval, Term, Valuation } from "../../logic/index.js";

const MOST_SWITCHES = 64;
const FIRST_FEW = 3;
const REACHES = [4, 16, 40];

/** A switch is a boolean, or has as few values as an enumeration. */
const MOST_POSITIONS = 4n;

export const keyOf = (parameters: Valuation): string => [...parameters].sort().join(" ");

/** The legal values, smallest first. */
export function ascending({ parameters, legal }: Automaton, count: number): Valuation[] {
  const found: Valuation[] = [];
  for (const values of smallParameters(parameters, legal)) if (found.push(values) >= count) break;
  return found;
}

function positionsOf(parameters: readonly Term[]): Map<Term, Interval>[] {
  const switches = parameters.filter(({ min, max }) => min >= 0n && max < MOST_POSITIONS);
  return switches.reduce(
    (settings, parameter) =>
      Array.from({ length: Number(parameter.max) + 1 }, (_, value) => ({ min: BigInt(value), max: BigInt(value) }))
        .flatMap((range) => settings.map((others) => new Map(others).set(parameter, range)))
        .slice(0, MOST_SWITCHES),
    [new Map<Term, Interval>()],
  );
}

/** The smallest values, the smallest for each position of the switches, and some larger ones. In that order of size. */
export function sizesOf(automaton: Automaton, witness: Valuation, random: Random): Valuation[] {
  const { parameters, legal } = automaton;
  const sizes = new Sizes(automaton, [witness], random);
  const all = [
    ...ascending(automaton, FIRST_FEW),
    sizes.next(),
    ...positionsOf(parameters).map((within) => smallestParameters(parameters, legal, { within })),
    ...REACHES.map((reach) => sizes.varied(reach)),
  ].filter((values) => values !== undefined);
  return [...new Map(all.map((values) => [keyOf(values), values])).values()].sort((a, b) =>
    Number(sizeOf(a) - sizeOf(b)),
  );
}
