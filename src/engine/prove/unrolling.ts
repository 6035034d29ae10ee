import type { Automaton, Variable } from "../../automaton/automaton.js";
import { eq, substitution, variable, type Rewriter, type Term } from "../../logic/index.js";
import type { LinearSolver } from "../linear/index.js";

/** Consecutive states in one solver. The first is the automaton's own variables. */
export class Unrolling {
  private readonly frames: Rewriter[] = [(term) => term];

  constructor(
    private readonly automaton: Automaton,
    private readonly solver: LinearSolver,
    first?: Rewriter,
  ) {
    if (first) this.frames[0] = first;
  }

  /** A term over state and inputs, in the last state. */
  last(term: Term): Term {
    return this.frames[this.frames.length - 1](term);
  }

  /** Takes a step that the guard allows. */
  extend(): void {
    const { automaton, solver } = this;
    const copy = (declared: Variable): Term => {
      const { name, sort } = declared.variable;
      const fresh = variable(`#${this.frames.length} ${name}`, sort, declared.variable);
      solver.bound({ ...declared, variable: fresh });
      return fresh;
    };
    solver.assert(this.last(automaton.guard));
    const values = new Map(automaton.inputs.map((input) => [input.variable, copy(input)]));
    for (const state of automaton.states) {
      const next = this.last(state.next);
      const value = next.sort === "array" ? next : copy(state);
      if (value !== next) solver.assert(eq(value, next));
      values.set(state.variable, value);
    }
    this.frames.push(substitution(values));
  }
}
