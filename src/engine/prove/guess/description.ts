import { and, ge, int, isConstant, le, not, type Term } from "../../../logic/index.js";
import type { Literal } from "./separate.js";

/** What a literal adds to the cost of a lemma. The plainer the lemma, the likelier it is true and of use. */
export const COSTS = {
  phase: 0.3,
  flag: 1,
  condition: 1.1,
  equation: 1,
  /** Added for each variable of an equation. */
  summand: 0.12,
  /** Added for an equation that is not linear. */
  product: 1,
  word: 1,
  difference: 1.5,
  sum: 2.2,
  /** Added for each step by which a bound is further from zero than need be. */
  offset: 0.3,
  /** Added for a distance that is measured the long way round. */
  detour: 0.9,
  reason: 2,
  /** Added to a reason for each of its parts. */
  subterm: 0.06,
  /** Added for an equation as a premise, which few states satisfy. */
  coincidence: 0.6,
  /** Added where a row of bits is used as a number. */
  pattern: 1.5,
  /** Added for each variable that had no part in reaching the goal. */
  stranger: 0.7,
  /** Added where a pointer is used as a number. */
  absolute: 1.2,
} as const;

/** Two terms are told apart up to this difference. */
export const MAX_GAP = 2n;

/** The state that is to be excluded, and how widely to describe it. */
export interface Subject {
  value(term: Term): bigint;
  /** The state variables that a term reads. */
  stateOf(term: Term): readonly Term[];
  /** How many of those had no part in reaching the goal. */
  strangersIn(...terms: Term[]): number;
  /** The most strangers in a literal that is no premise. */
  readonly tolerance: number;
  /** What must hold for a condition to make sense. */
  domainOf(condition: Term): Term;
}

/** Collects literals that hold in one state. */
export class Description {
  private readonly found = new Map<Term, Literal>();

  constructor(readonly subject: Subject) {}

  get literals(): Literal[] {
    return [...this.found.values()];
  }

  admits(...terms: Term[]): boolean {
    return this.subject.strangersIn(...terms) <= this.subject.tolerance;
  }

  /** The condition or its negation, whichever holds. */
  asItIs(condition: Term): Term {
    return this.subject.value(condition) === 1n ? condition : not(condition);
  }

  add(condition: Term, cost: number, isPremise = false): void {
    this.keep(this.literal(this.asItIs(condition), cost, isPremise));
  }

  /** Lower and upper bounds on a term that has this value, with constants no further than `reach` from zero. */
  addBounds(term: Term, value: bigint, reach: bigint, cost: number, isPremise = false): void {
    for (const sign of [1n, -1n]) {
      const bound = (limit: bigint): Literal | undefined => {
        if (limit < -reach) return undefined;
        const steps = reach > MAX_GAP ? 0 : Number(limit > 0n ? limit - 1n : -limit);
        const condition = sign > 0n ? ge(term, int(limit)) : le(term, int(-limit));
        const literal = this.literal(condition, cost + COSTS.offset * steps, isPremise);
        return literal && { ...literal, weaker: () => bound(limit - 1n) };
      };
      this.keep(bound(sign * value > reach ? reach : sign * value));
    }
  }

  private literal(condition: Term, cost: number, isPremise: boolean): Literal | undefined {
    if (isConstant(condition)) return undefined;
    const { subject } = this;
    return {
      condition: and(subject.domainOf(condition), condition),
      cost: cost + COSTS.stranger * subject.strangersIn(condition),
      isPremise,
      isAboutState: subject.stateOf(condition).length > 0,
    };
  }

  private keep(literal: Literal | undefined): void {
    if (literal && literal.cost < (this.found.get(literal.condition)?.cost ?? Infinity)) {
      this.found.set(literal.condition, literal);
    }
  }
}
