import type { Automaton } from "../../../automaton/automaton.js";
import {
  add,
  all,
  and,
  eq,
  ge,
  indicator,
  int,
  isConstant,
  le,
  not,
  or,
  sub,
  TRUE,
  variablesOf,
  ZERO,
  type Term,
} from "../../../logic/index.js";
import type { Model } from "../../linear/index.js";
import type { Table } from "../samples/table.js";
import { cellConditions } from "./cells.js";
import { equationsWhere } from "./equations.js";
import { featuresOf, type Features } from "./features.js";
import { distance, ringsOf, type Ring } from "./rings.js";
import type { Literal } from "./separate.js";

/** Two terms are told apart up to this difference, and a small counter up to its range. */
const MAX_GAP = 2n;
const SMALL_RANGE = 40n;
/** An equation that is rarely true concludes nothing. */
const MIN_SHARE = 0.08;
const MAX_SUMMANDS = 7;

const COSTS = {
  phase: 0.3,
  flag: 1,
  condition: 1.1,
  equation: 1,
  cell: 1,
  difference: 1.5,
  order: 1.6,
  sum: 2.2,
  reason: 2.2,
  stranger: 0.7,
};

/** How far from the variables that matter a lemma may stray. */
export interface Scope {
  readonly relevant: ReadonlySet<Term>;
  /** The most other state variables in a literal that is no premise. */
  readonly strangers: number;
}

/** A term whose size is worth comparing with that of others. */
interface Quantity {
  readonly term: Term;
  /** For a distance on a ring. */
  readonly span?: { readonly from: Term; readonly to: Term; readonly size: Term };
}

/** The conditions from which lemmas about an automaton are made. */
export class Vocabulary {
  private readonly features: Features;
  private readonly rings: readonly Ring[];
  private readonly state: ReadonlySet<Term>;
  private readonly reads = new Map<Term, readonly Term[]>();
  private readonly cells = new Map<string, readonly Term[]>();
  private readonly equations = new Map<Term, readonly Term[]>();
  private readonly habits = new Map<Term, { readonly usual: readonly Term[]; readonly closeness: number }>();

  constructor(
    private readonly automaton: Automaton,
    private readonly table: Table,
  ) {
    this.features = featuresOf(automaton);
    this.rings = ringsOf(automaton, this.features, table);
    this.state = new Set(automaton.states.map(({ variable }) => variable));
  }

  /** The state variables of a term. */
  stateOf(term: Term): readonly Term[] {
    let variables = this.reads.get(term);
    if (!variables) this.reads.set(term, (variables = variablesOf(term).filter((read) => this.state.has(read))));
    return variables;
  }

  /** What can be said of the model's state. `reasons` are further conditions that hold in it. */
  describe(model: Model, reasons: readonly Term[], scope: Scope): Literal[] {
    const { conditions, phases, numbers } = this.features;
    const literals = new Map<Term, Literal>();
    const strangersIn = (...terms: Term[]): number =>
      new Set(
        terms
          .flatMap((term) => this.stateOf(term))
          .filter((read) => !scope.relevant.has(read) && !phases.includes(read)),
      ).size;
    const inScope = (...terms: Term[]): boolean => strangersIn(...terms) <= scope.strangers;
    const offer = (condition: Term, base: number, isPremise: boolean, weaker?: Literal["weaker"]): void => {
      const cost = base + COSTS.stranger * strangersIn(condition);
      if (isConstant(condition) || (literals.get(condition)?.cost ?? Infinity) <= cost) return;
      const isAboutState = this.stateOf(condition).length > 0;
      const priced = (literal?: Literal): Literal | undefined =>
        literal && { ...literal, cost, weaker: () => priced(literal.weaker?.()) };
      literals.set(condition, { condition, cost, isPremise, isAboutState, weaker: () => priced(weaker?.()) });
    };
    const asItIs = (condition: Term): Term => (model.value(condition) === 1n ? condition : not(condition));
    const offerBounds = (term: Term, value: bigint, reach: bigint, cost: number, isPremise: boolean): void => {
      for (const sign of [1n, -1n]) {
        const bound = (limit: bigint): Literal | undefined =>
          limit < -reach
            ? undefined
            : {
                condition: sign > 0n ? ge(term, int(limit)) : le(term, int(-limit)),
                cost,
                isPremise,
                isAboutState: true,
                weaker: () => bound(limit - 1n),
              };
        const tightest = bound(sign * value > reach ? reach : sign * value);
        if (tightest) offer(tightest.condition, cost, isPremise, tightest.weaker);
      }
    };
    const offerRelation = (difference: Term, value: bigint, cost: number, size?: Term): void => {
      if (isConstant(difference)) return;
      const { usual, closeness } = this.habitOf(difference, size);
      offerBounds(difference, value, MAX_GAP, cost - 0.3 * closeness, false);
      for (const equation of usual) offer(asItIs(equation), cost - 0.1 - 0.3 * closeness, false);
    };

    for (const condition of conditions) {
      const cost = phases.includes(condition) ? COSTS.phase : condition.op === "var" ? COSTS.flag : COSTS.condition;
      offer(asItIs(condition), cost, true);
    }
    for (const number of numbers) {
      const isSmall = number.min >= -SMALL_RANGE && number.max <= SMALL_RANGE;
      offerBounds(number, model.value(number), isSmall ? SMALL_RANGE : MAX_GAP, COSTS.condition, true);
    }
    for (const reason of reasons) offer(reason, COSTS.reason, true);
    for (const equation of this.wordEquations(inScope)) offer(asItIs(equation), COSTS.cell, false);
    for (const equation of this.linearEquations(model, scope)) {
      if (model.value(equation) === 0n && inScope(equation)) offer(not(equation), COSTS.equation, false);
    }

    const quantities = this.quantities(inScope);
    const values = quantities.map(({ term }) => model.value(term));
    const marks = this.features.landmarks.filter((mark) => mark !== ZERO);
    quantities.forEach((a, i) => {
      const cost = a.span ? COSTS.order : COSTS.difference;
      offerRelation(a.term, values[i], cost, a.span?.size);
      for (const mark of marks) offerRelation(sub(a.term, mark), values[i] - model.value(mark), cost);
      quantities.slice(0, i).forEach((b, j) => {
        if (!this.areComparable(a, b) || !inScope(a.term, b.term)) return;
        offerRelation(sub(a.term, b.term), values[i] - values[j], cost, b.span ? undefined : a.span?.size);
      });
    });
    if (scope.strangers > 0) {
      for (const sum of this.sums(
        quantities.filter(({ term }) => strangersIn(term) === 0),
        marks,
      )) {
        offerRelation(sum, model.value(sum), COSTS.sum);
      }
    }
    return [...literals.values()];
  }

  /** The numbers first, then the distances. */
  private quantities(inScope: (term: Term) => boolean): Quantity[] {
    const distances = this.rings.flatMap(({ size, pointers }) =>
      pointers
        .filter((pointer) => inScope(pointer))
        .flatMap((from, _, near) =>
          near.filter((to) => to !== from).map((to) => ({ term: distance(from, to, size), span: { from, to, size } })),
        ),
    );
    return [...this.features.numbers.map((term) => ({ term })), ...distances].filter(({ term }) => inScope(term));
  }

  private isPointer(term: Term): boolean {
    return this.rings.some(({ pointers }) => pointers.length > 1 && pointers.includes(term));
  }

  /** Distances from one place tell the order of three pointers. */
  private areComparable(a: Quantity, b: Quantity): boolean {
    if (a.span && b.span) return a.span.from === b.span.from;
    return !a.span || !this.isPointer(b.term);
  }

  /** Two quantities together against a third. */
  private sums(quantities: readonly Quantity[], marks: readonly Term[]): Term[] {
    const terms = quantities
      .map(({ term }) => term)
      .filter((term) => !this.isPointer(term))
      .slice(0, MAX_SUMMANDS);
    const totals = [...terms, ...marks.filter((mark) => !isConstant(mark)).slice(0, MAX_SUMMANDS)];
    return terms.flatMap((a, i) =>
      terms.slice(0, i).flatMap((b) => totals.filter((c) => c !== a && c !== b).map((c) => sub(add(a, b), c))),
    );
  }

  /** The values that a difference often has, perhaps modulo `size`, and how often it is zero. */
  private habitOf(difference: Term, size?: Term): { readonly usual: readonly Term[]; readonly closeness: number } {
    let habit = this.habits.get(difference);
    if (!habit) {
      const column = this.table.column(difference);
      const shareOf = (gap: number): number =>
        column.reduce<number>((n, value) => (value === gap ? n + 1 : n), 0) / column.length;
      const equation = (gap: Term): Term =>
        size ? or(...[gap, sub(gap, size), add(gap, size)].map((value) => eq(difference, value))) : eq(difference, gap);
      const gaps = [0, 1, -1, 2, -2].filter((gap) => shareOf(gap) >= (gap === 0 ? MIN_SHARE : 3 * MIN_SHARE));
      habit = { usual: gaps.map((gap) => equation(int(gap))), closeness: shareOf(0) };
      this.habits.set(difference, habit);
    }
    return habit;
  }

  /** That two registers hold the same word, or a register and a cell. */
  private wordEquations(inScope: (...terms: Term[]) => boolean): Term[] {
    const { kindred, numbers } = this.features;
    return kindred.flatMap((members) =>
      members.flatMap((a) =>
        members
          .filter((b) => b.sort === "int" && inScope(a, b))
          .flatMap((b) => {
            if (a.sort === "array") return this.cellsHolding(a, b);
            return a.id < b.id && !numbers.includes(a) ? [eq(a, b)] : [];
          }),
      ),
    );
  }

  private cellsHolding(array: Term, word: Term): readonly Term[] {
    const key = `${array.id} ${word.id}`;
    let conditions = this.cells.get(key);
    if (!conditions) {
      const memory = this.automaton.states.find(({ variable }) => variable === array);
      const words = this.features.kindred.find((members) => members.includes(array)) ?? [];
      const counters = this.features.numbers.filter(
        (number) =>
          !this.stateOf(number).some((read) => words.includes(read)) &&
          !this.features.numbers.some(
            ({ op, args }) =>
              (op === "slice" || op === "mod") && args[0] === number && (op === "mod" || args[1] === ZERO),
          ),
      );
      conditions = memory
        ? cellConditions(
            memory,
            word,
            counters.filter(({ max }) => max > 1),
            this.table,
          )
        : [];
      this.cells.set(key, conditions);
    }
    return conditions;
  }

  /** The equations of the model's phase, and, in a wide scope, those under each of its flags. */
  private linearEquations(model: Model, scope: Scope): Term[] {
    const { conditions, phases, numbers, landmarks } = this.features;
    const flags = conditions.filter(({ op }) => op === "var");
    const phase = all(phases.filter((flag) => model.value(flag) === 1n));
    const premises = (scope.strangers > 0 ? flags : []).map((flag) =>
      and(phase, model.value(flag) === 1n ? flag : not(flag)),
    );
    const terms = [...landmarks.filter((mark) => !isConstant(mark)), ...numbers, ...flags.map(indicator)];
    return [...new Set([TRUE, phase, ...premises])].flatMap((premise) => {
      let equations = this.equations.get(premise);
      if (!equations) this.equations.set(premise, (equations = equationsWhere(premise, terms, this.table)));
      return equations;
    });
  }
}
