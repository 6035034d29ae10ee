/** Finds the simplest condition that tells the generics that work from those that fail. */
import { atomsOver, isNumeric, joined, type Axis, type Condition, type Point } from "./conditions.js";

export interface Examples {
  readonly failing: readonly Point[];
  readonly passing: readonly Point[];
}

/** What it costs to exclude one point that works, and all of them, against 1 for another term. */
const MISS_COST = 1.1;
const ALL_MISSED_COST = 4;

const MAX_TERMS = 4;
/** How many conditions of each length are extended by another term. */
const BEAM = 40;

/** A condition with the examples in which it holds, one bit for each. */
interface Rated {
  readonly condition: Condition;
  readonly failing: bigint;
  readonly passing: bigint;
}

const maskOf = (condition: Condition, points: readonly Point[]): bigint =>
  points.reduce((mask, point) => (mask << 1n) | BigInt(condition.holds(point)), 0n);

function count(mask: bigint): number {
  let bits = 0;
  for (let rest = mask; rest > 0n; rest &= rest - 1n) bits++;
  return bits;
}

/** Of those that the examples do not tell apart, the cheapest. */
function distinct(all: readonly Rated[]): Rated[] {
  const cheapest = new Map<string, Rated>();
  for (const rated of all) {
    const key = `${rated.failing} ${rated.passing}`;
    if (rated.condition.cost < (cheapest.get(key)?.condition.cost ?? Infinity)) cheapest.set(key, rated);
  }
  return [...cheapest.values()].filter(({ passing }) => passing > 0n);
}

/** With each term that shuts out another failure, or lets in another point that works and no other failure. */
function extensions({ condition, failing, passing }: Rated, atoms: readonly Rated[]): Rated[] {
  const longer: Rated[] = [];
  for (const atom of atoms) {
    if ((failing & atom.failing) !== failing) {
      const both = joined("and", condition, atom.condition);
      longer.push({ condition: both, failing: failing & atom.failing, passing: passing & atom.passing });
    }
    if ((failing | atom.failing) === failing && (passing | atom.passing) !== passing) {
      longer.push({ condition: joined("or", condition, atom.condition), failing, passing: passing | atom.passing });
    }
  }
  return longer;
}

function leastBy(all: readonly Rated[], measure: (rated: Rated) => number, limit: number): Rated[] {
  const measured = all.map((rated) => ({ rated, value: measure(rated) })).sort((a, b) => a.value - b.value);
  return measured.slice(0, limit).map(({ rated }) => rated);
}

/** Whether it allows one value of a generic that works at several. */
function isPinning({ condition }: Rated, axes: readonly Axis[], passing: readonly Point[]): boolean {
  const inside = passing.filter((point) => condition.holds(point));
  const variety = (points: readonly Point[], i: number): number => new Set(points.map((point) => point[i])).size;
  return axes.some((axis, i) => isNumeric(axis) && variety(inside, i) === 1 && variety(passing, i) > 2);
}

/** It excludes every failing point, and holds in at least half of the passing ones. It is only a guess. */
export function learn(
  axes: readonly Axis[],
  { failing, passing }: Examples,
  tried: ReadonlySet<string> = new Set(),
): Condition | undefined {
  const missCost = MISS_COST + ALL_MISSED_COST / passing.length;
  const loss = (rated: Rated): number => rated.condition.cost + missCost * (passing.length - count(rated.passing));
  const promise = (rated: Rated): number => loss(rated) + missCost * count(rated.failing);
  const isFit = (rated: Rated): boolean =>
    rated.failing === 0n &&
    2 * count(rated.passing) >= passing.length &&
    !tried.has(rated.condition.text) &&
    !isPinning(rated, axes, passing);
  const atoms = distinct(
    atomsOver(axes, failing).map((condition) => ({
      condition,
      failing: maskOf(condition, failing),
      passing: maskOf(condition, passing),
    })),
  );
  let best = leastBy(atoms.filter(isFit), loss, 1);
  for (let terms = 2, level = atoms; terms <= MAX_TERMS && !best.some((rated) => loss(rated) <= terms); terms++) {
    level = distinct(leastBy(level, promise, BEAM).flatMap((rated) => extensions(rated, atoms)));
    best = leastBy([...best, ...level.filter(isFit)], loss, 1);
  }
  return best.at(0)?.condition;
}
