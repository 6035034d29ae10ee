import type { Automaton, Variable } from "../../automaton/automaton.js";
import { eq, substitution, variable, type Rewriter, type Term } from "../../logic/index.js";
import type { LinearSolver } from "../linear/index.js";

/** The variable so many steps later. */
export const copyAt = (original: Term, time: number): Term =>
  time === 0 ? original : variable(`|step ${time} ${original.name}`, original.sort, original);

/** The name of the variable that this is a copy of, and how many steps later. */
export function originOf(copy: Term): { name: string; time: number } {
  const [, time = 0, name = copy.name] = /^\|step (\d+) (.*)$/s.exec(copy.name) ?? [];
  return { name, time: Number(time) };
}

/** Consecutive states in one solver. The first is over the automaton's own variables. */
export class StateSequence {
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
      const fresh = copyAt(declared.variable, this.length);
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
