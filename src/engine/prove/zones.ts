/**
 * An invariant for timed protocols at fixed sizes. The counters that seldom change, and the flags that steer them, make
 * up a location. Each location gets a zone: bounds on the timers and their differences, and which flags are equal.
 */
import type { Automaton } from "../../automaton/automaton.js";
import {
  all,
  and,
  bool,
  eq,
  evaluator,
  iff,
  implies,
  int,
  le,
  ne,
  not,
  some,
  sub,
  substitution,
  variablesOf,
  type Term,
} from "../../logic/index.js";
import { groupBy } from "../../group-by.js";
import { Sampler } from "./samples/sampler.js";
import type { Table } from "./samples/table.js";
import { afterStep, solverFor } from "./system.js";

const STEPS = 20_000;
const EFFORT = 2e6;
const MAX_STAGE_VALUES = 32;
const MAX_TIMERS = 6;
const MAX_LOCATIONS = 200;
const MAX_QUERIES = 1000;
const QUERIES_PER_REVIEW = 50;
/** A bound that the solver has pushed so often is given up. */
const MAX_PUSHES = 24;

type Values = (term: Term) => bigint;

interface Parts {
  readonly control: readonly Term[];
  /** The terms that get an upper bound. */
  readonly measures: readonly Term[];
  readonly flags: readonly Term[];
}

class Zone {
  readonly location: ReadonlyMap<Term, Term>;
  private readonly highest: Map<Term, { value: bigint; pushes: number }>;
  /** The members of a group are true together or false together. */
  private groups: Term[][];

  constructor({ control, measures, flags }: Parts, first: Values) {
    const constant = (own: Term): Term => (own.sort === "bool" ? bool(first(own) === 1n) : int(first(own)));
    this.location = new Map(control.map((own) => [own, constant(own)]));
    this.highest = new Map(measures.map((measure) => [measure, { value: first(measure), pushes: 0 }]));
    this.groups = [[bool(true), ...flags.map((flag) => (first(flag) === 1n ? flag : not(flag)))]];
  }

  get isHere(): Term {
    return all([...this.location].map(([own, value]) => eq(own, value)));
  }

  get facts(): Term {
    const bounds = [...this.highest].map(([measure, { value }]) => le(measure, int(value)));
    return all([...bounds, ...this.groups.flatMap(([leader, ...others]) => others.map((flag) => iff(leader, flag)))]);
  }

  include(state: Values, isSample: boolean): void {
    for (const [measure, bound] of this.highest) {
      if (state(measure) <= bound.value) continue;
      bound.value = state(measure);
      if (!isSample && ++bound.pushes > MAX_PUSHES) this.highest.delete(measure);
    }
    this.groups = this.groups
      .flatMap((group) => [...groupBy(group, state).values()])
      .filter(({ length }) => length > 1);
  }
}

function partsOf({ states }: Automaton, samples: Table): Parts | undefined {
  const numbers = states.filter(({ variable }) => variable.sort === "int");
  const rates = numbers.map(({ variable, next }) => samples.share(ne(variable, next)));
  const stages = numbers.filter(
    ({ variable: { min, max } }, i) =>
      Number(max) - Number(min) < MAX_STAGE_VALUES && 2 * rates[i] < Math.max(...rates),
  );
  const timers = numbers.filter((number) => !stages.includes(number)).map(({ variable }) => variable);
  if (stages.length === 0 || timers.length > MAX_TIMERS) return undefined;
  const steering = new Set(variablesOf(...stages.map(({ next }) => next)));
  const flags = states.map(({ variable }) => variable).filter(({ sort }) => sort === "bool");
  const ends = [int(0), ...timers];
  return {
    control: [...stages.map(({ variable }) => variable), ...flags.filter((flag) => steering.has(flag))],
    measures: ends.flatMap((a) => ends.filter((b) => b !== a).map((b) => sub(a, b))),
    flags: flags.filter((flag) => !steering.has(flag)),
  };
}

class Zones {
  private readonly zones = new Map<string, Zone>();
  /** Those from which a step may still lead out of all zones. */
  private readonly open = new Set<Zone>();

  constructor(private readonly parts: Parts) {}

  get invariant(): Term[] {
    const zones = [...this.zones.values()];
    return [some(zones.map(({ isHere }) => isHere)), ...zones.map(({ isHere, facts }) => implies(isHere, facts))];
  }

  include(state: Values, isSample: boolean): void {
    const key = this.parts.control.map(state).join();
    const zone = this.zones.get(key) ?? new Zone(this.parts, state);
    zone.include(state, isSample);
    this.zones.set(key, zone);
    this.open.add(zone);
  }

  /** Widens the zones until no step leaves them, and says whether it got there. It stops once they admit all `errors`. */
  close(automaton: Automaton, errors: () => readonly Term[]): boolean {
    const [solver, next] = [solverFor(automaton), afterStep(automaton)];
    const isExcluded = (error: Term): boolean => solver.check([error, all(this.invariant)], EFFORT) === "unsat";
    for (let queries = 0; queries < MAX_QUERIES && this.zones.size <= MAX_LOCATIONS; queries++) {
      const [zone] = this.open;
      if (!zone || (queries % QUERIES_PER_REVIEW === 0 && !errors().some(isExcluded))) break;
      const leaves = and(zone.facts, automaton.guard, not(next(all(this.invariant))));
      solver.push();
      const answer = solver.check([zone.isHere, substitution(zone.location)(leaves)], EFFORT);
      if (answer === "sat") this.include((term) => solver.model().value(next(term)), false);
      solver.pop();
      if (answer === "unknown") break;
      if (answer === "unsat") this.open.delete(zone);
    }
    solver.close();
    return this.open.size === 0;
  }
}

/** `errors` gives the conditions that are still to be excluded. Like any guess, it has yet to be validated. */
export function zoneInvariant(automaton: Automaton, errors: () => readonly Term[]): Term[] | undefined {
  const { parameters, states } = automaton;
  if (parameters.length > 0 || states.some(({ variable }) => variable.sort === "array")) return undefined;
  const sampler = new Sampler(automaton, [], [], 0);
  sampler.explore(STEPS);
  const { pool } = sampler;
  const parts = partsOf(automaton, pool);
  if (!parts) return undefined;
  const zones = new Zones(parts);
  const columns = new Map(states.map(({ variable }) => [variable, pool.column(variable)]));
  for (const row of pool.rows.keys())
    zones.include(
      evaluator((own) => BigInt(columns.get(own)?.[row] ?? 0)),
      true,
    );
  return zones.close(automaton, errors) ? zones.invariant : undefined;
}
