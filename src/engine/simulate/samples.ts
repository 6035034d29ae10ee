import type { Automaton } from "../../automaton/automaton.js";
import { merged } from "../../automaton/values.js";
import { evaluator, TooLarge, type Term, type Valuation } from "../../logic/index.js";
import { Sizes } from "../parameters/sizes.js";
import { Random } from "../random.js";
import { valuationOf, type Machine } from "./machine.js";
import { Memory } from "./memory.js";
import { Simulator } from "./simulator.js";

export interface Sample {
  /** The parameters, a reachable state, and inputs that satisfy the guard. */
  readonly values: Valuation;
  /** The values there of the terms that were asked for. */
  readonly terms: readonly bigint[];
}

export interface SampleRequest {
  /** The most samples wanted. */
  readonly count: number;
  readonly seed?: number;
  readonly deadline?: number;
  readonly hints?: readonly Valuation[];
  readonly terms?: readonly Term[];
}

const SAMPLES_PER_SIZE = 24;
const RUN_LENGTHS = [12, 60, 150, 300];
const REACHES = [2, 3, 4, 6, 9, 14];

/**
 * Distinct states from a few runs at one size. States with the same flags and zeros form a class, and the classes take
 * turns, so that rare situations are not crowded out.
 */
function statesAt(simulator: Simulator, machine: Machine, random: Random, seen: Set<string>): Valuation[] {
  const { states } = machine.automaton;
  const classes = new Map<string, { visits: number; kept: Map<string, Valuation> }>();
  const size = [...machine.parameters.values()].join();
  const record = (): void => {
    const scalars = machine.slots.slice(0, states.length).filter((slot) => !(slot instanceof Memory));
    const kind = scalars.map((slot) => (slot ? 1 : 0)).join("");
    const members = classes.get(kind) ?? { visits: 0, kept: new Map() };
    classes.set(kind, members);
    if (!random.chance(4 / ++members.visits)) return;
    const key = `${size} ${scalars.join()}`;
    if (!seen.has(key)) members.kept.set(key, valuationOf(machine.compiled.variables, machine.slots));
  };
  for (const length of RUN_LENGTHS) simulator.run(machine, length, () => undefined, record);
  const ranked = [...classes].flatMap(([kind, { kept }]) =>
    [...kept].reverse().map(([key, values], turn) => {
      const rank = turn + random.fraction() + (seen.has(kind) ? 1 : 0);
      return { kind, key, values, rank };
    }),
  );
  const chosen = ranked.sort((a, b) => a.rank - b.rank).slice(0, SAMPLES_PER_SIZE);
  for (const { kind, key } of chosen) seen.add(kind).add(key);
  return chosen.map(({ values }) => merged(machine.parameters, values));
}

function withTerms(values: Valuation, terms: readonly Term[]): Sample[] {
  try {
    return [{ values, terms: terms.map(evaluator(values)) }];
  } catch (error) {
    if (error instanceof TooLarge) return [];
    throw error;
  }
}

/** Distinct reachable states at many values of the parameters, from which invariants can be guessed. */
export function sampleStates(automaton: Automaton, request: SampleRequest): Sample[] {
  const { count, seed = 0, deadline = Infinity, hints = [], terms = [] } = request;
  const random = new Random(seed);
  const simulator = new Simulator(automaton, random);
  const sizes = new Sizes(automaton, hints, random);
  const seen = new Set<string>();
  const samples: Sample[] = [];
  const rounds = 8 + (3 * count) / SAMPLES_PER_SIZE;
  for (let round = 0; round < rounds && samples.length < count && Date.now() < deadline; round++) {
    const parameters = round % 4 === 0 ? sizes.next() : sizes.varied(random.pick(REACHES));
    const states = parameters && simulator.at(parameters, (machine) => statesAt(simulator, machine, random, seen));
    samples.push(...(states ?? []).flatMap((values) => withTerms(values, terms)));
  }
  return samples.slice(0, count);
}
