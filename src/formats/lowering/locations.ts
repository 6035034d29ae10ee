import { InputError } from "../../diagnostics/diagnostic.js";
import {
  all,
  and,
  conjuncts,
  evaluator,
  FALSE,
  not,
  some,
  substitution,
  TRUE,
  variablesOf,
  type Term,
} from "../../logic/index.js";
import { defaultValue, Solver } from "../../smt/index.js";
import { Branch } from "./branch.js";
import { stateOf, type System } from "./system.js";

export const MAX_LOCATIONS = 1024;
export const MAX_TRANSITIONS = 20_000;

export interface Location {
  readonly name: string;
  /** The control bits that are set here. */
  readonly bits: readonly Term[];
}

export interface Transition {
  readonly from: Location;
  readonly to: Location;
  /** Over counters and inputs. */
  readonly guard: Term;
  /** The counters that change, with linear forms over counters and inputs. */
  readonly updates: ReadonlyMap<Term, Term>;
}

/** An automaton with explicit locations. At `START` the counters have any values. */
export interface Graph {
  readonly counters: readonly Term[];
  /** Integers that take any value in each transition. */
  readonly inputs: readonly Term[];
  readonly locations: readonly Location[];
  readonly transitions: readonly Transition[];
}

export const START: Location = { name: "start", bits: [] };
export const ERROR: Location = { name: "failure", bits: [] };

export class TooManyLocations extends InputError {
  constructor(limit: number, what: string) {
    const hint = "chc, vmt and c keep the control symbolic, and have no such limit";
    super(`explicit locations would pass the limit of ${limit} ${what}`, undefined, hint);
  }
}

const tooManyLocations = (): InputError => new TooManyLocations(MAX_LOCATIONS, "locations");

/** One feasible way through the choices of a step. */
interface Way {
  readonly guard: Term;
  readonly values: readonly Term[];
}

const isBit = ({ sort }: Term): boolean => sort === "bool";
const keyOf = (terms: readonly Term[]): string => terms.map(({ id }) => id).join();

/** A disjunction that says once what all the guards have in common. */
function anyOf(guards: readonly Term[]): Term {
  const lists = guards.map(conjuncts);
  const common = lists[0].filter((part) => lists.every((list) => list.includes(part)));
  return and(...common, some(lists.map((list) => all(list.filter((part) => !common.includes(part))))));
}

class Explorer {
  readonly locations = [START, ERROR];
  readonly transitions: Transition[] = [];
  private readonly solver = new Solver();
  private ways = 0;

  constructor(private readonly isConvex: boolean) {}

  explore(system: System): void {
    const { parameters, registers, start, known, guard, error } = system;
    const state = stateOf(system);
    const bits = state.filter(isBit);
    const reached = new Map<string, Location>();
    const connect = (from: Location, condition: Term, next: readonly Term[]): void => {
      for (const { guard, values } of this.waysThrough(condition, next)) {
        const set = state.filter((_, i) => values[i] === TRUE);
        const to = reached.get(keyOf(set)) ?? this.newLocation(set);
        reached.set(keyOf(set), to);
        const changes = state.map((each, i) => [each, values[i]] as const);
        const updates = new Map(changes.filter(([each, value]) => !isBit(each) && value !== each));
        this.transitions.push({ from, to, guard, updates });
      }
    };
    connect(START, start, [...parameters, ...registers.map(({ variable, initial }) => initial ?? variable)]);
    for (const from of reached.values()) {
      const here = substitution(new Map(bits.map((bit) => [bit, from.bits.includes(bit) ? TRUE : FALSE])));
      this.solver.push();
      this.solver.assert(here(known));
      connect(from, here(guard), [...parameters, ...registers.map(({ next }) => next)].map(here));
      for (const way of this.waysThrough(here(error), [])) {
        this.transitions.push({ from, to: ERROR, guard: way.guard, updates: new Map() });
      }
      this.solver.pop();
    }
  }

  close(): void {
    this.solver.close();
  }

  private newLocation(bits: readonly Term[]): Location {
    const location = { name: `loc${this.locations.length - 1}`, bits };
    if (this.locations.push(location) > MAX_LOCATIONS) throw tooManyLocations();
    return location;
  }

  /** Asks the solver for one way after another. Those with the same effect are joined, unless guards must be convex. */
  private waysThrough(condition: Term, next: readonly Term[]): Way[] {
    const effects = new Map<string, { values: Term[]; guards: Set<Term> }>();
    const targets = new Set<string>();
    this.solver.push();
    this.solver.assert(condition);
    for (let branch = this.nextBranch(); branch; branch = this.nextBranch()) {
      branch.follow(condition);
      const values = next.map(branch.follow, branch);
      if (targets.add(keyOf(values.filter(isBit))).size > MAX_LOCATIONS) throw tooManyLocations();
      const conditions = [...branch.conditions];
      this.solver.assert(not(all(conditions)));
      const effect = effects.get(keyOf(values)) ?? { values, guards: new Set<Term>() };
      effects.set(keyOf(values), effect);
      // The bits that are left are inputs, and so free to be as the way needs them.
      effect.guards.add(all(conditions.filter((part) => !variablesOf(part).some(isBit))));
    }
    this.solver.pop();
    return [...effects.values()].flatMap(({ values, guards }) =>
      (this.isConvex ? [...guards] : [anyOf([...guards])]).map((guard) => ({ guard, values })),
    );
  }

  private nextBranch(): Branch | undefined {
    const answer = this.solver.check();
    if (answer === "unsat") return undefined;
    const model = answer === "sat" ? this.solver.model() : undefined;
    if (!model) throw new InputError("the solver ran out of memory while listing the transitions");
    if (++this.ways > MAX_TRANSITIONS) throw new TooManyLocations(MAX_TRANSITIONS, "transitions");
    return new Branch(
      evaluator((read) => model.get(read) ?? defaultValue(read)),
      this.isConvex,
    );
  }
}

/** The locations that feasible transitions reach, for each case in turn. Z3 must be loaded. */
export function graphOf(systems: readonly System[], isConvex: boolean): Graph {
  const explorer = new Explorer(isConvex);
  try {
    for (const system of systems) explorer.explore(system);
  } finally {
    explorer.close();
  }
  const { locations, transitions } = explorer;
  const counters = [...new Set(systems.flatMap(stateOf))].filter((each) => !isBit(each));
  const inputs = new Set(transitions.flatMap(readsOf).filter((read) => !counters.includes(read)));
  return { counters, inputs: [...inputs], locations, transitions };
}

export const readsOf = ({ guard, updates }: Transition): Term[] => variablesOf(guard, ...updates.values());
