/** What the solver is told of the operators that it leaves uninterpreted. Each fact is true of the real operators. */
import {
  add,
  allOnes,
  eq,
  implies,
  int,
  isConstant,
  linear,
  ONE,
  scale,
  slice,
  subterms,
  TRUE,
  within,
  ZERO,
  type Term,
} from "../../logic/index.js";
import { isInterpreted, type Solver } from "../../smt/index.js";

/** A wider slice is data, which is only moved and compared. */
const WIDEST_FIELD = 8n;

const isNarrow = ({ min, max }: Term): boolean => min >= 0 && max < 1n << WIDEST_FIELD;

const isField = ({ op, args }: Term): boolean =>
  op === "slice" && isConstant(args[1]) && isConstant(args[2]) && args[2].value <= WIDEST_FIELD;

function overlap({ args: [, a, aWidth] }: Term, { args: [, b, bWidth] }: Term): boolean {
  return a.value < b.value + bWidth.value && b.value < a.value + aWidth.value;
}

const isOpaque = (term: Term): boolean => term.args.length > 0 && term.op !== "select" && !isInterpreted(term);

export class Theory {
  private readonly facts = new Set<Term>();
  private readonly narrow: Term[] = [];
  private readonly seen = new Set<Term>();
  private readonly fields = new Map<Term, Term[]>();

  constructor(private readonly solver: Solver) {}

  /** Tells whether the fact is new. */
  add(fact: Term): boolean {
    if (fact === TRUE || this.facts.has(fact)) return false;
    this.facts.add(fact);
    this.solver.assert(fact);
    this.meet([fact]);
    return true;
  }

  /** Gives another solver all that was found so far. */
  teach(solver: Solver): void {
    for (const term of this.narrow) solver.bound(term);
    for (const fact of this.facts) solver.assert(fact);
  }

  /** Narrow values are control, so their slices and concatenations get their exact meaning. */
  meet(roots: readonly Term[]): void {
    const fresh = subterms(roots, (term) => this.seen.has(term)).filter((term) => !this.seen.has(term));
    for (const term of fresh) this.seen.add(term);
    for (const term of fresh.filter((part) => isOpaque(part) && isNarrow(part))) {
      this.narrow.push(term);
      this.solver.bound(term);
      const [high, low, split] = term.args;
      if (term.op === "concat" && isConstant(split)) this.add(eq(term, add(scale(1n << split.value, high), low)));
      if (isField(term)) this.relate(term);
    }
  }

  /** Fields that share bits are tied to those bits, and so is a narrow word. */
  private relate(field: Term): void {
    const [word, , , n] = field.args;
    if (isConstant(n) && n.value <= WIDEST_FIELD) this.tieToBits(word, [word, ZERO, n, n]);
    const others = this.fields.get(word) ?? [];
    this.fields.set(word, [...others, field]);
    const sharing = others.filter((other) => overlap(field, other));
    for (const part of sharing.length > 0 ? [field, ...sharing] : []) this.tieToBits(part, part.args);
  }

  private tieToBits(field: Term, [word, from, width, n]: readonly Term[]): void {
    const places = Array.from({ length: Number(width.value) }, (_, place) => BigInt(place));
    const bits = places.map((place) => slice(word, int(from.value + place), ONE, n));
    const weights = places.map((place) => 1n << place);
    // A word that was read through a multiplexer that does not select it may be out of range.
    const fits = field === word ? within(word, ZERO, allOnes(n)) : TRUE;
    this.add(implies(fits, eq(field, linear(0n, bits, weights))));
  }
}
