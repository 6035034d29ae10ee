import type { Run, Stretch } from "../../automaton/automaton.js";
import { indexesOf } from "../../automaton/values.js";
import { isFiniteBound } from "../../logic/index.js";
import type { Failures } from "../search/random-runs.js";
import type { Slot } from "../simulate/compile.js";
import type { Word } from "../simulate/dialect.js";
import { valuationOf, type Machine } from "../simulate/machine.js";
import { Memory } from "../simulate/memory.js";

/** A state, and the step by which it was first reached. */
interface Visit {
  readonly state: readonly Slot[];
  readonly from?: { readonly visit: Visit; readonly inputs: readonly Slot[] };
}

const copied = (slot: Slot): Slot => (slot instanceof Memory ? new Memory(slot.fill, new Map(slot.cells)) : slot);

/** Breadth-first search through all the states of a machine, so at one size. */
export class Reachable {
  readonly failures: Failures = new Map();
  private readonly visits = new Map<string, Visit>();
  /** For each slot, the indexes that matter if it is an array. */
  private readonly indexes: readonly (readonly Word[] | undefined)[];

  /** `effort` is the most steps to evaluate. */
  constructor(
    private readonly machine: Machine,
    private effort: number,
  ) {
    this.indexes = machine.compiled.variables.map((declared) =>
      declared.variable.sort === "array" ? indexesOf(declared, machine.constant).map(machine.dialect.word) : undefined,
    );
  }

  get states(): (readonly Slot[])[] {
    return [...this.visits.values()].map(({ state }) => state);
  }

  /** Tells whether it has seen every reachable state. */
  explore(isWanted: (key: string) => boolean): boolean {
    const { machine } = this;
    const { states, inputs, errors } = machine.automaton;
    const free = states.flatMap(({ initial }, slot) => (initial ? [] : slot));
    const starts = this.combinations(free);
    const choices = this.combinations(inputs.map((_, i) => states.length + i));
    if (!starts || !choices) return false;
    for (const start of starts) {
      free.forEach((slot, i) => (machine.slots[slot] = copied(start[i])));
      if (machine.powerUp()) this.reach();
    }
    const wanted = errors.flatMap(({ key }, place) => (isWanted(key) ? { key, place } : []));
    for (const visit of this.visits.values()) {
      if ((this.effort -= choices.length) < 0 || this.failures.size === wanted.length) return false;
      for (const choice of choices) this.step(visit, choice, wanted);
    }
    return true;
  }

  private step(visit: Visit, inputs: readonly Slot[], wanted: readonly { key: string; place: number }[]): void {
    const { machine, failures } = this;
    visit.state.forEach((value, slot) => (machine.slots[slot] = copied(value)));
    inputs.forEach((value, i) => (machine.slots[visit.state.length + i] = value));
    const isAllowed = machine.evaluate();
    for (const { key, place } of wanted) {
      if (machine.violates(place) && !failures.has(key)) failures.set(key, this.runTo(visit, inputs));
    }
    if (!isAllowed) return;
    machine.advance();
    this.reach({ visit, inputs });
  }

  private reach(from?: Visit["from"]): void {
    const state = this.machine.slots.slice(0, this.machine.automaton.states.length);
    const key = state.map((slot, i) => this.indexes[i]?.map((index) => (slot as Memory).read(index)) ?? slot).join();
    if (!this.visits.has(key)) this.visits.set(key, { state: state.map(copied), from });
  }

  private runTo(end: Visit, last: readonly Slot[]): Run {
    const { automaton, parameters } = this.machine;
    const steps: Stretch[] = [];
    let visit = end;
    for (; visit.from; visit = visit.from.visit)
      steps.push({ inputs: valuationOf(automaton.inputs, visit.from.inputs) });
    const start = valuationOf(automaton.states, visit.state);
    return { parameters, start, steps: steps.reverse(), last: valuationOf(automaton.inputs, last) };
  }

  /** Every way to fill these slots, unless there are too many. */
  private combinations(slots: readonly number[]): Slot[][] | undefined {
    return this.product(slots.map((slot) => this.valuesOf(slot)));
  }

  private valuesOf(slot: number): Slot[] | undefined {
    const { ranges, compiled, dialect } = this.machine;
    const { min, max } = ranges[slot];
    if (compiled.variables[slot].variable.sort === "bool") return [0, 1];
    if (!isFiniteBound(min) || !isFiniteBound(max) || max - min >= this.effort) return undefined;
    const words = Array.from({ length: Number(max - min + 1n) }, (_, i) => dialect.word(min + BigInt(i)));
    const indexes = this.indexes[slot];
    if (!indexes) return words;
    const contents = this.product(indexes.map(() => words));
    return contents?.map((elements) => new Memory(words[0], new Map(indexes.map((index, i) => [index, elements[i]]))));
  }

  private product<T>(factors: readonly (readonly T[] | undefined)[]): T[][] | undefined {
    if (!factors.every((factor) => factor !== undefined)) return undefined;
    if (factors.reduce((count, factor) => count * factor.length, 1) > this.effort / 4) return undefined;
    return factors.reduce<T[][]>((rows, factor) => rows.flatMap((row) => factor.map((item) => [...row, item])), [[]]);
  }
}
