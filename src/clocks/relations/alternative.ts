/** From the relations of one alternative to its schedule, with ratios over generics left symbolic where they can be. */
import { alg, Graph } from "@dagrejs/graphlib";
import { InputError } from "../../diagnostics/diagnostic.js";
import type { Span } from "../../diagnostics/source.js";
import {
  all,
  and,
  conjuncts,
  eq,
  FALSE,
  gt,
  indicator,
  isConstant,
  le,
  lt,
  mul,
  ONE,
  or,
  scale,
  sub,
  TRUE,
  ZERO,
  type Term,
} from "../../logic/index.js";
import type { NamedClocks } from "./named.js";
import { gapsOf } from "./offsets.js";
import { constraintOf, type Constraint } from "./polyhedron.js";
import { inProportion, Rational } from "./rational.js";
import type { Family, RateBound, Schedule } from "./schedule.js";
import type { Relation, Summand } from "./spec.js";
import { Timing } from "./timing.js";

export interface Setting {
  readonly clocks: NamedClocks;
  factorOf(span: Span): Term;
  /** Gives a term's value in this case of the generics, and makes other cases of its other values. */
  constantOf(term: Term): bigint;
}

/** The variable that a summand multiplies. The one after the clocks is the unit. */
const variableOf = ({ clock }: Summand, { clocks }: Setting): number =>
  clock ? clocks.numberOf(clock) : clocks.inputs.length;

function constraintFrom({ summands, is }: Relation, setting: Setting): Constraint {
  const entries = summands.map((summand) => {
    const factor = summand.generic ? setting.constantOf(setting.factorOf(summand.generic)) : 1n;
    return [variableOf(summand, setting), summand.scale.times(new Rational(factor))] as const;
  });
  return constraintOf(setting.clocks.inputs.length + 1, entries, is);
}

/** Whether no other relations tie its two clocks together. It then cannot contradict them, whatever its ratio. */
function isBridge(relation: Relation, relations: readonly Relation[], setting: Setting): boolean {
  const nodesOf = ({ summands }: Relation): string[] => summands.map((summand) => `${variableOf(summand, setting)}`);
  const graph = new Graph({ directed: false });
  for (const other of relations) if (other !== relation && other.dimension === "rate") graph.setPath(nodesOf(other));
  const [first, second] = nodesOf(relation);
  return first !== second && !alg.components(graph).some((part) => part.includes(first) && part.includes(second));
}

/** The relation as a ratio of two clocks, if that ratio depends on generics. */
function symbolicRatio({ dimension, summands }: Relation, setting: Setting): RateBound | undefined {
  const [lesser, greater] = [-1, 1].map((sign) => summands.find((summand) => summand.scale.sign === sign));
  if (dimension !== "rate" || summands.length !== 2 || !lesser?.clock || !greater?.clock) return undefined;
  const scales = inProportion([lesser.scale.negated, greater.scale]);
  const [left, right] = [lesser, greater].map(({ generic }, i) =>
    scale(scales[i], generic ? setting.factorOf(generic) : ONE),
  );
  if (isConstant(left) && isConstant(right)) return undefined;
  return { left, clock: variableOf(lesser, setting), right, other: variableOf(greater, setting) };
}

/** Makes one family of the two that an equality ties together. */
function joined(timing: Timing, families: readonly Family[], { left, clock, right, other }: RateBound): Family[] {
  const [first, second] = [clock, other].map((member) => families.filter(({ periods }) => periods.has(member))[0]);
  const stretched = ({ periods }: Family, factor: Term): [number, Term][] =>
    [...periods].map(([member, period]) => [member, mul(period, factor)]);
  const periods = new Map([
    ...stretched(first, mul(second.periods.get(other) ?? ONE, left)),
    ...stretched(second, mul(first.periods.get(clock) ?? ONE, right)),
  ]);
  return [...families.filter((family) => family !== first && family !== second), timing.familyWith(periods)];
}

/** The relations whose ratios stay symbolic. The generics in all others get a case for each value. */
function symbolicRatios(relations: readonly Relation[], setting: Setting): Map<Relation, RateBound> {
  const ratios = new Map<Relation, RateBound>();
  // Whether a time fits into a period depends on the ratio.
  const isTime = ({ clock, scale: size }: Summand): boolean => !clock && size.sign !== 0;
  if (relations.some(({ dimension, summands }) => dimension === "time" && summands.some(isTime))) return ratios;
  for (const relation of relations) {
    const ratio = symbolicRatio(relation, setting);
    if (ratio && isBridge(relation, relations, setting)) ratios.set(relation, ratio);
  }
  return ratios;
}

/** Whether some frequencies above 0 are in that ratio, or within that bound. */
function isSolvable(is: Relation["is"], { left, right }: RateBound): Term {
  const zeros = and(eq(left, ZERO), eq(right, ZERO));
  if (is === ">=") return or(gt(right, ZERO), lt(left, ZERO), zeros);
  return or(and(gt(left, ZERO), gt(right, ZERO)), and(lt(left, ZERO), lt(right, ZERO)), zeros);
}

function timingOf(relations: readonly Relation[], setting: Setting): Timing {
  const [rates, times] = ["rate", "time"].map((wanted) => relations.filter(({ dimension }) => dimension === wanted));
  return Timing.of(
    setting.clocks.inputs.length,
    rates.map((relation) => constraintFrom(relation, setting)),
    times.flatMap((relation) => gapsOf(constraintFrom(relation, setting), relation.span)),
  );
}

/** Rules out whole ranges of the generics at once, where one case for each value would never come to an end. */
function mayHold(relations: readonly Relation[], setting: Setting): Term {
  const isFixed = ({ summands }: Relation): boolean =>
    summands.every(({ generic }) => !generic || isConstant(setting.factorOf(generic)));
  const fixed = timingOf(relations.filter(isFixed), setting);
  if (fixed.isImpossible) return FALSE;
  const fits = (relation: Relation): Term => {
    const ratio = symbolicRatio(relation, setting);
    if (!ratio) return TRUE;
    const { left, right } = ratio;
    const { low, high } = fixed.ratio(ratio.clock, ratio.other);
    const excess = ({ numerator, denominator }: Rational): Term =>
      sub(scale(denominator, right), scale(numerator, left));
    const inRange = and(le(ZERO, excess(low)), high && relation.is === "=" ? le(excess(high), ZERO) : TRUE);
    return and(isSolvable(relation.is, ratio), or(le(left, ZERO), inRange));
  };
  return all(relations.map(fits));
}

/** It covers all that the relations allow. There is none if they are impossible. */
export function coveringSchedules(relations: readonly Relation[], setting: Setting): Schedule[] {
  const symbolic = symbolicRatios(relations, setting);
  const holds = (condition: Term): boolean => setting.constantOf(indicator(condition)) === 1n;
  if (!conjuncts(mayHold(relations, setting)).every(holds)) return [];
  const ratios = [...symbolic].filter(([, { left, right }]) => holds(and(gt(left, ZERO), gt(right, ZERO))));
  const timing = timingOf(
    relations.filter((relation) => !symbolic.has(relation)),
    setting,
  );
  if (timing.isImpossible) return [];
  if (timing.samples.length === 0) {
    const span = relations.findLast(({ dimension }) => dimension === "time")?.span;
    throw new InputError(
      "no frequencies were found at which the offsets of --clocks fit",
      span,
      "give the frequencies",
    );
  }
  const { families, bounds } = timing.schedule;
  const [equal, unequal] = ["=", ">="].map((wanted) =>
    ratios.filter(([{ is }]) => is === wanted).map(([, ratio]) => ratio),
  );
  const merged = equal.reduce((known, ratio) => joined(timing, known, ratio), families);
  return [{ families: merged, bounds: [...bounds, ...unequal] }];
}

/** Each of their runs is one that real clocks make. All generics must be fixed. */
export function definiteSchedules(relations: readonly Relation[], setting: Setting): Schedule[] {
  const timing = timingOf(relations, setting);
  return timing.isImpossible ? [] : timing.samples.map(({ schedule }) => schedule);
}
