import {
  bool,
  eq,
  evaluator,
  floorDiv,
  gt,
  int,
  isConstant,
  le,
  lt,
  not,
  pow2,
  rebuild,
  scale,
  add,
  sub,
  ZERO,
  type Term,
  type Valuation,
} from "../../logic/index.js";

/**
 * The way that one concrete step takes through an automaton's terms. Under `conditions`, each term equals what `along`
 * makes of it. Both are linear in the state, so the states that take a path form a convex set.
 */
export class Path {
  readonly conditions: Term[] = [];
  private readonly done = new Map<Term, Term>();
  private readonly value: (term: Term) => bigint;

  /** Terms outside `varying` depend on the parameters alone, and stay symbolic whatever their operators. */
  constructor(
    values: Valuation,
    private readonly varying: ReadonlySet<Term>,
    private readonly inputs: ReadonlySet<Term>,
  ) {
    this.value = evaluator(values);
  }

  /** A boolean becomes a constant, and an array the branch that is taken. */
  along(term: Term): Term {
    const result = this.done.get(term) ?? (term.sort === "bool" ? this.decide(term) : this.linearise(term));
    this.done.set(term, result);
    return result;
  }

  private decide(term: Term): Term {
    const holds = this.value(term) === 1n;
    const { op, args } = term;
    if (op === "var" || !this.varying.has(term)) {
      if (!this.inputs.has(term)) this.conditions.push(holds ? term : not(term));
    } else if (op === "le" || op === "eq") {
      const [subject, limit] = [this.along(args[0]), args[1]];
      const isAbove = this.value(args[0]) > limit.value;
      this.conditions.push((isAbove ? gt : op === "le" ? le : holds ? eq : lt)(subject, limit));
    } else if (op === "ite") this.branch(term);
    else if (op === (holds ? "or" : "and")) this.along(this.reason(args, holds));
    else for (const arg of args) this.along(arg);
    return bool(holds);
  }

  /** An operand that decides a junction, if possible one that adds no condition. */
  private reason(args: readonly Term[], holds: boolean): Term {
    const deciding = args.filter((arg) => (this.value(arg) === 1n) === holds);
    return (
      deciding.find((arg) => this.done.has(arg) || this.inputs.has(arg.op === "not" ? arg.args[0] : arg)) ?? deciding[0]
    );
  }

  private branch({ args: [condition, then, otherwise] }: Term): Term {
    return this.along(this.along(condition).value === 1n ? then : otherwise);
  }

  private linearise(term: Term): Term {
    const { op, args } = term;
    const [a, b, c] = args;
    if (op === "ite" && this.varying.has(term)) return this.branch(term);
    if (!this.varying.has(term) || term.sort === "array") return term;
    if (op === "var") return this.inputs.has(term) ? int(this.value(term)) : term;
    if (op === "sum")
      return rebuild(
        term,
        args.map((arg) => this.along(arg)),
      );
    if (op === "div" && this.value(b) > 0n) return this.divide(a, this.held(b)).quotient;
    if (op === "mod" && this.value(b) > 0n) return this.divide(a, this.held(b)).remainder;
    if (op === "slice" && b === ZERO) return this.divide(a, pow2(this.held(c))).remainder;
    if (op === "slice") return this.slice(term);
    if (op === "concat" && isConstant(c)) return add(scale(pow2(c).value, this.along(a)), this.along(b));
    if (op === "concat") return add(rebuild(term, [this.held(a), ZERO, this.held(c)]), this.along(b));
    return rebuild(
      term,
      args.map((arg) => this.held(arg)),
    );
  }

  private slice(term: Term): Term {
    const [x, from, width] = term.args;
    const { quotient } = this.divide(x, pow2(this.held(from)));
    return this.divide(quotient, pow2(this.held(width))).remainder;
  }

  /** The quotient is that of the concrete step. The divisor is positive there, and does not vary. */
  private divide(x: Term, by: Term): { quotient: Term; remainder: Term } {
    const quotient = floorDiv(this.value(x), this.value(by));
    const remainder = sub(this.along(x), scale(quotient, by));
    this.conditions.push(le(ZERO, remainder), lt(remainder, by));
    return { quotient: int(quotient), remainder };
  }

  /** An operand that must not vary keeps the value that it has in the concrete step. */
  private held(term: Term): Term {
    if (!this.varying.has(term) || term.sort === "array") return term;
    const value = int(this.value(term));
    this.conditions.push(eq(this.along(term), value));
    return value;
  }
}
