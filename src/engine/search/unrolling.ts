import type { Automaton, Run, Stretch, Variable } from "../../automaton/automaton.js";
import { fitted } from "../../automaton/runs.js";
import {
  all,
  eq,
  implies,
  isConstant,
  ite,
  not,
  rewriter,
  select,
  some,
  variable,
  type Concrete,
  type Rewriter,
  type Term,
  type Valuation,
} from "../../logic/index.js";
import type { Shortcut } from "../accelerate/shortcut.js";
import { LinearSolver } from "../linear/index.js";

/** The automaton's variables at one step, and the shortcuts that may be taken in place of that step. */
interface Frame {
  readonly at: Rewriter;
  readonly choices: readonly Term[];
}

const copyOf = (original: Term, depth: number): Term => variable(`${original.name}@${depth}`, original.sort, original);

/** The runs of an automaton up to some depth as constraints in a solver. A shortcut counts as one step. */
export class Unrolling {
  readonly solver = new LinearSolver();
  private readonly frames: Frame[] = [];
  private readonly counts: readonly Term[];

  constructor(
    private readonly automaton: Automaton,
    private readonly shortcuts: readonly Shortcut[],
  ) {
    const { states, legal, init } = automaton;
    this.counts = [...new Set(shortcuts.flatMap(({ counts }) => counts))];
    for (const state of states)
      if (!state.initial) this.solver.bound({ ...state, variable: copyOf(state.variable, 0) });
    this.addFrame(states.map((state) => state.initial ?? copyOf(state.variable, 0)));
    this.solver.assert(legal);
    this.solver.assert(this.last(init));
  }

  get depth(): number {
    return this.frames.length - 1;
  }

  /** A term over the last state and the inputs there. */
  last(term: Term): Term {
    return this.frames[this.depth].at(term);
  }

  extend(): void {
    const { solver, automaton, shortcuts } = this;
    const { at, choices } = this.frames[this.depth];
    solver.assert(implies(not(some(choices)), at(automaton.guard)));
    shortcuts.forEach(({ condition }, i) => solver.assert(implies(choices[i], at(condition))));
    const state = automaton.states.map((declared, place) => {
      const copy = copyOf(declared.variable, this.depth + 1);
      if (copy.sort === "array") return copy;
      const value = shortcuts.reduceRight(
        (rest, { next }, i) => ite(choices[i], at(next[place]), rest),
        at(declared.next),
      );
      if (isConstant(value) || value.op === "var") return value;
      solver.assert(eq(copy, value));
      solver.bound({ ...declared, variable: copy });
      return copy;
    });
    this.addFrame(state);
  }

  /** The run in the solver's model. */
  run(): Run {
    const { automaton, shortcuts } = this;
    const model = this.solver.model();
    const valuesOf = (variables: readonly Variable[], depth: number): Valuation =>
      new Map<string, Concrete>(
        variables.map(({ variable }) => [variable.name, model.variable(copyOf(variable, depth))]),
      );
    const steps = this.frames.slice(0, -1).flatMap(({ at, choices }, depth): Stretch[] => {
      const taken = shortcuts.find((_, i) => model.value(choices[i]) === 1n);
      return taken?.steps((count) => model.value(at(count))) ?? [{ inputs: valuesOf(automaton.inputs, depth) }];
    });
    const parameters = this.solver.valuation(automaton.parameters);
    const last = valuesOf(automaton.inputs, this.depth);
    return fitted({ parameters, start: valuesOf(automaton.states, 0), steps, last }, automaton);
  }

  private addFrame(state: readonly Term[]): void {
    const { states, inputs } = this.automaton;
    const depth = this.frames.length;
    const given = new Map(states.map(({ variable }, i) => [variable, state[i]]));
    // The elements of a later array are found by going back through the writes, in `read`.
    if (depth > 0) for (const { variable } of states) if (variable.sort === "array") given.delete(variable);
    for (const local of [...inputs.map((input) => input.variable), ...this.counts])
      given.set(local, copyOf(local, depth));
    for (const input of inputs) this.solver.bound({ ...input, variable: copyOf(input.variable, depth) });
    this.frames.push({
      at: rewriter((term) => (term.op === "select" && depth > 0 ? this.read(term, depth) : term), given),
      choices: this.shortcuts.map((_, i) => variable(`#shortcut${i}@${depth}`, "bool")),
    });
  }

  private read(element: Term, depth: number): Term {
    const [array, index] = element.args;
    const state = this.automaton.states.find(({ variable }) => variable === array);
    if (!state) return element;
    const { at, choices } = this.frames[depth - 1];
    return ite(all(choices.map(not)), at(select(state.next, index)), at(element));
  }
}
