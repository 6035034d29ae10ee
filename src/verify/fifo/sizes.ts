import { isDeepStrictEqual } from "node:util";
import { namesDepth } from "../../monitors/index.js";
import type { Setting } from "../../witness/values.js";
import type { Trial, Trials } from "./trial.js";

/** Large enough not to be a corner case, whether a generic counts words or address bits. */
const TYPICAL = [4n, 8n, 2n];
const OTHERS = [5n, 8n, 3n, 16n, 2n, 6n];
/** How many other values a generic gets if the capacity or a lag depends on it. */
const MORE_VALUES = 3;
const MAX_LITERALS = 4;

/** A trial with one generic changed from the base. */
export interface Variation extends Trial {
  readonly generic: Setting;
}

const isInteger = ({ format }: Setting): boolean => format.kind === "integer";

const changed = (settings: readonly Setting[], generic: Setting, value: bigint): Setting[] =>
  settings.map((setting) => (setting.name === generic.name ? { ...setting, value } : setting));

const fills = (trial: Trial | undefined): boolean => trial?.capacity !== undefined;

/** Raises one generic after another, as far as the queue still fills. */
async function raised(trials: Trials, legal: readonly Setting[]): Promise<Trial | undefined> {
  let base = await trials.at(legal);
  for (const generic of legal.filter(isInteger)) {
    for (const value of TYPICAL.filter((typical) => typical > generic.value)) {
      const trial = await trials.at(changed(base?.settings ?? legal, generic, value));
      if (!trial || (fills(base) && !fills(trial))) continue;
      base = trial;
      break;
    }
  }
  return base;
}

/** A trial at sizes that are small, but not so small that they hide how the queue works. */
export async function baseTrial(trials: Trials, legal: readonly Setting[]): Promise<Trial | undefined> {
  for (const value of TYPICAL) {
    const uniform = await trials.at(legal.map((setting) => (isInteger(setting) ? { ...setting, value } : setting)));
    if (!uniform) continue;
    const other = fills(uniform) ? undefined : await raised(trials, legal);
    return fills(other) ? other : uniform;
  }
  return raised(trials, legal);
}

function otherValues(generic: Setting): bigint[] {
  const { format, value } = generic;
  const literals = format.kind === "enumeration" ? Math.min(format.literals.length, MAX_LITERALS) : 2;
  const values = isInteger(generic)
    ? [...OTHERS, 2n * value, value + 1n, value - 1n]
    : Array.from({ length: literals }, (_, i) => BigInt(i));
  return [...new Set(values)].filter((other) => other !== value);
}

/** Changes each generic in turn, to see what depends on it. After `soon` it leaves out the integers not named like a depth. */
export async function variations(trials: Trials, base: Trial, soon: number): Promise<Variation[]> {
  const found: Variation[] = [];
  for (const generic of base.settings) {
    if (Date.now() > soon && isInteger(generic) && !namesDepth(generic.name)) continue;
    const own: Variation[] = [];
    for (const value of otherValues(generic)) {
      const trial = await trials.at(changed(base.settings, generic, value));
      if (trial) own.push({ ...trial, generic });
      const matters = own.some(
        ({ capacity, lags }) => capacity !== base.capacity || !isDeepStrictEqual(lags, base.lags),
      );
      if (isInteger(generic) && own.length >= (matters ? MORE_VALUES : 1)) break;
    }
    found.push(...own);
  }
  return found;
}
