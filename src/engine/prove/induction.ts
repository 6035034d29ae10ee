import type { Automaton } from "../../automaton/automaton.js";
import { not, type Term } from "../../logic/index.js";
import { closureOf, isLemma, isProved, type Goal, type Lemma } from "./goals.js";
import type { Guess, Guesser } from "./guess/guesser.js";
import type { Ledger } from "./ledger.js";
import { stateIn } from "./model-state.js";

export type Outcome = { readonly invariant: readonly Term[] } | "stuck" | "unfinished";

/** How many dubious lemmas may be guessed for the sake of one hunch. */
const MAX_DUBIOUS_PER_HUNCH = 2;

/**
 * Guess, then prove, on demand. Each state that reaches a goal is excluded by a lemma that holds in all samples, and
 * each lemma that a proof uses becomes a goal. A state that no lemma excludes counts as a sample from then on.
 */
export class Induction {
  /** How many guesses were dubious or wrong: a measure of how lost the search is. */
  setbacks = 0;
  private guesser: Guesser | undefined;
  /** For the hunches, and the claims that were guessed for the sake of one, that hunch. */
  private readonly origins = new Map<Term, Term>();

  constructor(
    private readonly automaton: Automaton,
    private readonly ledger: Ledger,
    /** Called when the first lemma is needed, since many errors need none. */
    private readonly makeGuesser: () => Guesser,
  ) {}

  /** Works towards excluding an error for as long as `mayGoOn`, which is asked before each step. */
  exclude(error: Term, mayGoOn: () => boolean): Outcome {
    const root = this.ledger.goalFor(error);
    for (;;) {
      const goals = closureOf(root);
      const open = goals.find(({ support }) => !support);
      if (!open) return { invariant: goals.filter(isLemma).map(({ claim }) => claim) };
      if (!mayGoOn()) return "unfinished";
      if (open === root && this.guesser?.hasSeen(error)) return "stuck";
      if (this.advance(open)) continue;
      if (!isLemma(open)) return "stuck";
      this.drop(open);
    }
  }

  /** Shows the goal or guesses a further lemma for it; false if it does neither. */
  private advance(goal: Goal): boolean {
    const { ledger, guesser } = this;
    let answer = ledger.decide(goal);
    if (answer === "sat") {
      if (!guesser) return this.begin();
      if (this.learn(guesser, goal, false)) return true;
      if (this.isRefuted(guesser, goal)) return false;
      // A state that is hard to exclude may owe its existence to the linear abstraction.
      answer = ledger.decideExactly(goal);
      if (answer === "sat" && this.learn(guesser, goal, true)) return true;
      if (answer === "sat" && isLemma(goal)) this.admit(guesser, "next");
    }
    if (answer === "unsat") this.shedDubious(goal);
    return answer === "unsat";
  }

  private begin(): true {
    const guesser = (this.guesser = this.makeGuesser());
    for (const { claim, isHunch } of guesser.seeds()) {
      if (this.ledger.has(claim)) continue;
      this.adopt(guesser, { claim, isDubious: false });
      if (isHunch) this.origins.set(claim, claim);
    }
    return true;
  }

  /** Guesses a lemma against the solver's model. False if there is none. */
  private learn(guesser: Guesser, goal: Goal, thorough: boolean): boolean {
    const guess = guesser.against(this.ledger.model, goal.bad, thorough);
    if (!guess) return false;
    const hunch = isLemma(goal) ? this.origins.get(goal.claim) : undefined;
    const dubious = hunch && guess.isDubious ? this.familyOf(hunch).filter(({ isDubious }) => isDubious) : [];
    if (hunch && dubious.length >= MAX_DUBIOUS_PER_HUNCH) {
      this.withdraw(guesser, hunch);
    } else {
      this.adopt(guesser, guess);
      if (hunch) this.origins.set(guess.claim, hunch);
    }
    return true;
  }

  /**
   * A hunch that only dubious lemmas can keep is likely to be too strong, as where no sample took the slowest way
   * through a handshake. It goes with all that was guessed for it. What a proof does need of them is guessed again.
   */
  private withdraw(guesser: Guesser, hunch: Term): void {
    for (const lemma of this.familyOf(hunch)) {
      this.origins.delete(lemma.claim);
      this.ledger.remove(lemma);
      guesser.unbar(lemma.claim);
    }
  }

  /** The hunch and the lemmas that were guessed for its sake, as far as they are not proved. */
  private familyOf(hunch: Term): Lemma[] {
    return this.ledger.lemmas.filter((lemma) => this.origins.get(lemma.claim) === hunch && !isProved(lemma));
  }

  private adopt(guesser: Guesser, { claim, isDubious }: Guess): void {
    guesser.bar(claim);
    const answer = this.ledger.has(claim) ? "unknown" : this.ledger.add(claim, isDubious);
    if (isDubious || answer !== "unsat") this.setbacks++;
    if (answer === "sat") this.admit(guesser, "initial");
  }

  /** Whether a sample, led as in the solver's model, reaches the goal. */
  private isRefuted(guesser: Guesser, goal: Goal): boolean {
    guesser.imitate(this.ledger.model, goal.bad);
    const isReached = guesser.hasSeen(isLemma(goal) ? not(goal.claim) : goal.bad);
    if (isReached) this.dropRefuted(guesser);
    return isReached;
  }

  /** Tries to show the goal again without each of the dubious lemmas that it used. */
  private shedDubious(goal: Goal): void {
    const { ledger } = this;
    for (const lemma of goal.support ?? []) {
      const { support = [] } = goal;
      if (!lemma.isDubious || lemma.support || lemma === goal || !support.includes(lemma)) continue;
      const others = ledger.lemmas.filter((other) => other !== lemma && (!other.isDubious || support.includes(other)));
      ledger.decide(goal, others);
    }
  }

  /** Takes the first or the next state of the solver's model for reachable. */
  private admit(guesser: Guesser, which: "initial" | "next"): void {
    guesser.admit(stateIn(this.automaton, this.ledger.model, which));
    this.dropRefuted(guesser);
  }

  private dropRefuted(guesser: Guesser): void {
    for (const lemma of this.ledger.lemmas) if (!isProved(lemma) && guesser.hasSeen(not(lemma.claim))) this.drop(lemma);
  }

  private drop(lemma: Lemma): void {
    if (this.ledger.has(lemma.claim)) this.setbacks++;
    this.ledger.remove(lemma);
  }
}
