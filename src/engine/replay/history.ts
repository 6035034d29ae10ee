import { isFiniteBound, least, type Bound, type Valuation } from "../../logic/index.js";
import { pinned, type Observation } from "./observer.js";

/**
 * A stretch of an execution. Take two moves whose observations have the same sites and ranges: any affine combination
 * of them is an execution too, provided that its observations stay within those ranges.
 */
export interface Move {
  /** The scalar state before and after. */
  readonly from: readonly bigint[];
  readonly to: readonly bigint[];
  readonly steps: bigint;
  /** Absent where the move cannot be extrapolated, as when it changes a memory. */
  readonly observations?: readonly Observation[];
  /** Equal for moves that took the same path, and seldom otherwise. */
  readonly hash: number;
  readonly form: Form;
}

/** A step with its inputs, or moves in sequence, of which `body` is the first of `times` rounds. */
export type Form = { readonly inputs: Valuation } | { readonly times: bigint; readonly body: readonly Move[] };

const MAX_PERIOD = 160;
const MAX_OBSERVATIONS = 60_000;
const LOOP_SITE = -1;

export const mix = (hash: number, value: number): number => Math.imul(hash ^ (hash >>> 15), 0x01000193) ^ value;
export const digest = (value: Bound): number => (isFiniteBound(value) ? Number(value % 1_000_000_007n) : 7);

/** One move for several in a row. */
export function joined(moves: readonly Move[]): Move {
  if (moves.length === 1) return moves[0];
  const length = moves.reduce((sum, move) => sum + (move.observations?.length ?? Infinity), 0);
  return {
    from: moves[0].from,
    to: moves[moves.length - 1].to,
    steps: moves.reduce((sum, move) => sum + move.steps, 0n),
    observations: length <= MAX_OBSERVATIONS ? moves.flatMap((move) => move.observations ?? []) : undefined,
    hash: moves.reduce((hash, move) => mix(hash, move.hash), 0),
    form: { times: 1n, body: moves },
  };
}

/** How many rounds there are in all if `first` and `second` are the first two of an arithmetic progression. */
function rounds(first: Move, second: Move): Bound | undefined {
  const [before, after] = [first.observations, second.observations];
  if (!before || before.length !== after?.length || first.steps !== second.steps) return undefined;
  let count: Bound = Infinity;
  for (const [i, { site, value, min, max }] of before.entries()) {
    if (after[i].site !== site || after[i].min !== min || after[i].max !== max) return undefined;
    const slope = after[i].value - value;
    const limit = slope > 0n ? max : min;
    if (slope !== 0n && isFiniteBound(limit)) count = least(count, (limit - value) / slope + 1n);
  }
  return count;
}

/** Values are affine in the round, so the observations of the first and last rounds stand for all. */
function loop(first: Move, second: Move, times: bigint): Move {
  const [before = [], after = []] = [first.observations, second.observations];
  const last = before.flatMap((seen, i) =>
    seen.min === seen.max ? [] : { ...seen, value: seen.value + (times - 1n) * (after[i].value - seen.value) },
  );
  return {
    from: first.from,
    to: first.from.map((value, i) => value + times * (first.to[i] - value)),
    steps: times * first.steps,
    observations: [pinned(LOOP_SITE, times), ...before, pinned(LOOP_SITE, 0n), ...last],
    hash: mix(mix(first.hash, digest(times)), LOOP_SITE),
    form: { times, body: [first] },
  };
}

export interface Jump {
  readonly move: Move;
  /** The steps that it takes beyond those that were executed. */
  readonly skipped: bigint;
}

/** The latest moves of an execution, in which it finds loops, loops of loops, and so on. */
export class History {
  private moves: Move[] = [];
  private isComplete = true;

  /** Everything so far as moves, unless it was too much to keep. */
  all(): readonly Move[] | undefined {
    return this.isComplete ? this.moves : undefined;
  }

  add(move: Move): void {
    if (this.moves.push(move) < 4 * MAX_PERIOD) return;
    this.moves = this.moves.slice(-2 * MAX_PERIOD);
    this.isComplete = false;
  }

  /**
   * Where the latest moves repeat those before them, makes them a loop that goes on as long as it takes the same path,
   * but for at most `room` more steps. With unlimited room, a loop that would never end gives "endless".
   */
  jump(room: Bound): Jump | "endless" | undefined {
    const { moves } = this;
    for (let period = 1; period <= MAX_PERIOD && 2 * period <= moves.length; period++) {
      if (!this.repeats(period)) continue;
      const [first, second] = [joined(moves.slice(-2 * period, -period)), joined(moves.slice(-period))];
      const possible = rounds(first, second);
      if (possible === undefined) continue;
      const times = least(possible, isFiniteBound(room) ? 2n + room / first.steps : room);
      if (!isFiniteBound(times)) return "endless";
      const move = loop(first, second, times);
      moves.splice(-2 * period, 2 * period, move);
      return { move, skipped: (times - 2n) * first.steps };
    }
    return undefined;
  }

  /** Whether the last two periods look alike and change the state by the same amount. */
  private repeats(period: number): boolean {
    const { moves } = this;
    const end = moves.length;
    for (let i = end - 1; i >= end - period; i--) {
      if (moves[i].hash !== moves[i - period].hash || !moves[i].observations) return false;
    }
    const [start, middle, finish] = [moves[end - 2 * period].from, moves[end - period].from, moves[end - 1].to];
    return middle.every((value, i) => value - start[i] === finish[i] - value);
  }
}
