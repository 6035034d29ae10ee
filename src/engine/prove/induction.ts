import type { Automaton } from "../../automaton/automaton.js";
import {
  all,
  and,
  conjuncts,
  FALSE,
  not,
  print as printTerm,
  TRUE,
  type Rewriter,
  type Term,
} from "../../logic/index.js";
import type { Answer } from "../../smt/index.js";
import type { LinearSolver } from "../linear/index.js";
import { closureOf, isLemma, isProved, type Goal, type Lemma } from "./goals.js";
import type { Guess, Guesser } from "./guess/guesser.js";
import { stateIn } from "./model-state.js";
import { afterStep, atStart, instances, isBitwise, positionsOf, solverFor, startCondition } from "./system.js";

const EFFORT = 10e6;
const log = (...a: unknown[]): void => void (process.env.GP && console.error(Math.round(performance.now()), ...a)); // DEBUG

export type Outcome = { readonly invariant: readonly Term[] } | "stuck" | "unfinished";

/**
 * Guess, then prove, on demand. Each state that reaches a goal is excluded by a lemma that holds in all samples, and
 * each lemma that a proof uses becomes a goal. A state that no lemma excludes counts as a sample from then on.
 */
export class Induction {
  /** How many guesses were dubious or wrong: a measure of how lost the search is. */
  setbacks = 0;
  private readonly solver: LinearSolver;
  private readonly lemmas = new Map<Term, Lemma>();
  private readonly errors = new Map<Term, Goal>();
  /** Without the conjuncts on bits. They are costly, and seldom what a proof needs. */
  private readonly lightGuard: Term;
  private readonly next: Rewriter;
  private readonly first: Rewriter;
  private readonly positions: readonly Term[];

  private made: Guesser | undefined;
  private current: Goal | undefined;

  /** The lemmas that an `earlier` attempt proved are kept. */
  constructor(
    private readonly automaton: Automaton,
    /** Called when the first lemma is needed, since many errors need none. */
    private readonly makeGuesser: () => Guesser,
    earlier?: Induction,
  ) {
    this.solver = solverFor(automaton);
    [this.next, this.first] = [afterStep(automaton), atStart(automaton)];
    this.lightGuard = all(conjuncts(automaton.guard).filter((part) => !isBitwise(part)));
    this.positions = positionsOf(automaton);
    for (const lemma of earlier?.lemmas.values() ?? []) if (isProved(lemma)) this.lemmas.set(lemma.claim, lemma);
  }

  /** Works towards excluding an error for as long as `mayGoOn`, which is asked before each step. */
  exclude(error: Term, mayGoOn: () => boolean): Outcome {
    const root = this.errors.get(error) ?? { bad: error, support: error === FALSE ? [] : undefined };
    this.errors.set(error, root);
    for (;;) {
      const goals = closureOf(root);
      const open = goals.find(({ support }) => !support);
      if (!open) return { invariant: goals.filter(isLemma).map(({ claim }) => claim) };
      if (!mayGoOn()) return "unfinished";
      if (open === root && this.made?.hasSeen(error)) return "stuck";
      if (this.attempt(open)) continue;
      if (!isLemma(open)) return "stuck";
      this.drop(open);
    }
  }

  /** The claims that are invariants. With `mayGoOn`, the plain lemmas that no error needed yet are tried first. */
  invariant(mayGoOn: () => boolean): Term[] {
    for (const lemma of [...this.lemmas.values()].filter(({ isDubious }) => !isDubious)) {
      if (!lemma.support && mayGoOn())
        this.show(lemma, (other) => (!other.isDubious && other.support !== undefined) || other === lemma);
    }
    return [...this.lemmas.values()].filter(isProved).map(({ claim }) => claim);
  }

  close(): void {
    this.solver.close();
  }

  private get guesser(): Guesser {
    return (this.made ??= this.makeGuesser());
  }

  /** Each goal has a scope of its own, so that the terms of earlier ones do not slow the solver. */
  private turnTo(goal: Goal): void {
    if (goal === this.current) return;
    if (this.current) this.solver.pop();
    this.current = goal;
    this.solver.declare(this.lightGuard);
    for (const { hypothesis } of this.lemmas.values()) this.solver.declare(hypothesis);
    this.solver.push();
  }

  /** Asks whether the goal is impossible given the `usable` lemmas, and notes which it needs. */
  private show(goal: Goal, usable: (lemma: Lemma) => boolean, how: "check" | "checkExactly" = "check"): Answer {
    this.turnTo(goal);
    const lemmas = [...this.lemmas.values()].filter(usable);
    const guard = !isLemma(goal) ? TRUE : how === "check" ? this.lightGuard : this.automaton.guard;
    const t0 = performance.now(); // DEBUG
    const answer = this.solver[how]([goal.bad, guard, ...lemmas.map(({ hypothesis }) => hypothesis)], EFFORT);
    log(
      answer,
      Math.round(performance.now() - t0),
      "ms",
      how === "check" ? "" : "exactly",
      process.env.GP && printTerm(isLemma(goal) ? goal.claim : goal.bad).slice(0, 200),
    ); // DEBUG
    if (answer === "unsat") {
      const core = new Set(this.solver.core());
      goal.support = lemmas.filter(({ hypothesis }) => core.has(hypothesis));
    }
    return answer;
  }

  /** Shows the goal or guesses a further lemma for it; false if it does neither. */
  private attempt(goal: Goal): boolean {
    const { solver } = this;
    let answer = this.show(goal, () => true);
    if (answer === "sat" && !this.made) return this.sow();
    if (answer === "sat" && this.learn(goal, false)) return true;
    if (answer === "sat" && this.isRefuted(goal)) return false;
    // A state that is hard to exclude may owe its existence to the linear abstraction.
    if (answer === "sat" && (solver.refine() || this.lightGuard !== this.automaton.guard))
      answer = this.show(goal, () => true, "checkExactly");
    if (answer === "sat" && this.learn(goal, true)) return true;
    if (answer === "sat")
      log(
        "   unblocked",
        [...this.automaton.parameters, ...[...this.automaton.states, ...this.automaton.inputs].map((s) => s.variable)]
          .filter((v) => v.sort !== "array")
          .map((v) => `${v.name}=${solver.model().value(v)}`)
          .join(" "),
      ); // DEBUG
    if (answer === "sat" && isLemma(goal)) this.admit("next");
    if (answer === "unsat") this.shedDubious(goal);
    return answer === "unsat";
  }

  private sow(): true {
    for (const claim of this.guesser.seeds()) if (!this.lemmas.has(claim)) this.adopt({ claim, isDubious: false });
    log("seeds", this.lemmas.size); // DEBUG
    this.turnTo({ bad: FALSE });
    return true;
  }

  /** Whether a sample, led as in the solver's model, reaches the goal. */
  private isRefuted(goal: Goal): boolean {
    const { guesser } = this;
    guesser.imitate(this.solver.model(), goal.bad);
    const isReached = guesser.hasSeen(isLemma(goal) ? not(goal.claim) : goal.bad);
    if (isReached) log("   refuted"); // DEBUG
    if (isReached) this.dropRefuted();
    return isReached;
  }

  private shedDubious(goal: Goal): void {
    const shed = new Set<Lemma>();
    for (const lemma of goal.support ?? []) {
      if (!lemma.isDubious || lemma.support || lemma === goal || !goal.support?.includes(lemma)) continue;
      const usable = (other: Lemma): boolean =>
        other !== lemma && !shed.has(other) && (!other.isDubious || goal.support?.includes(other) === true);
      if (this.show(goal, usable) === "unsat") shed.add(lemma);
    }
  }

  /** Guesses a lemma against the solver's model. False if there is none. */
  private learn({ bad }: Goal, thorough: boolean): boolean {
    const guess = this.guesser.against(this.solver.model(), bad, thorough);
    if (guess) log("   +", process.env.GP && printTerm(guess.claim)); // DEBUG
    if (guess) this.adopt(guess);
    return guess !== undefined;
  }

  private adopt({ claim, isDubious }: Guess): void {
    // The model satisfies all lemmas, so only an operator that the solver has not met can bring one up twice.
    const known = this.lemmas.get(claim);
    if (known) return this.drop(known);
    const broken = and(startCondition(this.automaton), not(this.first(claim)));
    const answer = broken === FALSE ? "unsat" : this.solver.checkExactly([broken], EFFORT);
    if (isDubious || answer !== "unsat") this.setbacks++;
    if (answer !== "unsat") log("   not at start"); // DEBUG
    if (answer === "sat") this.admit("initial");
    if (answer !== "unsat") return this.guesser.bar(claim);
    const hypothesis = instances(claim, this.positions);
    this.lemmas.set(claim, { claim, isDubious, hypothesis, bad: not(this.next(claim)) });
  }

  private drop(lemma: Lemma): void {
    if (!this.lemmas.delete(lemma.claim)) return;
    log("DROP", process.env.GP && printTerm(lemma.claim)); // DEBUG
    this.setbacks++;
    this.guesser.bar(lemma.claim);
    for (const goal of [...this.lemmas.values(), ...this.errors.values()]) {
      if (goal.support?.includes(lemma)) goal.support = undefined;
    }
  }

  /** Takes the first or the next state of the solver's model for reachable. */
  private admit(which: "initial" | "next"): void {
    this.guesser.admit(stateIn(this.automaton, this.solver.model(), which));
    this.dropRefuted();
  }

  private dropRefuted(): void {
    for (const lemma of [...this.lemmas.values()]) {
      if (!isProved(lemma) && this.guesser.hasSeen(not(lemma.claim))) this.drop(lemma);
    }
  }
}
