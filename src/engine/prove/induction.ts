import type { Automaton } from "../../automaton/automaton.js";
import {
  all,
  evaluator,
  not,
  print as printTerm,
  select,
  int,
  type Concrete,
  type Rewriter,
  type Term,
} from "../../logic/index.js";
import type { LinearSolver, Model } from "../linear/index.js";
import type { Guesser } from "./guess/guesser.js";
import type { Sampler } from "./samples/sampler.js";
import { afterStep, atStart, instances, positionsOf, solverFor, startCondition } from "./system.js";
import { successor } from "./successor.js";

const EFFORT = 20e6;
const log = (...a: unknown[]): void => void (process.env.GP && console.error(Math.round(performance.now()), ...a));

/** Something to be shown impossible: an error, or a step that breaks a lemma. */
interface Goal {
  readonly bad: Term;
  readonly lemma?: Term;
  /** Once it is shown: the lemmas that this relied on. */
  support?: readonly Term[];
}

export type Outcome = { readonly invariant: readonly Term[] } | "stuck" | "unfinished";

/**
 * Guess, then prove, on demand. Each state that reaches a goal is excluded by a lemma that holds in all samples, and
 * each lemma that a proof uses becomes a goal. A state that no lemma excludes counts as a sample from then on.
 */
export class Induction {
  private readonly solver: LinearSolver;
  private readonly lemmas = new Map<Term, Goal & { readonly hypothesis: Term }>();
  private readonly errors = new Map<Term, Goal>();
  private readonly next: Rewriter;
  private readonly first: Rewriter;
  private readonly positions: readonly Term[];

  constructor(
    private readonly automaton: Automaton,
    private readonly sampler: Sampler,
    private readonly guesser: () => Guesser,
    known: readonly Term[],
  ) {
    this.solver = solverFor(automaton);
    [this.next, this.first] = [afterStep(automaton), atStart(automaton)];
    this.positions = positionsOf(automaton);
    for (const lemma of known) this.add(lemma).support = known;
  }

  /** Works towards excluding an error for as long as `mayGoOn`, which is asked before each query. */
  exclude(error: Term, mayGoOn: () => boolean): Outcome {
    const root = this.errors.get(error) ?? { bad: error };
    this.errors.set(error, root);
    for (;;) {
      const goals = this.needs(root);
      const open = goals.find(({ support }) => !support);
      if (!open) return { invariant: goals.flatMap(({ lemma }) => lemma ?? []) };
      if (!mayGoOn()) return "unfinished";
      if (!root.support && !this.sampler.confirms(not(error))) return "stuck";
      if (this.attempt(open)) continue;
      if (!open.lemma) return "stuck";
      this.drop(open.lemma);
    }
  }

  close(): void {
    this.solver.close();
  }

  private needs(root: Goal): Goal[] {
    const goals = new Set([root]);
    for (const goal of goals) for (const lemma of goal.support ?? []) goals.add(this.lemmas.get(lemma) ?? root);
    return [...goals];
  }

  private add(lemma: Term): Goal {
    const goal = { lemma, bad: not(this.next(lemma)), hypothesis: instances(lemma, this.positions) };
    this.lemmas.set(lemma, goal);
    return goal;
  }

  private drop(lemma: Term): void {
    log("DROP", printTerm(lemma));
    this.lemmas.delete(lemma);
    this.guesser().bar(lemma);
    for (const goal of [...this.lemmas.values(), ...this.errors.values()]) {
      if (goal.support?.includes(lemma)) goal.support = undefined;
    }
  }

  /** Shows the goal or finds a further lemma for it; false if it does neither. */
  private attempt(goal: Goal): boolean {
    const { solver } = this;
    const lemmas = [...this.lemmas];
    const assumptions = [
      goal.bad,
      ...(goal.lemma ? [this.automaton.guard] : []),
      ...lemmas.map(([, { hypothesis }]) => hypothesis),
    ];
    const t0 = performance.now();
    let answer = solver.check(assumptions, EFFORT);
    log(answer, Math.round(performance.now() - t0), "ms", printTerm(goal.lemma ?? goal.bad).slice(0, 200));
    if (answer === "sat" && this.learn(solver.model(), goal, false)) return true;
    // A state that is hard to exclude may owe its existence to the linear abstraction.
    if (answer === "sat" && solver.refine()) {
      answer = solver.checkExactly(assumptions, EFFORT);
      log("exactly", answer);
    }
    if (answer === "sat" && this.learn(solver.model(), goal, true)) return true;
    if (answer === "sat")
      log(
        "   unblocked",
        [...this.automaton.parameters, ...[...this.automaton.states, ...this.automaton.inputs].map((s) => s.variable)]
          .filter((v) => v.sort !== "array")
          .map((v) => `${v.name}=${solver.model().value(v)}`)
          .join(" "),
      );
    if (answer === "sat" && goal.lemma) this.admit(successor(this.automaton, solver.model(), "next"));
    if (answer !== "unsat") return false;
    const core = new Set(solver.core());
    goal.support = lemmas.filter(([, { hypothesis }]) => core.has(hypothesis)).map(([lemma]) => lemma);
    return true;
  }

  private learn(model: Model, { bad }: Goal, thorough: boolean): boolean {
    for (;;) {
      const lemma = this.guesser().against(model, bad, thorough);
      if (!lemma) return false;
      log("   +", printTerm(lemma));
      if (this.lemmas.has(lemma)) this.drop(lemma);
      else if (this.holdsAtStart(lemma)) return this.add(lemma) !== undefined;
      this.guesser().bar(lemma);
    }
  }

  private holdsAtStart(lemma: Term): boolean {
    const broken = all([startCondition(this.automaton), not(this.first(lemma))]);
    const answer = broken.max === 0n ? "unsat" : this.solver.checkExactly([broken], EFFORT);
    if (answer !== "unsat") log("   not at start");
    if (answer === "sat") this.admit(successor(this.automaton, this.solver.model(), "initial"));
    return answer === "unsat";
  }

  private admit(state: (variable: Term) => Concrete): void {
    this.sampler.admit(state);
    for (const lemma of [...this.lemmas.keys()]) if (!this.sampler.confirms(lemma)) this.drop(lemma);
  }
}
