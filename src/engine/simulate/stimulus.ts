import { clamped, nearestZero } from "../../automaton/values.js";
import { isFiniteBound, type Concrete, type Term } from "../../logic/index.js";
import type { Random } from "../random.js";
import type { Word } from "./dialect.js";
import type { Habits } from "./habits.js";
import type { Machine } from "./machine.js";

const BIASES = [0, 0.05, 0.3, 0.5, 0.5, 0.7, 0.95, 1];
const UNBOUNDED_REACH = 1n << 31n;
const RANDOM_CELLS = 24n;
const ATTEMPTS = 60;

/** Chooses the first state and the inputs of one random run. Each input has a bias that changes in phases. */
export class Stimulus {
  private readonly first: number;
  /** For a boolean input, the chance that it is true; for another, that it changes. */
  private readonly biases: number[];
  /** Biases that last for the whole run, which is what keeps resets rare. */
  private readonly steady: (number | undefined)[];
  private readonly isFlag: readonly boolean[];

  constructor(
    private readonly machine: Machine,
    private readonly habits: Habits,
    private readonly random: Random,
    /** Keeps numbers and memories as plain as the guard lets them be. */
    private readonly isCalm: boolean,
  ) {
    const { states, inputs } = machine.automaton;
    this.first = states.length;
    this.isFlag = inputs.map(({ variable }) => variable.sort === "bool");
    this.biases = inputs.map(() => 0.5);
    const stubbornness = random.pick([0, 0, 0.3, 0.8]);
    this.steady = habits.leanings.map((leaning, i) => {
      if (isCalm && !this.isFlag[i]) return 0;
      if (!random.chance(Math.min(0.85, 2 * Math.abs(leaning))))
        return random.chance(stubbornness) ? random.below(2) : undefined;
      const rare = random.pick([0, 0, 0.01, 0.04]);
      return leaning > 0 ? 1 - rare : rare;
    });
  }

  /** Gives every variable a plain value, and tells whether they all have one. */
  clear(): boolean {
    const { machine } = this;
    if (machine.ranges.some(({ min, max }) => min > max)) return false;
    machine.ranges.forEach((_, slot) => machine.set(slot, this.anyValue(slot, true)));
    return true;
  }

  /** Puts the machine into a first state, if it finds one. */
  powerUp(): boolean {
    const { machine, random } = this;
    if (!this.clear()) return false;
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      const plain = this.isCalm && attempt === 0 ? 1 : random.pick([0, 0, 0.5, 1]);
      machine.ranges.forEach((_, slot) => machine.set(slot, this.anyValue(slot, random.chance(plain))));
      if (machine.powerUp()) return true;
      for (let slot = 0; slot < this.first; slot++) this.solve(slot);
      if (machine.powerUp()) return true;
    }
    return false;
  }

  newPhase(): void {
    this.steady.forEach((bias, i) => (this.biases[i] = bias ?? this.random.pick(BIASES)));
  }

  /** Draws inputs until the guard holds. `look` is called after each evaluation, whether it holds or not. */
  choose(look: () => void): boolean {
    const { machine, random, biases, first } = this;
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      // The longer the guard resists, the less the biases count.
      const doubt = attempt / (attempt + 8);
      for (let i = 0; i < biases.length; i++) {
        const active = random.chance(biases[i] + (0.5 - biases[i]) * doubt);
        if (this.isFlag[i]) machine.slots[first + i] = active ? 1 : 0;
        else if (active) this.change(first + i, doubt);
      }
      const allowed = machine.evaluate();
      look();
      if (allowed) return true;
    }
    return false;
  }

  /** Comparisons and guards often want the value of another variable, which chance would rarely hit. */
  private change(slot: number, doubt: number): void {
    const { machine, random } = this;
    if (random.chance(0.15 + doubt / 2) && this.solve(slot)) return;
    const { variables } = machine.compiled;
    const other = random.below(variables.length);
    const isNumber = (i: number): boolean => variables[i].variable.sort === "int";
    if (isNumber(slot) && isNumber(other) && random.chance(0.3)) {
      const value = BigInt(machine.slots[other] as Word) + random.pick([0n, 0n, 0n, 0n, 1n, -1n]);
      if (machine.ranges[slot].min <= value && value <= machine.ranges[slot].max) return machine.set(slot, value);
    }
    machine.set(slot, this.anyValue(slot, false));
  }

  /** Gives a variable the value that meets one of its equations, if it has any. */
  private solve(slot: number): boolean {
    const { machine } = this;
    const solution: Term | undefined = this.random.pick(this.habits.solutions[slot]);
    if (solution) machine.set(slot, clamped(machine.value(solution), machine.ranges[slot]));
    return solution !== undefined;
  }

  private anyValue(slot: number, plain: boolean): Concrete {
    const { machine } = this;
    const { variable, indexes } = machine.compiled.variables[slot];
    const element = (): bigint => (plain ? nearestZero(machine.ranges[slot]) : this.anyNumber(slot));
    if (variable.sort !== "array") return element();
    const cells = new Map<bigint, bigint>();
    if (indexes && !plain) {
      const [low, high] = [machine.constant(indexes.low), machine.constant(indexes.high)];
      for (let index = low; index <= high && index < low + RANDOM_CELLS; index++) cells.set(index, element());
    }
    return { fill: element(), cells };
  }

  private anyNumber(slot: number): bigint {
    const { random } = this;
    const range = this.machine.ranges[slot];
    const centre = nearestZero(range);
    const low = isFiniteBound(range.min) ? range.min : centre - UNBOUNDED_REACH;
    const high = isFiniteBound(range.max) ? range.max : centre + UNBOUNDED_REACH;
    const keywords = this.habits.keywords[slot - this.first] ?? [];
    if (keywords.length > 0 && random.chance(0.5)) return clamped(random.pick(keywords), range);
    if (high - low < 4n || random.chance(0.55)) return random.between(low, high);
    const landmark = random.chance(0.3) ? random.pick(this.habits.constants) : random.pick([low, high, centre, centre]);
    const nearby = landmark + (random.chance(0.5) ? 0n : random.between(-2n, 8n));
    return clamped(nearby, range);
  }
}
