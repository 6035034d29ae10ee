import { InputError } from "../../diagnostics/diagnostic.js";
import type { Span } from "../../diagnostics/source.js";
import { int } from "../../logic/index.js";
import { constraintOf, Polyhedron, type Constraint } from "./polyhedron.js";
import { inProportion, Rational } from "./rational.js";
import type { Family, Gap } from "./schedule.js";

const { ONE } = Rational;

/** A constraint over the offsets and then one second, as bounds on differences. */
export function gapsOf({ coefficients, is }: Constraint, span: Span): Gap<Rational>[] {
  const offsets = coefficients.slice(0, -1);
  const [later, earlier] = [1, -1].map((sign) => [...offsets.keys()].filter((at) => offsets[at].sign === sign));
  const [size = ONE, ...others] = [...later.map((at) => offsets[at]), ...earlier.map((at) => offsets[at].negated)];
  if (later.length > 1 || earlier.length > 1 || others.some((other) => other.compare(size) !== 0)) {
    throw new InputError("this relation is too general", span, "bound one offset, or the difference of two");
  }
  const gap = { clock: earlier.at(0), other: later.at(0), most: coefficients[offsets.length].over(size) };
  return is === "=" ? [gap, { clock: gap.other, other: gap.clock, most: gap.most.negated }] : [gap];
}

/** Whether some offsets fit the gaps, each from 0 up and below its period in seconds, if that is known. */
export function offsetsExist(gaps: readonly Gap<Rational>[], periods: readonly (Rational | undefined)[]): boolean {
  const [second, size] = [periods.length, periods.length + 1];
  const entry = (at: number | undefined, value: Rational): [number, Rational][] =>
    at === undefined ? [] : [[at, value]];
  const constraints = [
    constraintOf(size, entry(second, ONE), ">"),
    ...periods.map((_, at) => constraintOf(size, entry(at, ONE), ">=")),
    ...periods.flatMap((period, at) =>
      period ? constraintOf(size, [[second, period], ...entry(at, ONE.negated)], ">") : [],
    ),
    ...gaps.map(({ clock, other, most }) =>
      constraintOf(size, [[second, most], ...entry(other, ONE), ...entry(clock, ONE.negated)], ">="),
    ),
  ];
  return !new Polyhedron(size, constraints).isEmpty;
}

/** Measures periods and gaps in the longest unit that makes them all whole. */
export function familyOf(periods: ReadonlyMap<number, Rational>, gaps: readonly Gap<Rational>[]): Family {
  const times = inProportion([...periods.values(), ...gaps.map(({ most }) => most)]).map(int);
  return {
    periods: new Map([...periods.keys()].map((clock, i) => [clock, times[i]])),
    gaps: gaps.map((gap, i) => ({ ...gap, most: times[periods.size + i] })),
  };
}
