import type { Built } from "../../automaton/build/index.js";
import { Random } from "../../engine/random.js";
import type { Machine } from "../../engine/simulate/machine.js";
import { Simulator } from "../../engine/simulate/simulator.js";
import type { Stimulus } from "../../engine/simulate/stimulus.js";
import type { Term } from "../../logic/index.js";
import { CAPACITY, WORDS } from "../../monitors/index.js";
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

/** Drives the write and read requests, and leaves the other inputs to chance. */
class Bench {
  readonly counts = new Map<string, number>();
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
  }

  /** Works the queue in bursts with rests between: from full, from empty and from anywhere. It tells whether it filled. */
  run(): boolean {
    const { random } = this;
    if (!this.stimulus.powerUp() || !this.fill()) return false;
    this.machine.set(this.slotOf(CAPACITY), BigInt(this.peak));
    const burst = (): boolean =>
      this.phase([random.pick(CHANCES), random.pick(CHANCES)], 1 + random.below(random.pick([3, 12, 40]))) &&
      this.phase([0, 0], random.pick([0, REST]));
    for (const start of [WRITING, READING, undefined]) {
      if (start && !this.phase(start, 4 * this.peak + REST)) break;
      for (let i = 0; i < BURSTS; i++) if (!burst() || (start && !this.phase(start, REFILL))) return true;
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

  /** It tells whether the run could go on to the end. */
  private phase(chances: readonly number[], length: number): boolean {
    const { machine, random } = this;
    const clocks = this.built.clocks.map(({ ticks }) => [ticks, random.pick(SPEEDS)] as const);
    const drives = [...clocks, ...this.requests.map((request, i) => [request, chances[i]] as const)].flatMap(
      ([term, chance]) => {
        const literal = literalOf(term);
        const slot = this.slotOf(literal?.variable);
        return literal && slot >= machine.automaton.states.length
          ? [{ slot, chance: literal.positive ? chance : 1 - chance }]
          : [];
      },
    );
    const words = this.slotOf(WORDS);
    const choose = (): boolean => this.stimulus.choose(() => undefined);
    for (let step = 0; step < length; step++) {
      const isLegal = choose();
      for (const { slot, chance } of drives) machine.set(slot, random.chance(chance) ? 1n : 0n);
      const isAllowed = machine.evaluate();
      this.countErrors();
      if (!isAllowed && !(isLegal && choose())) return false;
      machine.advance();
      this.peak = Math.max(this.peak, Number(machine.slots[words]));
    }
    return true;
  }

  private countErrors(): void {
    this.machine.automaton.errors.forEach(({ key }, i) => {
      if (this.machine.violates(i)) this.counts.set(key, (this.counts.get(key) ?? 0) + 1);
    });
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
    return { peak: bench.run() ? bench.peak : undefined, counts: bench.counts };
  });
}
