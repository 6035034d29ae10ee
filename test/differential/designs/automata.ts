import type { Automaton, Run } from "../../../src/automaton/automaton.js";
import { buildAutomaton, type Built } from "../../../src/automaton/build/index.js";
import { reduce, type Reduction } from "../../../src/automaton/reduce/index.js";
import { fitted } from "../../../src/automaton/runs.js";
import { merged } from "../../../src/automaton/values.js";
import { BIG_INTEGERS, DOUBLES, Inexact } from "../../../src/engine/simulate/dialect.js";
import { Compiled, Machine } from "../../../src/engine/simulate/machine.js";
import { eq, evaluator, variable, type Term, type Valuation } from "../../../src/logic/index.js";
import { isFatal, type Model } from "../../../src/rules/index.js";
import type { Design } from "./design.js";
import { movesOf } from "./moves.js";
import { lineOf, STOP, type Inputs, type Trace } from "./trial.js";

function onMachine<T>(compiled: Compiled, parameters: Valuation, work: (machine: Machine) => T): T {
  try {
    return work(new Machine(compiled, parameters, DOUBLES));
  } catch (error) {
    if (!(error instanceof Inexact)) throw error;
    return work(new Machine(compiled, parameters, BIG_INTEGERS));
  }
}

function assign(machine: Machine, values: Valuation): void {
  machine.compiled.variables.forEach(({ variable: { name } }, slot) => {
    const value = values.get(name);
    if (value !== undefined) machine.set(slot, value);
  });
}

/** Proofs rely on the bounds of the state, without checking them. */
function boundedState(machine: Machine): Valuation {
  const state = machine.state();
  [...state].forEach(([name, value], slot) => {
    const { min, max } = machine.ranges[slot];
    if (typeof value === "bigint" && (value < min || value > max)) throw new Error(`${name} leaves its bounds`);
  });
  return state;
}

/** For each step until the guard fails, the keys of the errors that hold. */
function errorsAlong(compiled: Compiled, { parameters, start, steps }: Run): string[] {
  return onMachine(compiled, parameters, (machine) => {
    assign(machine, start);
    const lines: string[] = [];
    for (const step of steps) {
      if ("inputs" in step) assign(machine, step.inputs);
      const goesOn = machine.evaluate();
      const keys = compiled.automaton.errors.filter((_, i) => machine.violates(i)).map(({ key }) => key);
      lines.push(keys.sort().join(", "));
      if (!goesOn) return [...lines, STOP];
      machine.advance();
    }
    return lines;
  });
}

const guessOf = (output: Term, i: number): Term => variable(`#guess${i}`, output.sort, output);

/** The automaton of one case of a design, run as a simulator would run the design. */
export class Runner {
  private readonly built: Built;
  private readonly outputs: readonly Term[];
  private readonly compiled: Compiled;
  private reduced?: { readonly reduction: Reduction; readonly compiled: Compiled };

  constructor(
    design: Design,
    readonly model: Model,
  ) {
    this.built = buildAutomaton(model);
    this.outputs = design.outputs.flatMap(({ name }) => {
      const probe = model.probes.get(name);
      return probe ? this.built.before(probe.term) : [];
    });
    this.compiled = new Compiled(this.observed(this.built.automaton));
  }

  /** Reductions keep only what errors depend on, so each output gets an error: that it equals a further input. */
  private observed(automaton: Automaton): Automaton {
    const guesses = this.outputs.map(guessOf);
    const errors = this.outputs.map((output, i) => ({ key: guesses[i].name, condition: eq(output, guesses[i]) }));
    const inputs = [...automaton.inputs, ...guesses.map((guess) => ({ variable: guess }))];
    return { ...automaton, inputs, errors: [...automaton.errors, ...errors] };
  }

  /** Also gives the run of the automaton, in which the further inputs equal the outputs. */
  run(parameters: Valuation, steps: readonly Inputs[]): { trace: Trace; run: Run } {
    const { properties, failsBeforeEdges } = this.built;
    const early = properties.filter(isFatal).map(({ key }) => failsBeforeEdges(key));
    const blank = fitted({ parameters, start: new Map(), steps: [], last: new Map() }, this.compiled.automaton);
    return onMachine(this.compiled, parameters, (machine) => {
      const [trace, taken]: [string[], { inputs: Valuation }[]] = [[], []];
      assign(machine, blank.start);
      for (const { moved, isIdle } of movesOf(this.built, steps)) {
        const values = merged(blank.last, moved);
        const evaluate = evaluator(merged(parameters, boundedState(machine), values));
        const isStopped = early.some((failure) => evaluate(failure) === 1n);
        const outputs = isStopped ? [] : this.outputs.map(evaluate);
        outputs.forEach((value, j) => values.set(`#guess${j}`, value));
        assign(machine, values);
        const goesOn = machine.evaluate();
        const failed = isIdle ? [] : properties.filter((_, j) => machine.violates(j));
        if (!isIdle && goesOn === failed.some(isFatal)) throw new Error("the guard and the fatal checks disagree");
        if (!isIdle) taken.push({ inputs: values });
        if (!isStopped) trace.push(lineOf(outputs, goesOn && failed.length > 0));
        if (isStopped || failed.some(isFatal)) return { trace: [...trace, STOP], run: { ...blank, steps: taken } };
        if (!isIdle) machine.advance();
      }
      return { trace, run: { ...blank, steps: taken } };
    });
  }

  /** The errors of the reduced automaton on the nearest thing to `run`, and of this one on that run when lifted. */
  reducedAndLifted(run: Run): [Trace, Trace] {
    const reduction = this.reduced?.reduction ?? reduce(this.compiled.automaton);
    this.reduced ??= { reduction, compiled: new Compiled(reduction.automaton) };
    const small = fitted(run, reduction.automaton);
    return [errorsAlong(this.reduced.compiled, small), errorsAlong(this.compiled, reduction.lift(small))];
  }
}
