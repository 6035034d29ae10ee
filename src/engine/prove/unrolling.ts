import type { Automaton, Variable } from "../../automaton/automaton.js";
import { eq, substitution, variable, type Rewriter, type Term } from "../../logic/index.js";
import type { LinearSolver } from "../linear/index.js";

/** Consecutive states in one solver. The first is over the automaton's own variables. */
export class Unrolling {
  private length = 0;

  constructor(
    private readonly automaton: Automaton,
    private readonly solver: LinearSolver,
    /** Gives a term over state and inputs its value in the last state. */
    public last: Rewriter = (term) => term,
  ) {}

  /** Takes a step that the guard allows. */
  extend(): void {
    const { automaton, solver } = this;
    this.length++;
    const copy = (declared: Variable): Term => {
      const { name, sort } = declared.variable;
      const fresh = variable(`|step ${this.length} ${name}`, sort, declared.variable);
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
    this.last = substitution(values);
  }
}
