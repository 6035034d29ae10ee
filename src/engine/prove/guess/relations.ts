/** Literals that compare counters, bounds and distances on rings. */
import { add, eq, int, isConstant, lt, or, sub, ZERO, type Term } from "../../../logic/index.js";
import type { Table } from "../samples/table.js";
import type { Counters } from "./counters.js";
import { COSTS, MAX_GAP, type Description } from "./description.js";
import type { Features } from "./features.js";
import { distance, type Ring } from "./rings.js";

/** An equation that is rarely true concludes nothing. */
const MIN_SHARE = 0.06;
const MAX_SUMMANDS = 7;
const MAX_QUANTITIES = 70;

interface Quantity {
  readonly term: Term;
  /** Added to the cost of its literals. */
  readonly cost: number;
  /** For a distance on a ring. */
  readonly span?: { readonly from: Term; readonly size: Term };
  readonly isPointer?: boolean;
}

/** How a difference behaves in the samples. */
interface Habit {
  /** The small values that it often has. */
  readonly gaps: readonly Term[];
  /** How often it is zero. Of two true bounds, the one that is reached more often says more. */
  readonly closeness: number;
}

const extraCost = (term: Term): number => (term.op === "var" ? 0 : 0.15);

export class Relations {
  private readonly habits = new Map<Term, Habit>();

  constructor(
    private readonly features: Features,
    private readonly counters: Counters,
    private readonly table: Table,
  ) {}

  describe(description: Description, numbers: readonly Term[], rings: readonly Ring[]): void {
    const { value, strangersIn, tolerance } = description.subject;
    const quantities = this.quantities(description, numbers, rings);
    const marks = this.features.landmarks.filter((mark) => mark !== ZERO);
    const compare = (a: Term, b: Term, cost: number, size?: Term): void =>
      this.addRelation(description, sub(a, b), value(a) - value(b), cost, size);
    quantities.forEach((a, i) => {
      const cost = COSTS.difference + a.cost;
      if (a.span) compare(a.term, ZERO, cost, a.span.size);
      for (const mark of marks) compare(a.term, mark, cost + (a.isPointer ? COSTS.absolute / 2 : 0));
      for (const b of quantities.slice(0, i)) {
        if (!description.admits(a.term, b.term)) continue;
        if (!a.span) compare(a.term, b.term, cost + b.cost + (a.isPointer === b.isPointer ? 0 : COSTS.absolute));
        // Distances from one place tell the order of three pointers.
        else if (b.span?.from === a.span.from) compare(a.term, b.term, cost + b.cost);
        else if (!b.span && !b.isPointer) compare(a.term, b.term, cost + b.cost, a.span.size);
      }
    });
    const rooms = [...this.counters.rooms].filter(([level]) => numbers.includes(level));
    for (const [i, [a, room]] of rooms.entries()) {
      for (const [b, other] of rooms.slice(0, i)) if (description.admits(a, b)) compare(room, other, COSTS.difference);
    }
    if (tolerance === 0) return;
    const summands = quantities.filter(
      ({ term, cost, isPointer }) => !isPointer && cost < COSTS.pattern && strangersIn(term) === 0,
    );
    const terms = summands.slice(0, MAX_SUMMANDS).map(({ term }) => term);
    const totals = [...terms, ...marks.filter((mark) => !isConstant(mark)).slice(0, MAX_SUMMANDS)];
    for (const [i, a] of terms.entries()) {
      for (const b of terms.slice(0, i)) {
        for (const total of totals) if (total !== a && total !== b) compare(add(a, b), total, COSTS.sum);
      }
    }
  }

  /** The numbers first, then the distances. */
  private quantities(description: Description, numbers: readonly Term[], rings: readonly Ring[]): Quantity[] {
    const { strangersIn } = description.subject;
    const pointers = new Set(rings.flatMap((ring) => (ring.pointers.length > 1 ? ring.pointers : [])));

    const plain = numbers.map((term) => ({
      term,
      cost: extraCost(term) + (this.counters.isPattern(term) ? COSTS.pattern : 0),
      isPointer: pointers.has(term),
    }));
    const distances = rings.flatMap(({ size, pointers }) =>
      pointers.flatMap((from) =>
        pointers
          .filter((to) => to !== from && description.admits(from, to))
          .map((to) => ({
            term: distance(from, to, size),
            cost: extraCost(from) + extraCost(to) + (this.isDetour(from, to, size) ? COSTS.detour : 0.05),
            span: { from, size },
          })),
      ),
    );
    const nearest = (quantities: Quantity[]): Quantity[] =>
      quantities.toSorted((a, b) => strangersIn(a.term) - strangersIn(b.term)).slice(0, MAX_QUANTITIES);
    return [...nearest(plain.filter(({ term }) => description.admits(term))), ...nearest(distances)];
  }

  private isDetour(from: Term, to: Term, size: Term): boolean {
    const [there, back] = [distance(from, to, size), distance(to, from, size)];
    return this.table.share(lt(back, there)) > 10 * this.table.share(lt(there, back));
  }

  /** With a `size`, equations are also offered modulo that. */
  private addRelation(description: Description, difference: Term, value: bigint, base: number, size?: Term): void {
    if (isConstant(difference)) return;
    const { gaps, closeness } = this.habitOf(difference);
    const cost = base - 0.3 * closeness;
    description.addBounds(difference, value, MAX_GAP, cost);
    for (const gap of gaps) {
      description.add(eq(difference, gap), value === gap.value ? cost + COSTS.coincidence : cost - 0.1);
      if (value === gap.value) continue;
      const congruent = size && [gap, sub(gap, size), ...(gap.value < 0n ? [add(gap, size)] : [])];
      if (congruent) description.add(or(...congruent.map((each) => eq(difference, each))), cost - 0.05);
    }
  }

  private habitOf(difference: Term): Habit {
    let habit = this.habits.get(difference);
    if (!habit) {
      const counts = new Map<number, number>([0, 1, -1, 2, -2].map((gap) => [gap, 0]));
      const column = this.table.column(difference);
      for (const value of column) {
        if (value <= 2 && value >= -2) counts.set(value as number, (counts.get(value as number) ?? 0) + 1);
      }
      const usual = [...counts].filter(([gap, count]) => count >= column.length * MIN_SHARE * (gap === 0 ? 1 : 2));
      habit = { gaps: usual.map(([gap]) => int(gap)), closeness: (counts.get(0) ?? 0) / column.length };
      this.habits.set(difference, habit);
    }
    return habit;
  }
}
