import type { Variable } from "../../automaton/automaton.js";
import {
  all,
  eq,
  evaluator,
  implies,
  int,
  le,
  subterms,
  TRUE,
  within,
  type Concrete,
  type Term,
  type Valuation,
} from "../../logic/index.js";
import { defaultValue, Solver, type Answer } from "../../smt/index.js";
import { factsOnAdding, precondition } from "./facts.js";
import { withChoicesLifted } from "./lift.js";
import { lower, opaqueBehind, type Opaque } from "./lower.js";
import { refinement, trueValue, type Correction } from "./refine.js";

const MAX_REFINEMENTS = 60;
/** Exact models are looked for among narrow vectors first. */
const SMALL_EXPONENTS = [4, 33];

/** The values of a satisfying assignment. It stays valid when its solver moves on. */
export interface Model {
  /** Of an integer or boolean term; an operator may have a value that only its linear facts allow. */
  value(term: Term): bigint;
  variable(variable: Term): Concrete;
}

const prepared = (term: Term): Term => withChoicesLifted(lower(term));

function modelOf(assignment: ReadonlyMap<Term, Concrete>): Model {
  const variable = (term: Term): Concrete => {
    const known = assignment.get(term);
    const opaque = known === undefined ? opaqueBehind(term) : undefined;
    return known ?? (opaque && trueValue(opaque.application, evaluate)) ?? defaultValue(term);
  };
  const evaluate = evaluator(variable);
  return { value: (term) => evaluate(lower(term)), variable };
}

/** Decides conditions with any operators by way of linear arithmetic: `unsat` is sound, `sat` may be spurious. */
export class LinearSolver {
  readonly corrections: Correction[] = [];
  private readonly solver = new Solver();
  /** The lowered terms whose facts are asserted. */
  private readonly met = new Set<Term>();
  private readonly opaques: Opaque[] = [];
  private readonly arrays: Variable[] = [];
  private readonly scopes: { met: number; opaques: number; arrays: number }[] = [];
  private assumed: readonly Term[] = [];
  private found: Model | undefined;

  assert(condition: Term): void {
    this.solver.assert(this.introduce(condition));
  }

  /** Keeps a variable, or each cell of an array that is ever read, within its symbolic bounds. */
  bound(bounded: Variable): void {
    if (bounded.variable.sort !== "array") return this.assert(within(bounded.variable, bounded.low, bounded.high));
    this.arrays.push(bounded);
    for (const term of [...this.met]) this.boundCell(term, bounded);
  }

  /** Makes a condition ready to be assumed, so that no inner scope has to. */
  declare(condition: Term): void {
    this.solver.declare(this.introduce(condition));
  }

  push(): void {
    this.scopes.push({ met: this.met.size, opaques: this.opaques.length, arrays: this.arrays.length });
    this.solver.push();
  }

  pop(): void {
    this.solver.pop();
    const [scope] = this.scopes.splice(-1);
    for (const term of [...this.met].slice(scope.met)) this.met.delete(term);
    this.opaques.length = scope.opaques;
    this.arrays.length = scope.arrays;
  }

  /** `effort` is in Z3's resource units. */
  check(assumptions: readonly Term[] = [], effort?: number): Answer {
    this.assumed = assumptions;
    this.found = undefined;
    const answer = this.solver.check(
      assumptions.map((condition) => this.introduce(condition)),
      effort,
    );
    const assignment = answer === "sat" ? this.solver.model() : undefined;
    if (assignment) this.found = modelOf(assignment);
    return answer === "sat" && !assignment ? "unknown" : answer;
  }

  /** Like `check`, but `sat` comes only with a model in which every operator has its true value. */
  checkExactly(assumptions: readonly Term[] = [], effort?: number): Answer {
    const limits = [...SMALL_EXPONENTS];
    for (let round = 0; round < MAX_REFINEMENTS; round++) {
      const narrow = round > 0 && limits.length > 0 ? this.exponentsUpTo(limits[0]) : TRUE;
      const answer = this.check(narrow === TRUE ? assumptions : [...assumptions, narrow], effort);
      if (answer === "sat" && !this.refine()) return answer;
      if (answer === "sat") continue;
      if (answer === "unknown" || narrow === TRUE || !this.core().includes(narrow)) {
        this.assumed = assumptions;
        return answer;
      }
      limits.shift();
    }
    return "unknown";
  }

  /** After `sat`: adds facts against the operators that the model has wrong, and says whether there were any. */
  refine(): boolean {
    const { value } = this.model();
    const wrong = this.opaques.filter(
      ({ application, value: result }) =>
        value(precondition(application)) === 1n && value(result) !== trueValue(application, value),
    );
    // Most other operators go wrong because a power of two is.
    const powers = wrong.filter(({ application }) => application.op === "pow2");
    for (const opaque of powers.length > 0 ? powers : wrong) {
      this.corrections.push({ op: opaque.application.op, operands: opaque.application.args.map(value) });
      this.assert(refinement(opaque, value));
    }
    return wrong.length > 0;
  }

  /** After `unsat`: assumptions that suffice for it. */
  core(): Term[] {
    const needed = new Set(this.solver.core());
    return this.assumed.filter((condition) => needed.has(prepared(condition)));
  }

  model(): Model {
    if (!this.found) throw new Error("the last check found no model");
    return this.found;
  }

  values(terms: readonly Term[]): bigint[] {
    return terms.map(this.model().value);
  }

  valuation(variables: readonly Term[]): Valuation {
    return new Map(variables.map((variable) => [variable.name, this.model().variable(variable)]));
  }

  close(): void {
    this.solver.close();
  }

  private exponentsUpTo(limit: number): Term {
    const powers = this.opaques.filter(({ application }) => application.op === "pow2");
    return all(powers.map(({ application }) => le(application.args[0], int(limit))));
  }

  /** Lowers a term, and asserts the facts about whatever is new in it. */
  private introduce(term: Term): Term {
    const lowered = prepared(term);
    for (const part of subterms([lowered], (known) => this.met.has(known))) {
      if (this.met.has(part)) continue;
      this.met.add(part);
      const opaque = opaqueBehind(part);
      if (opaque) this.addFacts(opaque);
      for (const array of this.arrays) this.boundCell(part, array);
    }
    return lowered;
  }

  private addFacts(opaque: Opaque): void {
    const { application, value } = opaque;
    const facts = factsOnAdding(opaque, this.opaques);
    this.opaques.push(opaque);
    application.args.forEach((arg) => this.introduce(arg));
    facts.forEach((fact) => this.assert(fact));
    if (application.op === "pow2" || application.op === "bitlen") return;
    // The solver reads the application as an uninterpreted function, which gives equal results for equal operands.
    this.solver.assert(implies(this.introduce(precondition(application)), eq(value, application)));
  }

  private boundCell(read: Term, { variable, low, high, indexes }: Variable): void {
    if (read.op !== "select" || read.args[0] !== variable) return;
    this.assert(implies(within(read.args[1], indexes?.low, indexes?.high), within(read, low, high)));
  }
}
