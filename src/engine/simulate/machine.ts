import type { Automaton, Variable } from "../../automaton/automaton.js";
import { stepTerms } from "../../automaton/parts.js";
import { indexesOf, rangeOf } from "../../automaton/values.js";
import {
  evaluator,
  isFiniteBound,
  TooLarge,
  type Concrete,
  type Interval,
  type Term,
  type Valuation,
} from "../../logic/index.js";
import { compile, type Program, type Slot } from "./compile.js";
import type { Dialect, Word } from "./dialect.js";
import { Memory, writeAll, type ArraySlot, type Draft } from "./memory.js";

/** Wider values than this make a step too slow to be worth simulating. */
const LARGEST = 1n << 4200n;

function refuseWide(values: readonly bigint[]): void {
  if (values.some((value) => value > LARGEST)) throw new TooLarge("the vectors are too wide to simulate");
}

/** An automaton compiled once, for any values of its parameters. */
export class Compiled {
  /** The states, then the inputs. A variable's place here is its slot. */
  readonly variables: readonly Variable[];
  readonly slotOf: ReadonlyMap<Term, number>;
  private readonly programs = new Map<Dialect, { step: Program; start: Program }>();

  constructor(readonly automaton: Automaton) {
    this.variables = [...automaton.states, ...automaton.inputs];
    this.slotOf = new Map(this.variables.map(({ variable }, slot) => [variable, slot]));
  }

  /** `step` gives the guard, the errors and the next values; `start` gives `init` and the initial values. */
  programsIn(dialect: Dialect): { step: Program; start: Program } {
    let programs = this.programs.get(dialect);
    if (!programs) {
      const { init, states } = this.automaton;
      const initials = states.map(({ initial, variable }) => initial ?? variable);
      programs = {
        step: compile(stepTerms(this.automaton), this.slotOf, dialect),
        start: compile([init, ...initials], this.slotOf, dialect),
      };
      this.programs.set(dialect, programs);
    }
    return programs;
  }
}

/** A compiled automaton at given parameters, in some state. With doubles, any method may throw `Inexact`. */
export class Machine {
  readonly automaton: Automaton;
  readonly slots: Slot[];
  readonly ranges: readonly Interval[];
  /** Evaluates terms over the parameters. */
  readonly constant: (term: Term) => bigint;
  private readonly results: Slot[] = [];
  private readonly step: () => void;
  private readonly start: () => void;
  private readonly scalars: number[] = [];
  private readonly arrays: ArraySlot[] = [];

  constructor(
    readonly compiled: Compiled,
    readonly parameters: Valuation,
    readonly dialect: Dialect,
  ) {
    this.automaton = compiled.automaton;
    this.constant = evaluator(parameters);
    this.ranges = compiled.variables.map((declared) => rangeOf(declared, this.constant));
    refuseWide(this.ranges.map(({ max }) => max).filter(isFiniteBound));
    this.slots = compiled.variables.map(({ variable }) =>
      variable.sort === "array" ? new Memory(dialect.word(0n)) : 0,
    );
    const { step, start } = compiled.programsIn(dialect);
    [this.step, this.start] = [this.bind(step), this.bind(start)];
    this.automaton.states.forEach((state, slot) => {
      const indexes = (): Word[] => indexesOf(state, this.constant).map(dialect.word);
      if (state.variable.sort === "array") this.arrays.push({ slot, indexes });
      else this.scalars.push(slot);
    });
  }

  /** Gives the states that have initial values those, and tells whether `init` then holds. */
  powerUp(): boolean {
    this.start();
    this.commit(1);
    this.start();
    return this.results[0] === 1;
  }

  /** Evaluates a step from the present state and inputs, and tells whether the guard holds. */
  evaluate(): boolean {
    this.step();
    return this.results[0] === 1;
  }

  /** Whether the error at this place in the automaton's list held in the step last evaluated. */
  violates(error: number): boolean {
    return this.results[1 + error] === 1;
  }

  /** Takes the step last evaluated. */
  advance(): void {
    this.commit(1 + this.automaton.errors.length);
  }

  set(slot: number, value: Concrete): void {
    if (typeof value !== "bigint") this.slots[slot] = Memory.of(value, this.dialect.word);
    else this.slots[slot] = this.word(this.compiled.variables[slot].variable, value);
  }

  /** The value of any term with the present state and inputs. It is interpreted, so slow. */
  value(term: Term): bigint {
    return evaluator((variable) => {
      const slot = this.slots[this.compiled.slotOf.get(variable) ?? -1] ?? this.constant(variable);
      return concrete(slot);
    })(term);
  }

  state(): Valuation {
    return valuationOf(this.automaton.states, this.slots);
  }

  /** A copy of the inputs' slots. Nothing writes into the memory of an input, so it may be kept. */
  inputs(): Slot[] {
    return this.slots.slice(this.automaton.states.length);
  }

  private word(term: Term, value: bigint): Word {
    return term.sort === "bool" ? Number(value) : this.dialect.word(value);
  }

  private bind(program: Program): () => void {
    const values = program.fixed.map(this.constant);
    refuseWide(values);
    const fixed = values.map((value, i) => this.word(program.fixed[i], value));
    return () => program.run(fixed, this.slots, this.results);
  }

  private commit(first: number): void {
    const { slots, results, arrays } = this;
    if (arrays.length > 0) writeAll(arrays, slots, (slot) => results[first + slot] as Draft);
    for (const slot of this.scalars) slots[slot] = results[first + slot];
  }
}

const concrete = (slot: Slot): Concrete => (slot instanceof Memory ? slot.toTable() : BigInt(slot as Word));

export function valuationOf(variables: readonly Variable[], slots: readonly Slot[]): Valuation {
  return new Map(variables.map(({ variable }, i) => [variable.name, concrete(slots[i])]));
}
