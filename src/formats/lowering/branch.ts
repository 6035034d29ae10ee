import { FALSE, gt, isConstant, lt, not, rebuild, TRUE, type Term } from "../../logic/index.js";

/** A condition over counters with up to this many operators is kept whole, where a guard may be a disjunction. */
const MAX_WHOLE = 200;

const sizes = new WeakMap<Term, number>();

/** The size of a term as text; infinite if it has a bit or a choice, which no guard may have. */
function sizeOf(term: Term): number {
  if (term.op === "ite" || (term.op === "var" && term.sort === "bool")) return Infinity;
  const copies = term.op === "xor" ? 2 ** (term.args.length - 1) : 1;
  const size = sizes.get(term) ?? term.args.reduce((total, arg) => total + copies * sizeOf(arg), 1);
  sizes.set(term, size);
  return size;
}

/** The way that one assignment takes through the choices of some terms, and the conditions that lead that way. */
export class Branch {
  readonly conditions = new Set<Term>();
  private readonly resolved = new Map<Term, Term>();

  /** With `isConvex`, each condition is a bit, an inequality or an equation. */
  constructor(
    private readonly value: (term: Term) => bigint,
    private readonly isConvex: boolean,
  ) {}

  /** What the term is under the conditions: a truth value, or a linear form. */
  follow(term: Term): Term {
    if (isConstant(term)) return term;
    const result = this.resolved.get(term) ?? (term.sort === "bool" ? this.decide(term) : this.choose(term));
    this.resolved.set(term, result);
    return result;
  }

  private choose(term: Term): Term {
    const { op, args } = term;
    if (op === "var") return term;
    if (op === "ite") return this.follow(args[this.follow(args[0]) === TRUE ? 1 : 2]);
    return rebuild(
      term,
      args.map((arg) => this.follow(arg)),
    );
  }

  private decide(term: Term): Term {
    const holds = this.value(term) === 1n;
    const { op, args } = term;
    if (op === "var" || (!this.isConvex && sizeOf(term) <= MAX_WHOLE)) this.conditions.add(holds ? term : not(term));
    else if (op === "le" || op === "eq") this.compare(term, holds);
    else if (op === (holds ? "or" : "and")) this.follow(this.simplest(args, holds));
    else this.choose(term);
    return holds ? TRUE : FALSE;
  }

  private compare(term: Term, holds: boolean): void {
    if (term.op === "eq" && !holds && this.isConvex) {
      const [subject, limit] = [this.follow(term.args[0]), term.args[1]];
      this.conditions.add((this.value(subject) < limit.value ? lt : gt)(subject, limit));
    } else this.conditions.add(holds ? this.choose(term) : not(this.choose(term)));
  }

  /** The operand that settles a junction with the fewest new conditions. */
  private simplest(args: readonly Term[], holds: boolean): Term {
    const deciding = args.filter((arg) => (this.value(arg) === 1n) === holds);
    return deciding.find((arg) => this.resolved.has(arg.op === "not" ? arg.args[0] : arg)) ?? deciding[0];
  }
}
