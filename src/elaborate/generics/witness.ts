/** A quick search for small values of the parameters that satisfy some facts. */
import {
  estimator,
  isFiniteBound,
  isPowerOfTwo,
  lengthInBits,
  magnitude,
  point,
  subterms,
  type Interval,
  type Term,
  type Valuation,
} from "../../logic/index.js";
import { cutAtPowers, isContradictory, narrowed } from "./knowledge.js";

const EFFORT = 3000;
const EVERY_VALUE_UP_TO = 16n;
/** A vector of generic width has no greatest value. */
const FARTHEST = 1n << 64n;
const BOUNDARIES_UP_TO = 1025n;

/** The order in which sizes are worth trying: all small ones, then those around powers of two, then the rest. */
function rank(value: bigint): bigint {
  const size = magnitude(value);
  if (size <= EVERY_VALUE_UP_TO) return 2n * size + (value < 0n ? 1n : 0n);
  const boundary = size <= BOUNDARIES_UP_TO && [-1n, 0n, 1n].some((by) => isPowerOfTwo(size + by));
  return boundary ? 2n * EVERY_VALUE_UP_TO + lengthInBits(size + 1n) : 4n * size;
}

export function sizeOf(witness: Valuation): bigint {
  return [...witness.values()].reduce<bigint>((total, value) => total + rank(value as bigint), 0n);
}

function candidates({ min, max: limit }: Interval, constants: readonly bigint[]): bigint[] {
  if (!isFiniteBound(min)) return [];
  const max = isFiniteBound(limit) && limit < min + FARTHEST ? limit : min + FARTHEST;
  const near = [min, max, ...constants].flatMap((value) => [value - 1n, value, value + 1n]);
  const values = new Set([...cutAtPowers(min, max).map(([from]) => from), ...near]);
  return [...values].filter((value) => value >= min && value <= max).sort((a, b) => Number(rank(a) - rank(b) || a - b));
}

/** `none` is certain. `unknown` only means that this search gave up. */
export function findWitness(parameters: readonly Term[], facts: readonly Term[]): Valuation | "none" | "unknown" {
  const bounds = narrowed(new Map(), facts);
  if (isContradictory(bounds)) return "none";
  const terms = subterms(facts);
  const constants = terms.filter((term) => term.op === "const").map((term) => term.value);
  const constrained = new Set(terms);
  const chosen = new Map<Term, Interval>();
  let effort = EFFORT;
  let exhaustive = true;
  const choose = (depth: number): boolean => {
    const estimate = estimator(chosen);
    if (facts.some((fact) => estimate(fact).max === 0n)) return false;
    const parameter = parameters[depth];
    if (!parameter) {
      const holds = facts.every((fact) => estimate(fact).min === 1n);
      // Intervals do not evaluate every operator, even on single values.
      exhaustive &&= holds;
      return holds;
    }
    const range = bounds.get(parameter) ?? parameter;
    const values = candidates(range, constants);
    exhaustive &&= !constrained.has(parameter) || Number(range.max) - Number(range.min) < values.length;
    for (const value of constrained.has(parameter) ? values : values.slice(0, 1)) {
      if (effort-- <= 0) break;
      chosen.set(parameter, point(value));
      if (choose(depth + 1)) return true;
    }
    chosen.delete(parameter);
    return false;
  };
  if (!choose(0)) return exhaustive && effort > 0 ? "none" : "unknown";
  return new Map([...chosen].map(([parameter, { min }]) => [parameter.name, BigInt(min)]));
}
