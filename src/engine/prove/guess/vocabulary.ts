import type { Automaton, StateVariable } from "../../../automaton/automaton.js";
import { add, bitAt, eq, indicator, offset, select, sub, xor, ZERO, type Term } from "../../../logic/index.js";
import type { Sampler } from "../samples/sampler.js";
import type { Table } from "../samples/table.js";
import { isBitwise, lengthOf, POSITION } from "../system.js";
import { Counters } from "./counters.js";
import { COSTS, MAX_GAP, type Description } from "./description.js";
import { Equations } from "./equations.js";
import type { Features } from "./features.js";
import { Relations } from "./relations.js";
import { multiples, seedsOf, type Seed } from "./seeds.js";
import { Words } from "./words.js";

/** A counter with no more values than this is told apart at each of them. */
const SMALL_RANGE = 40n;

/** The conditions from which lemmas about an automaton are made. */
export class Vocabulary {
  private readonly counters: Counters;
  private readonly equations: Equations;
  private readonly relations: Relations;
  private readonly words: Words;
  private readonly tallies: readonly Term[];
  private readonly multiples: readonly Term[];

  constructor(
    automaton: Automaton,
    private readonly features: Features,
    { focus, pool }: Sampler,
  ) {
    this.counters = new Counters(automaton, features, focus);
    this.equations = new Equations(features, this.counters, focus);
    this.relations = new Relations(features, this.counters, focus);
    this.tallies = this.equations.tallies.map((flags) => add(...flags.map(indicator)));
    this.multiples = multiples(automaton.legal, features);
    this.words = new Words(automaton, features, this.counters, this.tallies, pool);
  }

  seeds(table: Table): Seed[] {
    return seedsOf(this.features, this.counters, [...this.equations.seeds(), ...this.multiples], table);
  }

  /** The variables that matter where these do. */
  companionsOf(variables: readonly Term[]): Term[] {
    const twins = variables.flatMap((variable) => this.counters.twins.get(variable) ?? []);
    const tallies = this.equations.tallies.filter((flags) => flags.some((flag) => variables.includes(flag)));
    return [...this.features.phases, ...twins, ...tallies.flat()];
  }

  /** With `indexed`, it also speaks of the bit or cell at `POSITION` of those variables. */
  describe(description: Description, indexed: readonly StateVariable[]): void {
    const bits = indexed.flatMap(({ variable, width }) =>
      variable.sort === "int" && width ? bitAt(variable, POSITION, width) : [],
    );
    const cells = indexed.flatMap(({ variable }) => (variable.sort === "array" ? select(variable, POSITION) : []));
    // The indexes of a vector may run against its bits.
    const mirrored = indexed
      .filter(({ indexes }) => !indexes)
      .map((vector) => sub(offset(lengthOf(vector), -1), POSITION));
    const places = indexed.length > 0 ? [...new Set([POSITION, ...mirrored])] : [];
    const rings = this.counters.rings.map((ring) => {
      const isIndexRing = indexed.some((state) => ring.size === lengthOf(state));
      return isIndexRing ? { ...ring, pointers: [...ring.pointers, ...places] } : ring;
    });
    this.describeConditions(description, bits);
    for (const number of [...this.features.numbers, ...cells, ...places]) this.describeSize(description, number);
    this.describeApproaches(description);
    this.words.describe(description, cells);
    this.equations.describe(description);
    this.relations.describe(description, [...this.counters.distinct, ...this.tallies, ...cells, ...places], rings);
  }

  private describeConditions(description: Description, bits: readonly Term[]): void {
    const { conditions, phases } = this.features;
    for (const condition of [...conditions, ...bits]) {
      const cost = phases.includes(condition) ? COSTS.phase : condition.op === "var" ? COSTS.flag : COSTS.condition;
      description.add(condition, cost + (isBitwise(condition) ? COSTS.pattern : 0), true);
    }
    const near = conditions.filter((condition) => description.subject.strangersIn(condition) === 0);
    for (const bit of bits) for (const other of [...near, ...bits]) description.add(xor(bit, other), COSTS.difference);
  }

  private describeApproaches(description: Description): void {
    const { approaches, levels } = this.counters;
    for (const equation of approaches.flatMap((approach) => levels.map((level) => eq(level, approach)))) {
      if (description.subject.value(equation) === 1n) description.add(equation, COSTS.flag, true);
    }
  }

  private describeSize(description: Description, number: Term): void {
    const { counters } = this;
    const reach = number.min >= -SMALL_RANGE && number.max <= SMALL_RANGE ? SMALL_RANGE : MAX_GAP;
    const surcharge = counters.isPattern(number) ? COSTS.pattern : counters.ringOf(number) ? COSTS.absolute : 0;
    description.addBounds(number, description.subject.value(number), reach, COSTS.condition + surcharge, true);
    description.add(eq(number, ZERO), COSTS.condition + (counters.isPattern(number) ? COSTS.pattern : 0), true);
  }
}
