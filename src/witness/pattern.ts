import type { Stretch } from "../automaton/automaton.js";
import { stepCount } from "../automaton/runs.js";

/** A sequence of steps with its repeats folded. Equal steps have equal keys. */
export type Pattern = { readonly key: string } | Repeat;

export interface Repeat {
  readonly times: bigint;
  readonly body: readonly Pattern[];
}

/** How many of the first iterations of a loop `foldRun` may look at. */
export const SAMPLED_ITERATIONS = 4;

const MAX_PERIOD = 8;

export const lengthOf = (patterns: readonly Pattern[]): bigint =>
  patterns.reduce((total, part) => total + ("key" in part ? 1n : part.times * lengthOf(part.body)), 0n);

function same(a: readonly Pattern[], b: readonly Pattern[]): boolean {
  const equal = (x: Pattern, y: Pattern): boolean =>
    "key" in x ? "key" in y && x.key === y.key : "body" in y && x.times === y.times && same(x.body, y.body);
  return a.length === b.length && a.every((part, i) => equal(part, b[i]));
}

const asRepeat = (part: Pattern): Repeat => ("key" in part ? { times: 1n, body: [part] } : part);

function repeat(times: bigint, body: readonly Pattern[]): Repeat {
  if (body.length !== 1) return { times, body };
  const inner = asRepeat(body[0]);
  return { times: times * inner.times, body: inner.body };
}

/** Folds the end of the list once, if it repeats what comes before it. */
function foldEnd(parts: Pattern[]): boolean {
  const replaceEnd = (count: number, by: Repeat): boolean => Boolean(parts.splice(-count, count, by));
  if (parts.length < 2) return false;
  const [previous, last] = parts.slice(-2).map(asRepeat);
  if (same(previous.body, last.body)) return replaceEnd(2, { times: previous.times + last.times, body: last.body });
  for (let period = 2; period <= MAX_PERIOD && period < parts.length; period++) {
    const end = parts.slice(-period);
    const before = asRepeat(parts[parts.length - period - 1]);
    if (same(before.body, end)) return replaceEnd(period + 1, { times: before.times + 1n, body: end });
    if (same(parts.slice(-2 * period, -period), end)) return replaceEnd(2 * period, { times: 2n, body: end });
  }
  return false;
}

function compact(parts: readonly Pattern[]): Pattern[] {
  const folded: Pattern[] = [];
  for (const part of parts) {
    folded.push(part);
    while (foldEnd(folded));
  }
  return folded;
}

/**
 * Folds what `keyAt` says of each step's inputs. The iterations of a loop have the same inputs, except that a clock may
 * start the first at another level, or alternate between two.
 */
export function foldRun(stretches: readonly Stretch[], keyAt: (step: bigint) => string, start = 0n): Pattern[] {
  let next = start;
  const fold = (stretch: Stretch): Pattern[] => {
    if ("inputs" in stretch) return [{ key: keyAt(next++) }];
    const { times, body } = stretch;
    const [first, length] = [next, stepCount(body)];
    next += times * length;
    const iteration = (count: number): Pattern[] => foldRun(body, keyAt, first + BigInt(count) * length);
    if (times <= SAMPLED_ITERATIONS)
      return Array.from({ length: Number(times) }, (_, count) => iteration(count)).flat();
    const [odd, even] = [iteration(1), iteration(2)];
    if (same(odd, even)) {
      const opening = iteration(0);
      return same(opening, odd) ? [repeat(times, odd)] : [...opening, repeat(times - 1n, odd)];
    }
    return [...iteration(0), repeat((times - 1n) / 2n, compact([...odd, ...even])), ...(times % 2n === 0n ? odd : [])];
  };
  return compact(stretches.flatMap(fold));
}
