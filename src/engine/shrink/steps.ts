import type { Run, Stretch, Variable } from "../../automaton/automaton.js";
import { mapInputs, stepCount } from "../../automaton/runs.js";
import { plainValue, valueKey } from "../../automaton/values.js";
import { evaluator, lengthInBits, powerOfTwo, type Concrete, type Valuation } from "../../logic/index.js";
import { folded } from "./fold.js";
import type { Trials } from "./trial.js";

/** How many of an input's own values are tried for the whole run. */
const MAX_HELD_VALUES = 3;

function allInputs(steps: readonly Stretch[]): Valuation[] {
  return steps.flatMap((stretch) => ("inputs" in stretch ? stretch.inputs : allInputs(stretch.body)));
}

const withValue = (values: Valuation, name: string, value: Concrete): Valuation => new Map(values).set(name, value);

/** Makes a run shorter and calmer, keeping each change with which the error still holds. */
class Simplifier {
  private readonly plain: (declared: Variable) => Concrete;

  constructor(
    public run: Run,
    private readonly trials: Trials,
  ) {
    const evaluate = evaluator(run.parameters);
    this.plain = (declared) => plainValue(declared, evaluate);
  }

  /** Holds each input at one value throughout: a plain one, or else one that it has. */
  holdInputs(): void {
    for (const input of this.trials.automaton.inputs) {
      const { name } = input.variable;
      const own = [this.run.last, ...allInputs(this.run.steps).reverse()].map((inputs) => inputs.get(name) as Concrete);
      const extra = input.variable.sort === "int" ? [1n] : [];
      const values = new Map([this.plain(input), ...extra, ...own].map((value) => [valueKey(value), value]));
      for (const [key, value] of [...values].slice(0, MAX_HELD_VALUES + extra.length)) {
        if (own.every((held) => valueKey(held) === key)) break;
        if (this.accept(mapInputs(this.run, (inputs) => withValue(inputs, name, value)))) break;
      }
    }
  }

  clearStart(): void {
    for (const state of this.trials.automaton.states.filter(({ initial }) => !initial)) {
      const [{ name }, plain] = [state.variable, this.plain(state)];
      if (valueKey(this.run.start.get(name)) === valueKey(plain)) continue;
      this.accept({ ...this.run, start: withValue(this.run.start, name, plain) });
    }
  }

  /** Drops ever smaller pieces. */
  dropStretches(): void {
    for (let size = this.run.steps.length; size > 0; size = size > 3 ? Math.ceil(size / 2) : size - 1) {
      for (let at = 0; at + size <= this.run.steps.length && !this.trials.isSpent;) {
        if (!this.accept({ ...this.run, steps: this.run.steps.toSpliced(at, size) })) at += size > 3 ? size : 1;
      }
    }
  }

  /** Takes powers of two off the rounds of each loop, which suits counters that wrap as well as those that do not. */
  shortenLoops(): void {
    const { run } = this;
    const shortened = (
      steps: readonly Stretch[],
      suffices: (steps: readonly Stretch[]) => boolean,
    ): readonly Stretch[] =>
      steps.reduce((current, stretch, at) => {
        if ("inputs" in stretch) return current;
        let { times } = stretch;
        for (let cut = powerOfTwo(lengthInBits(times) - 1n); cut > 0n; cut /= 2n) {
          if (cut <= times && suffices(current.with(at, { ...stretch, times: times - cut }))) times -= cut;
        }
        const body = shortened(stretch.body, (inner) => suffices(current.with(at, { times, body: inner })));
        return current.with(at, { times, body });
      }, steps);
    shortened(run.steps, (steps) => this.accept({ ...run, steps }));
  }

  /** Step by step, gives an input a plain value, or else the one that it had in the step before. */
  calmSteps(): void {
    for (let at = 0; at <= this.run.steps.length && !this.trials.isSpent; at++) {
      for (const input of this.trials.automaton.inputs) {
        const { name } = input.variable;
        const previous =
          at > 0
            ? allInputs(this.run.steps.slice(at - 1, at))
                .at(-1)
                ?.get(name)
            : undefined;
        for (const value of [this.plain(input), previous])
          if (value !== undefined && this.setInput(at, name, value)) break;
      }
    }
  }

  /** Replaces each number that an input takes, wherever it does, with 1 or with its top bit alone. */
  roundNumbers(): void {
    for (const { variable } of this.trials.automaton.inputs.filter((input) => input.variable.sort === "int")) {
      const { name } = variable;
      const numbers = new Set(
        [...allInputs(this.run.steps), this.run.last].map((inputs) => inputs.get(name) as bigint),
      );
      for (const number of numbers) {
        const replaced = (round: bigint): Run =>
          mapInputs(this.run, (inputs) => (inputs.get(name) === number ? withValue(inputs, name, round) : inputs));
        [1n, powerOfTwo(lengthInBits(number) - 1n)].some((round) => round < number && this.accept(replaced(round)));
      }
    }
  }

  fold(): void {
    this.run = { ...this.run, steps: folded(this.run.steps) };
  }

  private setInput(at: number, name: string, value: Concrete): boolean {
    const { run } = this;
    const stretch = run.steps[at] ?? { inputs: run.last };
    if (allInputs([stretch]).every((inputs) => valueKey(inputs.get(name)) === valueKey(value))) return true;
    const changed = mapInputs({ ...run, steps: [stretch] }, (inputs) => withValue(inputs, name, value));
    return this.accept(
      at < run.steps.length ? { ...run, steps: run.steps.with(at, changed.steps[0]) } : { ...run, last: changed.last },
    );
  }

  private accept(candidate: Run): boolean {
    const result = this.trials.attempt(candidate);
    if (!result || stepCount(result.steps) > stepCount(this.run.steps)) return false;
    this.run = result;
    return true;
  }
}

/** A short run with calm inputs to the same error, at the same parameters. */
export function simplified(run: Run, trials: Trials): Run {
  const simplifier = new Simplifier(run, trials);
  simplifier.holdInputs();
  simplifier.fold();
  simplifier.dropStretches();
  simplifier.shortenLoops();
  simplifier.fold();
  simplifier.clearStart();
  simplifier.holdInputs();
  simplifier.calmSteps();
  simplifier.roundNumbers();
  simplifier.dropStretches();
  simplifier.fold();
  return simplifier.run;
}
