import type { Automaton } from "../../automaton/automaton.js";
import { all, FALSE, ite, rebuild, subterms, ZERO, TRUE, not, variablesOf, type Term } from "../../logic/index.js";
import { operandsFit, type LinearSolver } from "../linear/index.js";
import type { Certificate } from "./certificate.js";
import { afterStep, atStart, instances, POSITION, positionsOf, solverFor, startCondition } from "./system.js";
import { StateSequence } from "./state-sequence.js";

const EFFORT = 100e6;

/** Gives an operator on bits the value 0 where its operands do not fit, so that a lemma means one thing in every state. */
export function total(lemma: Term): Term {
  const images = new Map<Term, Term>();
  const image = (term: Term): Term => images.get(term) ?? term;
  for (const term of subterms([lemma]).filter(({ args }) => args.length > 0)) {
    const args = term.args.map(image);
    const [value, fits] = [rebuild(term, args), operandsFit({ op: term.op, args })];
    images.set(term, fits === TRUE ? value : ite(fits, value, ZERO));
  }
  return image(lemma);
}

/**
 * Checks certificates in a solver of its own, which has seen nothing of how they were found.
 * A lemma that passed once is an invariant, and is not checked again.
 */
export class Validator {
  private readonly solver: LinearSolver;
  private readonly established = new Set<Term>();
  private readonly positions: readonly Term[];

  constructor(
    private readonly automaton: Automaton,
    private readonly effort = EFFORT,
  ) {
    this.solver = solverFor(automaton);
    this.positions = positionsOf(automaton);
  }

  accepts({ invariant: claims, depth }: Certificate, error: Term): boolean {
    const invariant = claims.map(total);
    const lemmas = invariant.filter((lemma) => !this.established.has(lemma));
    if (!this.speakOfState(lemmas) || !this.holdAtStart(lemmas) || !this.areKept(lemmas, invariant)) return false;
    lemmas.forEach((lemma) => this.established.add(lemma));
    return this.excludes(error, this.hypothesis(invariant), depth);
  }

  /** An accepted certificate, with what another solver needs to check it. */
  completed(certificate: Certificate): Certificate {
    return { ...certificate, corrections: [...this.solver.corrections] };
  }

  close(): void {
    this.solver.close();
  }

  private hypothesis(invariant: readonly Term[]): Term {
    return all(invariant.map((lemma) => instances(lemma, this.positions)));
  }

  private speakOfState(lemmas: readonly Term[]): boolean {
    const { parameters, states } = this.automaton;
    const allowed = new Set([POSITION, ...parameters, ...states.map(({ variable }) => variable)]);
    return variablesOf(...lemmas).every((variable) => allowed.has(variable));
  }

  private holdAtStart(lemmas: readonly Term[]): boolean {
    const { automaton } = this;
    return this.given(startCondition(automaton), () => this.refutes(atStart(automaton)(not(all(lemmas)))));
  }

  private areKept(lemmas: readonly Term[], invariant: readonly Term[]): boolean {
    const next = afterStep(this.automaton);
    const premise = all([this.automaton.guard, this.hypothesis(invariant)]);
    return (
      lemmas.length === 0 ||
      this.given(premise, () => lemmas.every((lemma) => this.given(not(next(lemma)), () => this.refutes(TRUE))))
    );
  }

  private excludes(error: Term, invariant: Term, depth: number): boolean {
    const { automaton, solver } = this;
    /** Walks `depth` steps, as long as `visit` agrees to the error condition of each state that is left. */
    const walk = (path: StateSequence, visit: (error: Term) => boolean): boolean =>
      Array.from({ length: depth }).every(() => {
        if (!visit(path.last(error))) return false;
        solver.assert(not(path.last(error)));
        path.extend();
        solver.assert(path.last(invariant));
        return true;
      });
    const base = (): boolean =>
      walk(new StateSequence(automaton, solver, atStart(automaton)), (bad) => this.refutes(bad));
    const step = (): boolean => {
      const path = new StateSequence(automaton, solver);
      return walk(path, () => true) && this.refutes(path.last(error));
    };
    return (depth === 0 || this.given(startCondition(automaton), base)) && this.given(invariant, step);
  }

  private given(premise: Term, check: () => boolean): boolean {
    this.solver.push();
    this.solver.assert(premise);
    const holds = check();
    this.solver.pop();
    return holds;
  }

  private refutes(condition: Term): boolean {
    return condition === FALSE || this.solver.checkExactly([condition], this.effort) === "unsat";
  }
}
