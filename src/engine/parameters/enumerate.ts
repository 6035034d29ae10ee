import { nearestZero } from "../../automaton/values.js";
import {
  estimator,
  evaluator,
  isFiniteBound,
  least,
  magnitude,
  meet,
  TooLarge,
  type Interval,
  type Term,
  type Valuation,
} from "../../logic/index.js";

/** A range for each parameter. `size` is that of its smallest point. */
interface Box {
  readonly ranges: readonly Interval[];
  readonly size: bigint;
}

export interface EnumerationLimits {
  /** Narrower ranges for some parameters. */
  readonly within?: ReadonlyMap<Term, Interval>;
  /** How many boxes may be examined from one result to the next. */
  readonly effort?: number;
}

/** What "smallest" means for parameters: the sum of their magnitudes. */
export function sizeOf(parameters: Valuation): bigint {
  return [...parameters.values()].reduce<bigint>((sum, value) => sum + magnitude(value as bigint), 0n);
}

function boxOf(ranges: readonly Interval[]): Box {
  return { ranges, size: ranges.reduce((sum, range) => sum + magnitude(nearestZero(range)), 0n) };
}

/** The part nearer to zero comes first, and is kept narrow. */
function halves({ min, max }: Interval): Interval[] {
  if (min < 0n && max >= 0n) {
    return [
      { min: 0n, max },
      { min, max: -1n },
    ];
  }
  if (min < 0n) return halves({ min: -max, max: -min }).map((half) => ({ min: -half.max, max: -half.min }));
  const start = BigInt(min);
  const cut = BigInt(isFiniteBound(max) ? least(2n * start, (start + max) / 2n) : 2n * start);
  return [
    { min, max: cut },
    { min: cut + 1n, max },
  ];
}

/** Keeps the queue sorted with the smallest box last, and the newest last among equals. */
function enqueue(queue: Box[], box: Box): void {
  let [from, to] = [0, queue.length];
  while (from < to) {
    const middle = (from + to) >> 1;
    if (queue[middle].size >= box.size) from = middle + 1;
    else to = middle;
  }
  queue.splice(from, 0, box);
}

/** Undefined where the values are too large to tell. */
export function isLegal(legal: Term, parameters: Valuation): boolean | undefined {
  try {
    return evaluator(parameters)(legal) === 1n;
  } catch (error) {
    if (error instanceof TooLarge) return undefined;
    throw error;
  }
}

/**
 * The legal values of the parameters, smallest first, by best-first splitting of ranges.
 * It returns true if it has listed them all, and false if the effort ran out.
 */
export function* smallParameters(
  parameters: readonly Term[],
  legal: Term,
  { within, effort = 2000 }: EnumerationLimits = {},
): Generator<Valuation, boolean> {
  const whole = parameters.map((parameter) => meet(parameter, within?.get(parameter) ?? parameter));
  const queue = whole.some(({ min, max }) => min > max) ? [] : [boxOf(whole)];
  let left = effort;
  for (let box = queue.pop(); box; box = queue.pop()) {
    if (left-- <= 0) return false;
    const { ranges } = box;
    if (estimator(new Map(parameters.map((parameter, i) => [parameter, ranges[i]])))(legal).max === 0n) continue;
    const open = ranges.findIndex(({ min, max }) => min !== max);
    if (open >= 0) {
      for (const half of halves(ranges[open]).reverse()) enqueue(queue, boxOf(ranges.with(open, half)));
      continue;
    }
    const values = new Map(parameters.map(({ name }, i) => [name, BigInt(ranges[i].min)]));
    const accepted = isLegal(legal, values);
    if (accepted === undefined) return false;
    if (!accepted) continue;
    yield values;
    left = effort;
  }
  return true;
}

export function smallestParameters(
  parameters: readonly Term[],
  legal: Term,
  limits?: EnumerationLimits,
): Valuation | undefined {
  const first = smallParameters(parameters, legal, limits).next();
  return first.done ? undefined : first.value;
}
