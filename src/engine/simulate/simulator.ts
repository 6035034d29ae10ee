import type { Automaton, Run } from "../../automaton/automaton.js";
import { TooLarge, type Valuation } from "../../logic/index.js";
import type { Random } from "../random.js";
import type { Slot } from "./compile.js";
import { BIG_INTEGERS, DOUBLES, Inexact } from "./dialect.js";
import { habitsOf, type Habits } from "./habits.js";
import { Compiled, Machine, valuationOf } from "./machine.js";
import { Stimulus } from "./stimulus.js";

/** Sees every step that a random run evaluates, also those that the guard rejects. */
export type Watcher = (machine: Machine, runSoFar: () => Run) => void;

/** Random runs of an automaton. */
export class Simulator {
  private readonly compiled: Compiled;
  private readonly habits: Habits;

  constructor(
    readonly automaton: Automaton,
    readonly random: Random,
  ) {
    this.compiled = new Compiled(automaton);
    this.habits = habitsOf(automaton);
  }

  /**
   * Does `work` on a machine that computes with doubles, and again with big integers if those do not suffice.
   * Where the values are too large for either, there is no result.
   */
  at<T>(parameters: Valuation, work: (machine: Machine) => T): T | undefined {
    for (const dialect of [DOUBLES, BIG_INTEGERS]) {
      try {
        return work(new Machine(this.compiled, parameters, dialect));
      } catch (error) {
        if (error instanceof TooLarge) return undefined;
        if (!(error instanceof Inexact)) throw error;
      }
    }
    return undefined;
  }

  stimulus(machine: Machine, isCalm = false): Stimulus {
    return new Stimulus(machine, this.habits, this.random, isCalm);
  }

  /** One run of at most `length` steps. `taken` is called before each step that the guard allows. */
  run(machine: Machine, length: number, watch: Watcher, taken?: () => void): void {
    const { random, automaton } = this;
    const stimulus = this.stimulus(machine);
    if (!stimulus.powerUp()) return;
    const start = machine.state();
    const history: Slot[][] = [];
    const runSoFar = (): Run => ({
      parameters: machine.parameters,
      start,
      steps: history.map((inputs) => ({ inputs: valuationOf(automaton.inputs, inputs) })),
      last: valuationOf(automaton.inputs, machine.inputs()),
    });
    const look = (): void => watch(machine, runSoFar);
    const phaseLength = 2 + length * random.pick([0.03, 0.1, 0.3, 0.6]);
    for (let step = 0, phaseEnd = 0; step <= length; step++) {
      if (step >= phaseEnd) {
        stimulus.newPhase();
        phaseEnd = step + 1 + random.below(phaseLength);
      }
      if (!stimulus.choose(look)) return;
      taken?.();
      history.push(machine.inputs());
      machine.advance();
    }
  }
}
