/** Reasoning about generics by intervals. It is sound but incomplete, and needs no solver. */
import {
  all,
  boundsFrom,
  estimator,
  isFiniteBound,
  lengthInBits,
  meet,
  not,
  point,
  powerOfTwo,
  variablesOf,
  type Interval,
  type Term,
} from "../../logic/index.js";

export type Bounds = ReadonlyMap<Term, Interval>;

function learn(bounds: Map<Term, Interval>, fact: Term, holds: boolean): void {
  const narrow = (term: Term, to: Interval): void => void bounds.set(term, meet(bounds.get(term) ?? term, to));
  if (fact.op === "not") return learn(bounds, fact.args[0], !holds);
  narrow(fact, point(holds ? 1n : 0n));
  if (fact.op === (holds ? "and" : "or")) fact.args.forEach((part) => learn(bounds, part, holds));
  if (fact.op !== "le" && fact.op !== "eq") return;
  const [subject, { value }] = fact.args;
  narrow(subject, boundsFrom(fact, holds));
  const { min, max } = bounds.get(subject) ?? subject;
  if (fact.op === "eq" && !holds)
    narrow(subject, { min: min === value ? value + 1n : min, max: max === value ? value - 1n : max });
}

/** `bounds`, narrowed by what the facts say outright. */
export function narrowed(bounds: Bounds, facts: readonly Term[]): Bounds {
  const result = new Map(bounds);
  facts.forEach((fact) => learn(result, fact, true));
  // A clause says something once all its other parts are ruled out.
  for (const clause of facts.filter((fact) => fact.op === "or" || not(fact).op === "and")) {
    const parts = clause.op === "or" ? clause.args : not(clause).args.map(not);
    const estimate = estimator(result);
    const open = parts.filter((part) => estimate(part).max !== 0n);
    if (open.length === 1) learn(result, open[0], true);
  }
  return result;
}

export const isContradictory = (bounds: Bounds): boolean => [...bounds.values()].some(({ min, max }) => min > max);

export type Stretch = readonly [from: bigint, to: bigint];

const SMALL = 33n;

/** Cuts `[from, to]` so that each small number, each power of two and its neighbours stand alone. */
export function cutAtPowers(from: bigint, to: bigint): Stretch[] {
  const alone = new Set<bigint>();
  for (let value = -1n; value <= SMALL; value++) alone.add(value);
  for (let bits = 6n; bits <= lengthInBits(to); bits++) [-1n, 0n, 1n].forEach((by) => alone.add(powerOfTwo(bits) + by));
  const stretches: Stretch[] = [];
  let next = from;
  for (const value of alone) {
    if (value < from || value > to) continue;
    if (next < value) stretches.push([next, value - 1n]);
    stretches.push([value, value]);
    next = value + 1n;
  }
  return next <= to ? [...stretches, [next, to]] : stretches;
}

type Estimate = (term: Term) => Interval;

/** Refutes claims about one variable, stretch by stretch of the values that the facts leave it. */
export class Stretches {
  private readonly estimates = new Map<Term, readonly Estimate[]>();

  constructor(
    private readonly facts: readonly Term[],
    private readonly bounds: Bounds,
  ) {}

  refutes(claim: Term): boolean {
    const [subject, ...others] = variablesOf(claim);
    return (
      !!subject && others.length === 0 && this.estimatesOf(subject).every((estimate) => estimate(claim).max === 0n)
    );
  }

  private estimatesOf(subject: Term): readonly Estimate[] {
    let estimates = this.estimates.get(subject);
    if (!estimates) {
      const { min, max } = this.bounds.get(subject) ?? subject;
      const about = all(this.facts.filter((fact) => variablesOf(fact).includes(subject)));
      const stretches = isFiniteBound(min) && isFiniteBound(max) ? cutAtPowers(min, max) : [[min, max]];
      estimates = stretches
        .map(([from, to]) => estimator(new Map([[subject, { min: from, max: to }]])))
        .filter((estimate) => estimate(about).max !== 0n);
      this.estimates.set(subject, estimates);
    }
    return estimates;
  }
}

/** Whether `fact` is a bound that `other` tightens. */
export function isLooser(fact: Term, other: Term): boolean {
  const negated = fact.op === "not";
  const [a, b] = negated && other.op === "not" ? [fact.args[0], other.args[0]] : [fact, other];
  if (a.op !== "le" || b.op !== "le" || a.args[0] !== b.args[0]) return false;
  return negated ? a.args[1].value < b.args[1].value : a.args[1].value > b.args[1].value;
}
