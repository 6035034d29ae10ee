import type { Automaton } from "../../../automaton/automaton.js";
import { not, TRUE, type Concrete, type Term, type Valuation } from "../../../logic/index.js";
import { Random } from "../../random.js";
import type { Slot } from "../../simulate/compile.js";
import type { Word } from "../../simulate/dialect.js";
import type { Machine } from "../../simulate/machine.js";
import { Memory } from "../../simulate/memory.js";
import { Simulator } from "../../simulate/simulator.js";
import { POSITION } from "../system.js";
import { intersection, membersOf, spread } from "./bits.js";
import { Novelty } from "./novelty.js";
import { SampleSizes } from "./sizes.js";
import { Table, toWord, type Row } from "./table.js";

/** The very short runs show the many ways to power up. */
const RUN_LENGTHS = [4, 12, 40, 100, 250, 0, 0, 0, 1, 1, 2];
const STEPS_PER_SIZE = RUN_LENGTHS.reduce((a, b) => a + b);
/** The runs that go on from a novel state. */
const BRANCH_LENGTHS = [1, 1, 2, 2, 3, 6];
const ADMITTED_LENGTHS = [4, 12, 40];
const MAX_RESUMED = 24;
const FOCUS_SIZE = 1024;
const NOISE_SIZE = 512;
const NOISE_PER_SIZE = 24;
const MAX_POOL = 50_000;
/** Wider vectors than this are slow, and teach nothing new. */
const LARGEST = 1n << 1100n;
const POSITIONS = [-1, 0, 0, 1, 1, 2, 2, 3, 4, 5, 6];

function copyOf(slot: Slot | Concrete): Word | Memory {
  if (typeof slot !== "object") return toWord(slot);
  const { fill, cells } = slot as Memory;
  const copy = new Memory(toWord(fill));
  for (const [index, element] of cells) copy.cells.set(toWord(index), toWord(element));
  return copy;
}

const concreteOf = (value: Word | Memory): Concrete => (value instanceof Memory ? value.toTable() : BigInt(value));

/** States from random runs at many sizes, which no lemma may exclude. */
export class Sampler {
  /** All samples. */
  readonly pool: Table;
  /** The few on which guesses are made. A row of the pool joins them when it refutes a guess. */
  readonly focus: Table;
  /** States whose variables come from different samples of one size. Most are unreachable. */
  readonly noise: Table;
  private readonly random: Random;
  private readonly simulator: Simulator;
  private readonly sizes: SampleSizes;
  private readonly novelty: Novelty;
  private readonly visits = new Map<number, number>();
  /** The novel samples at the present size from which no run has gone on yet. */
  private frontier: Row[] = [];

  constructor(
    private readonly automaton: Automaton,
    landmarks: readonly Term[],
    hints: readonly Valuation[],
    seed: number,
  ) {
    const { parameters, states, inputs } = automaton;
    const variables = [...parameters, ...[...states, ...inputs].map(({ variable }) => variable), POSITION];
    [this.pool, this.focus, this.noise] = [new Table(variables), new Table(variables), new Table(variables)];
    this.random = new Random(seed);
    this.simulator = new Simulator(automaton, this.random);
    this.sizes = new SampleSizes(automaton, landmarks, hints, this.random);
    this.novelty = new Novelty(states);
  }

  /** Simulates about this many steps from the start, and at most twice as many from novel states. */
  explore(steps: number): void {
    const { pool } = this;
    let spare = 2 * steps;
    for (let done = 0; done < steps && pool.rows.length < MAX_POOL; done += STEPS_PER_SIZE) {
      const [parameters, first] = [this.sizes.next(), pool.rows.length];
      if (parameters) this.exploreAt(parameters);
      this.addNoise(pool.rows.slice(first));
      if (parameters) this.simulate(parameters, (machine) => (spare -= this.branch(machine, spare)));
    }
    this.focus.rows.push(...spread(pool.rows, FOCUS_SIZE));
  }

  /** Takes a state for reachable, and with it those of a few runs from there. */
  admit(valueOf: (variable: Term) => Concrete): void {
    const row = this.pool.variables.map((variable) => copyOf(valueOf(variable)));
    this.pool.rows.push(row);
    this.focus.rows.push(row);
    this.exploreAt(this.parametersOf(row));
    this.simulate(this.parametersOf(row), (machine) => {
      for (const length of ADMITTED_LENGTHS) this.runFrom(machine, row, length);
    });
  }

  /** Goes on from some samples that satisfy all `conditions`. The first step gives the flags among the inputs these values. */
  resume(conditions: readonly Term[], valueOf: (input: Term) => bigint): void {
    const { pool, random } = this;
    const rows = membersOf([TRUE, ...conditions].map((condition) => pool.where(condition)).reduce(intersection));
    for (let i = 0; i < Math.min(MAX_RESUMED, 2 * rows.length); i++) {
      const row = pool.rows[random.pick(rows)];
      this.simulate(this.parametersOf(row), (machine) => {
        this.restore(machine, row);
        this.setFlags(machine, (input) => valueOf(input) === 1n);
        if (!machine.evaluate()) return;
        machine.advance();
        this.frontier = [this.keep(machine)];
        this.branch(machine, STEPS_PER_SIZE);
      });
    }
  }

  /** Whether a lemma holds in all samples. If not, the focus learns why. */
  confirms(lemma: Term): boolean {
    const rows = membersOf(this.pool.where(not(lemma)));
    for (let i = 0; i < Math.min(rows.length, 4); i++) this.focus.rows.push(this.pool.rows[this.random.pick(rows)]);
    return rows.length === 0;
  }

  private addNoise(rows: readonly Row[]): void {
    const { noise, random } = this;
    for (let i = 0; i < Math.min(rows.length, NOISE_PER_SIZE) && noise.rows.length < NOISE_SIZE; i++) {
      noise.rows.push(noise.variables.map((_, slot) => random.pick(rows)[slot]));
    }
  }

  private parametersOf(row: Row): Valuation {
    return new Map(this.automaton.parameters.map(({ name }, slot) => [name, concreteOf(row[slot])]));
  }

  private simulate(parameters: Valuation, work: (machine: Machine) => void): void {
    this.simulator.at(parameters, (machine) => {
      if (machine.ranges.every(({ max }) => max < LARGEST || max === Infinity)) work(machine);
    });
  }

  private exploreAt(parameters: Valuation): void {
    this.frontier = [];
    this.simulate(parameters, (machine) => {
      const record = (): void => this.record(machine);
      for (const length of RUN_LENGTHS) this.simulator.run(machine, length, () => undefined, record);
    });
  }

  /** Goes on from the novel samples, and from those that this finds. It returns the number of steps. */
  private branch(machine: Machine, most: number): number {
    let steps = 0;
    for (let row = this.frontier.pop(); row && steps < most; row = this.frontier.pop()) {
      for (const length of BRANCH_LENGTHS) steps += this.runFrom(machine, row, length);
    }
    return steps;
  }

  /** Unlike in a run from the start, each flag among the inputs is as likely to be set as not. */
  private runFrom(machine: Machine, row: Row, length: number): number {
    const stimulus = this.simulator.stimulus(machine);
    this.restore(machine, row);
    for (let step = 0; step < length; step++) {
      if (!stimulus.choose(() => undefined)) return step + 1;
      if (step === 0 || this.random.chance(0.5)) {
        this.setFlags(machine, () => this.random.chance(0.5));
        if (!machine.evaluate()) continue;
      }
      machine.advance();
      this.record(machine);
    }
    return length;
  }

  private restore(machine: Machine, row: Row): void {
    const { length } = this.automaton.parameters;
    machine.compiled.variables.forEach((_, slot) => {
      const value = row[length + slot];
      if (typeof value === "number" && !machine.dialect.isExact) machine.slots[slot] = value;
      else machine.set(slot, concreteOf(value));
    });
  }

  private setFlags(machine: Machine, isSet: (input: Term) => boolean): void {
    const { states, inputs } = this.automaton;
    inputs.forEach(({ variable }, i) => {
      if (variable.sort === "bool") machine.slots[states.length + i] = isSet(variable) ? 1 : 0;
    });
  }

  /** Keeps the machine's state if it is novel, and otherwise the less likely the more its like were seen. */
  private record(machine: Machine): void {
    const isNovel = this.novelty.show(machine.slots);
    const { situation } = this.novelty;
    const visits = (this.visits.get(situation) ?? 0) + 1;
    this.visits.set(situation, visits);
    if (isNovel) this.frontier.push(this.keep(machine));
    else if (this.random.chance(5 / Math.sqrt(visits))) this.keep(machine);
  }

  private keep(machine: Machine): Row {
    const parameters = this.automaton.parameters.map(({ name }) => copyOf(machine.parameters.get(name) ?? 0n));
    const row = [...parameters, ...machine.slots.map(copyOf), this.random.pick(POSITIONS)];
    this.pool.rows.push(row);
    return row;
  }
}
