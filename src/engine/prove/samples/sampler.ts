import type { Automaton } from "../../../automaton/automaton.js";
import { not, TRUE, type Concrete, type Term, type Valuation } from "../../../logic/index.js";
import { Random } from "../../random.js";
import type { Slot } from "../../simulate/compile.js";
import type { Word } from "../../simulate/dialect.js";
import type { Machine } from "../../simulate/machine.js";
import { Memory } from "../../simulate/memory.js";
import { Simulator } from "../../simulate/simulator.js";
import { POSITION } from "../system.js";
import { intersection, membersOf } from "./bits.js";
import { SampleSizes } from "./sizes.js";
import { Table, toWord, type Row } from "./table.js";

const RUN_LENGTHS = [4, 12, 40, 100, 250, 0, 0, 0, 1, 1, 2];
const ADMITTED_LENGTHS = [4, 12, 40];
const RESUMED_LENGTH = 10;
const MAX_RESUMED = 24;
const FOCUS_SIZE = 1024;
const NOISE_SIZE = 512;
const NOISE_PER_SIZE = 24;
const MAX_POOL = 60_000;
/** How often a situation is sampled before its further states are mostly passed over. */
const VISITS_PER_SITUATION = 3;
const SMALL_RANGE = 16;
/** Wider vectors than this are slow, and teach nothing new. */
const LARGEST = 1n << 1100n;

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
  private readonly visits = new Map<number, number>();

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
  }

  /** Simulates about this many steps. */
  explore(steps: number): void {
    const { sizes, random, pool, focus } = this;
    const stepsPerSize = RUN_LENGTHS.reduce((a, b) => a + b);
    const first = pool.rows.length;
    for (let done = 0; done < steps && pool.rows.length < MAX_POOL; done += stepsPerSize) {
      const parameters = sizes.next();
      const start = pool.rows.length;
      if (parameters) this.exploreAt(parameters);
      this.shuffle(pool.rows.slice(start));
    }
    const share = (FOCUS_SIZE - focus.rows.length) / (pool.rows.length - first);
    for (const row of pool.rows.slice(first)) if (random.chance(share)) focus.rows.push(row);
  }

  private shuffle(rows: readonly Row[]): void {
    const { noise, random } = this;
    for (let i = 0; i < Math.min(rows.length, NOISE_PER_SIZE) && noise.rows.length < NOISE_SIZE; i++) {
      noise.rows.push(noise.variables.map((_, slot) => random.pick(rows)[slot]));
    }
  }

  private exploreAt(parameters: Valuation): void {
    this.simulate(parameters, (machine, record) => {
      for (const length of RUN_LENGTHS) this.simulator.run(machine, length, () => undefined, record);
    });
  }

  /** Takes a state for reachable, and with it those of a few runs from there. */
  admit(valueOf: (variable: Term) => Concrete): void {
    const row = this.pool.variables.map((variable) => copyOf(valueOf(variable)));
    this.pool.rows.push(row);
    this.focus.rows.push(row);
    this.exploreAt(this.parametersOf(row));
    for (const length of ADMITTED_LENGTHS) this.runFrom(row, length);
  }

  /** Goes on from some samples that satisfy all `conditions`. The first step gives the boolean inputs these values. */
  resume(conditions: readonly Term[], valueOf: (input: Term) => bigint): void {
    const { pool, random } = this;
    const rows = membersOf([TRUE, ...conditions].map((condition) => pool.where(condition)).reduce(intersection));
    for (let i = 0; i < Math.min(MAX_RESUMED, 4 * rows.length); i++) {
      this.runFrom(pool.rows[random.pick(rows)], RESUMED_LENGTH, valueOf);
    }
  }

  /** Whether a lemma holds in all samples. If not, the focus learns why. */
  confirms(lemma: Term): boolean {
    const rows = membersOf(this.pool.where(not(lemma)));
    for (let i = 0; i < Math.min(rows.length, 4); i++) this.focus.rows.push(this.pool.rows[this.random.pick(rows)]);
    return rows.length === 0;
  }

  private parametersOf(row: Row): Valuation {
    return new Map(this.automaton.parameters.map(({ name }, slot) => [name, concreteOf(row[slot])]));
  }

  /** Keeps every state of the run. With `firstInputs`, the flags among the inputs begin so, and change seldom. */
  private runFrom(row: Row, length: number, firstInputs?: (input: Term) => bigint): void {
    const { parameters, states, inputs } = this.automaton;
    this.simulate(this.parametersOf(row), (machine, record) => {
      const stimulus = this.simulator.stimulus(machine);
      stimulus.newPhase();
      machine.compiled.variables.forEach((_, slot) => machine.set(slot, concreteOf(row[parameters.length + slot])));
      const repeats = (): boolean => {
        inputs.forEach(
          ({ variable }, i) =>
            variable.sort === "bool" && firstInputs && machine.set(states.length + i, firstInputs(variable)),
        );
        return firstInputs !== undefined && machine.evaluate();
      };
      for (let step = 0; step < length; step++) {
        if (!((step === 0 || this.random.chance(0.3)) && repeats()) && !stimulus.choose(() => undefined)) return;
        record(true);
        machine.advance();
      }
    });
  }

  private simulate(parameters: Valuation, work: (machine: Machine, record: (always?: boolean) => void) => void): void {
    this.simulator.at(parameters, (machine) => {
      if (machine.ranges.every(({ max }) => max < LARGEST || max === Infinity)) work(machine, this.recorder(machine));
    });
  }

  /** Keeps the machine's present state if its situation is new or rare. */
  private recorder(machine: Machine): (always?: boolean) => void {
    const { parameters, states } = this.automaton;
    const fixed = parameters.map(({ name }) => copyOf(machine.parameters.get(name) ?? 0n));
    const scalars = [...states.keys()].filter((slot) => states[slot].variable.sort !== "array");
    const ceilings = states.map(({ variable: { min, max } }) =>
      Number(max) - Number(min) <= SMALL_RANGE ? Infinity : 2,
    );
    const size = fixed.reduce<number>((hash, value) => Math.imul(hash, 31) + Math.min(Number(value), 3), 0);
    return (always) => {
      // A situation: the flags and small numbers, and which neighbours are equal.
      let situation = 0;
      let previous: Slot = 0;
      for (const slot of scalars) {
        const value = machine.slots[slot];
        const kind = 2 * Math.min(Number(value), ceilings[slot]) + (value === previous ? 1 : 0);
        situation = (Math.imul(situation, 0x01000193) + kind) | 0;
        previous = value;
      }
      const visits = this.visit(situation);
      const isNewAtThisSize = this.visit(situation ^ Math.imul(size + 1, 0x9e3779b1)) === 1;
      if (!always && !isNewAtThisSize && !this.random.chance(VISITS_PER_SITUATION / Math.sqrt(visits))) return;
      const row: Row = [...fixed, ...machine.slots.map(copyOf), this.random.below(8) - 1];
      this.pool.rows.push(row);
    };
  }

  private visit(situation: number): number {
    const visits = (this.visits.get(situation) ?? 0) + 1;
    this.visits.set(situation, visits);
    return visits;
  }
}
