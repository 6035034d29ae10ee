import type { Automaton } from "../../automaton/automaton.js";
import { all, and, conjuncts, FALSE, not, TRUE, type Rewriter, type Term } from "../../logic/index.js";
import type { Answer } from "../../smt/index.js";
import type { LinearSolver, Model } from "../linear/index.js";
import { isLemma, isProved, type Goal, type Lemma } from "./goals.js";
import { afterStep, atStart, instances, isBitwise, positionsOf, solverFor, startCondition } from "./system.js";

const EFFORT = 10e6;
/** Lemmas that come within a goal's scope are sent again after it, so many at once are better sent outside. */
const MAX_SCOPED_LEMMAS = 20;

/** The lemmas that are assumed so far, and the solver that decides goals from them. */
export class Ledger {
  private readonly solver: LinearSolver;
  private readonly byClaim = new Map<Term, Lemma>();
  private readonly errors = new Map<Term, Goal>();
  /** Without the conjuncts on bits. They are costly, and seldom what a proof needs. */
  private readonly lightGuard: Term;
  private readonly next: Rewriter;
  private readonly first: Rewriter;
  private readonly positions: readonly Term[];
  /** The goal whose scope is open, and how many lemmas there were then. */
  private current: { readonly goal: Goal; readonly lemmas: number } | undefined;

  constructor(
    private readonly automaton: Automaton,
    proved: readonly Lemma[],
  ) {
    this.solver = solverFor(automaton);
    [this.next, this.first] = [afterStep(automaton), atStart(automaton)];
    this.lightGuard = all(conjuncts(automaton.guard).filter((part) => !isBitwise(part)));
    this.positions = positionsOf(automaton);
    for (const lemma of proved) this.byClaim.set(lemma.claim, lemma);
  }

  get lemmas(): Lemma[] {
    return [...this.byClaim.values()];
  }

  /** After the answer `sat`. */
  get model(): Model {
    return this.solver.model();
  }

  goalFor(error: Term): Goal {
    const goal = this.errors.get(error) ?? { bad: error, support: error === FALSE ? [] : undefined };
    this.errors.set(error, goal);
    return goal;
  }

  has(claim: Term): boolean {
    return this.byClaim.has(claim);
  }

  /** Asks whether the claim can be false at the start, and assumes it if not. */
  add(claim: Term, isDubious: boolean): Answer {
    const broken = and(startCondition(this.automaton), not(this.first(claim)));
    const answer = broken === FALSE ? "unsat" : this.solver.checkExactly([broken], EFFORT);
    if (answer !== "unsat") return answer;
    const hypothesis = instances(claim, this.positions);
    this.byClaim.set(claim, { claim, isDubious, hypothesis, bad: not(this.next(claim)) });
    return answer;
  }

  /** The goals that relied on the lemma are open again. */
  remove(lemma: Lemma): void {
    this.byClaim.delete(lemma.claim);
    for (const goal of [...this.lemmas, ...this.errors.values()]) {
      if (goal.support?.includes(lemma)) goal.support = undefined;
    }
  }

  /** Asks whether the goal can be reached where `lemmas` hold. If not, it notes which of them that takes. */
  decide(goal: Goal, lemmas = this.lemmas): Answer {
    this.turnTo(goal);
    return this.note(goal, lemmas, this.solver.check(this.assumptions(goal, this.lightGuard, lemmas), EFFORT));
  }

  /** After `decide` answered `sat`: the same question, with the true operators and the whole guard. */
  decideExactly(goal: Goal): Answer {
    const { solver, lemmas, automaton } = this;
    if (!solver.refine() && this.lightGuard === automaton.guard) return "sat";
    return this.note(goal, lemmas, solver.checkExactly(this.assumptions(goal, automaton.guard, lemmas), EFFORT));
  }

  /** Removes lemmas until the others are inductive together, or `mayGoOn` says no, and gives those that are proved. */
  settle(mayGoOn: () => boolean): Lemma[] {
    for (const lemma of this.lemmas) if (lemma.isDubious && !isProved(lemma)) this.remove(lemma);
    for (;;) {
      const open = this.lemmas.find(({ support }) => !support);
      if (!open || !mayGoOn()) return this.lemmas.filter(isProved);
      if (this.decide(open) !== "unsat") this.remove(open);
    }
  }

  close(): void {
    this.solver.close();
  }

  private assumptions(goal: Goal, guard: Term, lemmas: readonly Lemma[]): Term[] {
    return [goal.bad, isLemma(goal) ? guard : TRUE, ...lemmas.map(({ hypothesis }) => hypothesis)];
  }

  private note(goal: Goal, lemmas: readonly Lemma[], answer: Answer): Answer {
    if (answer !== "unsat") return answer;
    const core = new Set(this.solver.core());
    goal.support = lemmas.filter(({ hypothesis }) => core.has(hypothesis));
    return answer;
  }

  /** Each goal has a scope of its own, so that the terms of earlier ones do not slow the solver. */
  private turnTo(goal: Goal): void {
    if (goal === this.current?.goal && this.byClaim.size < this.current.lemmas + MAX_SCOPED_LEMMAS) return;
    if (this.current) this.solver.pop();
    this.current = { goal, lemmas: this.byClaim.size };
    for (const condition of [this.lightGuard, ...this.lemmas.map(({ hypothesis }) => hypothesis)])
      this.solver.declare(condition);
    this.solver.push();
  }
}
