import type { Automaton, Stretch } from "../../automaton/automaton.js";
import { dependents, stepTerms } from "../../automaton/parts.js";
import { repeated } from "../../automaton/runs.js";
import { merged } from "../../automaton/values.js";
import {
  add,
  all,
  eq,
  FALSE,
  int,
  mul,
  offset,
  sub,
  substitution,
  variable,
  variablesOf,
  within,
  ZERO,
  type Term,
  type Valuation,
} from "../../logic/index.js";
import type { Move } from "../replay/history.js";
import { Path } from "./path.js";

/** Many steps as one. From any state in which `condition` holds, `steps` leads to the state `next`. */
export interface Shortcut {
  /** Over parameters, state and counts. */
  readonly condition: Term;
  /** For each state, in the automaton's order. */
  readonly next: readonly Term[];
  /** The variables that say how often each loop goes round. */
  readonly counts: readonly Term[];
  steps(countOf: (count: Term) => bigint): Stretch[];
}

const MAX_STEPS = 200;

/** Makes a loop that was seen in a concrete execution into a shortcut for any parameters and any number of rounds. */
class Generaliser {
  private readonly variables: readonly Term[];
  private readonly inputs: ReadonlySet<Term>;
  private readonly varying: ReadonlySet<Term>;
  private loops = 0;
  private stepsLeft = MAX_STEPS;

  constructor(
    private readonly automaton: Automaton,
    private readonly valuesAt: (scalars: readonly bigint[]) => Valuation,
  ) {
    this.variables = automaton.states.map((state) => state.variable);
    this.inputs = new Set(automaton.inputs.map((input) => input.variable));
    this.varying = dependents(stepTerms(automaton), (term) => !automaton.parameters.includes(term));
  }

  move({ form, from }: Move): Shortcut | undefined {
    if ("inputs" in form) return this.stepsLeft-- > 0 ? this.step(from, form.inputs) : undefined;
    const parts = form.body.map((move) => this.move(move));
    if (!parts.every((part) => part !== undefined)) return undefined;
    const body = parts.reduce((first, second) => this.sequence(first, second));
    return form.times === 1n ? body : this.loop(body, form.body[0]);
  }

  private step(from: readonly bigint[], inputs: Valuation): Shortcut | undefined {
    const { guard, states } = this.automaton;
    const path = new Path(merged(this.valuesAt(from), inputs), this.varying, this.inputs);
    path.along(guard);
    const next = states.map((state) => path.along(state.next));
    if (next.some((term, i) => term.sort === "array" && term !== this.variables[i])) return undefined;
    const fits = this.automaton.inputs.map(({ variable: { name, sort }, low, high }) =>
      sort === "array" ? FALSE : within(int(inputs.get(name) as bigint), low, high),
    );
    return { condition: all([...path.conditions, ...fits]), next, counts: [], steps: () => [{ inputs }] };
  }

  private sequence(first: Shortcut, second: Shortcut): Shortcut {
    const after = this.at(first.next);
    return {
      condition: all([first.condition, after(second.condition)]),
      next: second.next.map(after),
      counts: [...first.counts, ...second.counts],
      steps: (countOf) => [...first.steps(countOf), ...second.steps(countOf)],
    };
  }

  /**
   * Each round must add the same stride to the state. The body's condition is convex, so it holds in every round if it
   * does in the first and the last.
   */
  private loop(body: Shortcut, { from, to }: Move): Shortcut | undefined {
    const { variables } = this;
    const strides = variables.map((state, i) => {
      if (state.sort !== "int") return ZERO;
      const change = sub(body.next[i], state);
      return variablesOf(change).some((read) => variables.includes(read)) ? int(to[i] - from[i]) : change;
    });
    const advanced = (terms: readonly Term[], rounds: Term): Term[] =>
      terms.map((term, i) => (strides[i] === ZERO ? term : add(term, mul(rounds, strides[i]))));
    const once = advanced(variables, int(1));
    const [later, expected] = [body.next.map(this.at(once)), advanced(body.next, int(1))];
    if (later.some((term, i) => term !== expected[i])) return undefined;
    if (strides.every((stride) => stride === ZERO)) return body;
    const count = variable(`#rounds${this.loops++}`, "int", { min: 1n });
    const steady = body.next.flatMap((term, i) => (term === once[i] ? [] : eq(term, once[i])));
    return {
      condition: all([body.condition, this.at(advanced(variables, offset(count, -1)))(body.condition), ...steady]),
      next: advanced(variables, count),
      counts: [...body.counts, count],
      steps: (countOf) => repeated(body.steps(countOf), countOf(count)),
    };
  }

  private at(state: readonly Term[]): (term: Term) => Term {
    return substitution(new Map(this.variables.map((variable, i) => [variable, state[i]])));
  }
}

const MAX_SHORTCUTS = 20;

/** The shortcuts learnt for one automaton. When there are too many, the one that was seen longest ago goes. */
export class Shortcuts {
  /** How many have been learnt in all, so that a user can tell when there are new ones. */
  learnt = 0;
  private readonly known = new Map<string, Shortcut>();
  private readonly loopsSeen = new Set<number>();

  constructor(private readonly automaton: Automaton) {}

  all(): Shortcut[] {
    return [...this.known.values()];
  }

  readonly learn = (loop: Move, valuesAt: (scalars: readonly bigint[]) => Valuation): void => {
    const { hash } = "body" in loop.form ? loop.form.body[0] : loop;
    if (this.loopsSeen.has(hash) || loop.from.every((value, i) => value === loop.to[i])) return;
    this.loopsSeen.add(hash);
    const shortcut = new Generaliser(this.automaton, valuesAt).move(loop);
    if (!shortcut || shortcut.condition === FALSE || shortcut.counts.length === 0) return;
    const key = [shortcut.condition, ...shortcut.next].map(({ id }) => id).join();
    if (!this.known.delete(key)) this.learnt++;
    this.known.set(key, shortcut);
    if (this.known.size > MAX_SHORTCUTS) this.known.delete([...this.known.keys()][0]);
  };
}
