import type { Built } from "../../automaton/build/index.js";
import { Random } from "../../engine/random.js";
import type { Machine } from "../../engine/simulate/machine.js";
import { Simulator } from "../../engine/simulate/simulator.js";
import type { Stimulus } from "../../engine/simulate/stimulus.js";
import type { Term } from "../../logic/index.js";
import { CAPACITY, RESTED_KEY, WORDS } from "../../monitors/index.js";
import { literalOf } from "../../rules/index.js";

/** What one run of a queue showed. */
export interface Exercise {
  /** The most words that it held; absent if it never stopped taking more. */
  readonly peak?: number;
  /** How often each error held, by key. */
  readonly counts: ReadonlyMap<string, number>;
}

/** Longer than the longest lag that is looked for, even if one clock is slow. */
const REST = 100;
/** The steps that new requests get to take effect. */
const SETTLING = 12;
const MAX_WORDS = 1100;
const BURSTS = 30;
const REFILL = 50;
/** The chances of a write request and of a read request. */
const [WRITING, READING] = [
  [1, 0],
  [0, 1],
];
const CHANCES = [0, 0.5, 1, 1];
const SPEEDS = [0.25, 0.5, 0.9];

/** A boolean input, and the chance that it is set. */
interface Drive {
  readonly slot: number;
  readonly chance: number;
}

/** Drives the write and read requests, and leaves the other inputs to chance. */
class Bench {
  /** For each error, in order. */
  readonly counts: Int32Array;
  peak = 0;
  private readonly stimulus: Stimulus;
  private readonly random: Random;

  constructor(
    simulator: Simulator,
    private readonly machine: Machine,
    private readonly built: Built,
    private readonly requests: readonly Term[],
  ) {
    this.stimulus = simulator.stimulus(machine);
    this.random = simulator.random;
    this.counts = new Int32Array(built.automaton.errors.length);
  }

  /** Works the queue in bursts with rests between: from full, from empty and from anywhere. It tells whether it filled. */
  run(): boolean {
    const { random } = this;
    if (!this.stimulus.powerUp() || !this.fill()) return false;
    this.machine.set(this.slotOf(CAPACITY), BigInt(this.peak));
    const burst = (): boolean =>
      this.phase([random.pick(CHANCES), random.pick(CHANCES)], 1 + random.below(random.pick([3, 12, 40]))) &&
      this.phase([0, 0], random.pick([0, REST]), SETTLING);
    for (const start of [WRITING, READING, undefined]) {
      if (start && !this.phase(start, 4 * this.peak + REST)) break;
      for (let i = 0; i < BURSTS; i++) if (!burst() || (start && !this.phase(start, REFILL, SETTLING))) return true;
    }
    return true;
  }

  private fill(): boolean {
    for (let before = -1; before < this.peak;) {
      before = this.peak;
      if (!this.phase(WRITING, REST) || this.peak > MAX_WORDS) return false;
    }
    return true;
  }

  /** It tells whether the run can go on. After `least` steps, it ends as soon as the queue has come to rest. */
  private phase(chances: readonly number[], length: number, least = length): boolean {
    const { machine, random } = this;
    const { clocks, automaton } = this.built;
    const drives = [
      ...clocks.flatMap(({ ticks }) => this.driveOf(ticks, clocks.length === 1 ? 1 : random.pick(SPEEDS))),
      ...this.requests.flatMap((request, i) => this.driveOf(request, chances[i])),
    ];
    const [words, rested] = [this.slotOf(WORDS), automaton.errors.findIndex(({ key }) => key === RESTED_KEY)];
    for (let step = 0; step < length; step++) {
      if (!this.step(drives)) return false;
      this.peak = Math.max(this.peak, Number(machine.slots[words]));
      if (step >= least && rested >= 0 && machine.violates(rested)) break;
    }
    return true;
  }

  /** Only a condition that is an input, or its negation, can be driven. */
  private driveOf(condition: Term, chance: number): Drive[] {
    const literal = literalOf(condition);
    const slot = this.slotOf(literal?.variable);
    if (!literal || slot < this.machine.automaton.states.length) return [];
    return [{ slot, chance: literal.positive ? chance : 1 - chance }];
  }

  /** It tells whether the assumptions allow any step. */
  private step(drives: readonly Drive[]): boolean {
    const { machine, random, counts } = this;
    const choose = (): boolean => this.stimulus.choose(() => undefined);
    const isLegal = choose();
    for (const { slot, chance } of drives) machine.slots[slot] = random.chance(chance) ? 1 : 0;
    const isAllowed = machine.evaluate();
    for (let error = 0; error < counts.length; error++) if (machine.violates(error)) counts[error]++;
    if (!isAllowed && !(isLegal && choose())) return false;
    machine.advance();
    return true;
  }

  private slotOf(variable: Term | undefined): number {
    return this.machine.compiled.variables.findIndex((declared) => declared.variable === variable);
  }
}

/** Exercises a queue that has a monitor. `requests` are the conditions that ask for a write and for a read. */
export function exercise(built: Built, requests: readonly Term[]): Exercise | undefined {
  const simulator = new Simulator(built.automaton, new Random(0));
  return simulator.at(new Map(), (machine) => {
    const bench = new Bench(simulator, machine, built, requests);
    const peak = bench.run() ? bench.peak : undefined;
    return { peak, counts: new Map(built.automaton.errors.map(({ key }, i) => [key, bench.counts[i]])) };
  });
}
