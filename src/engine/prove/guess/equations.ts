import {
  add,
  all,
  and,
  eq,
  gcd,
  implies,
  indicator,
  int,
  isConstant,
  linearForm,
  mod,
  mul,
  not,
  subterms,
  TRUE,
  variablesOf,
  type Term,
} from "../../../logic/index.js";
import { areDisjoint, membersOf } from "../samples/bits.js";
import type { Table } from "../samples/table.js";
import type { Counters } from "./counters.js";
import { COSTS, type Description } from "./description.js";
import { equationsWhere } from "./elimination.js";
import type { Features } from "./features.js";
import { distance } from "./rings.js";

const MAX_TERMS = 90;
/** On a ring with more pointers, the distances are left to comparisons in pairs. */
const MAX_POINTERS = 4;
const MAX_TALLIED = 5;
const MAX_PRODUCTS = 24;
/** With no more flags than this, the equations under each are sought whether it seems to matter or not. */
const FEW_FLAGS = 10;
/** A stride is believed once a counter was seen with this many values. */
const MIN_VALUES = 4;

/** That a counter moves in strides, if it does. */
function strideOf(counter: Term, premise: Term, table: Table): Term[] {
  const column = table.column(counter);
  const values = [...new Set(membersOf(table.where(premise)).map((row) => column[row]))].map(BigInt);
  const stride = values.reduce((divisor, value) => gcd(divisor, value - values[0]), 0n);
  return stride > 1n && values.length >= MIN_VALUES
    ? [eq(mod(counter, int(stride)), mod(int(values[0]), int(stride)))]
    : [];
}

/** Linear equations over counters, distances, and flags as 0 or 1. */
export class Equations {
  /** Flags that an equation adds up, such as the valid bits of a pipeline. */
  readonly tallies: readonly (readonly Term[])[];
  private readonly terms: readonly Term[];
  /** The same and, where some size is a product, counters times sizes, as in the address of a row and a column. */
  private readonly withProducts: readonly Term[];
  private readonly found = new Map<string, readonly Term[]>();

  constructor(
    private readonly features: Features,
    private readonly counters: Counters,
    private readonly table: Table,
  ) {
    const { landmarks, numbers, flags, phases } = features;
    const sizes = landmarks.filter((mark) => !isConstant(mark));
    const distances = counters.rings
      .filter(({ pointers }) => pointers.length <= MAX_POINTERS && pointers.every(({ op }) => op === "var"))
      .flatMap(({ size, pointers }) => pointers.flatMap((from) => pointers.map((to) => distance(from, to, size))));
    const terms = [...sizes, ...numbers, ...distances, ...flags.map(indicator)];
    this.terms = terms.filter((term) => !isConstant(term)).slice(0, MAX_TERMS);
    const products = counters.distinct
      .filter(({ op }) => op === "var")
      .flatMap((counter) => sizes.filter(({ op }) => op !== "mul").map((size) => mul(counter, size)));
    const isAreaSized = subterms(landmarks).some(({ op }) => op === "mul");
    this.withProducts = [...this.terms, ...products.slice(0, isAreaSized ? MAX_PRODUCTS : 0)];
    this.tallies = this.under(all(phases))
      .filter(({ op }) => op === "eq")
      .map(({ args }) => linearForm(args[0]).atoms)
      .filter((atoms) => atoms.some((atom) => counters.levels.includes(atom)))
      .map((atoms) => flags.filter((flag) => atoms.includes(indicator(flag))))
      .filter(({ length }) => length >= 2 && length <= MAX_TALLIED);
  }

  /** The equations and strides that hold once all phases have begun, and the equations that a flag adds to those. */
  seeds(): Term[] {
    const { flags, phases, numbers } = this.features;
    const settled = all(phases);
    const isConditional = (equation: Term): boolean =>
      this.table.share(and(settled, not(equation))) > 0 && variablesOf(equation).every(({ sort }) => sort === "int");
    const literals = flags.length <= FEW_FLAGS ? flags.flatMap((flag) => [flag, not(flag)]) : [];
    return [
      ...this.under(settled),
      ...numbers.filter(({ op }) => op === "var").flatMap((counter) => strideOf(counter, settled, this.table)),
      ...literals.flatMap((literal) =>
        this.under(and(settled, literal))
          .filter(isConditional)
          .map((equation) => implies(literal, equation)),
      ),
    ];
  }

  /** The equations of the state's phase that it breaks, and, in a wide search, those under each of its conditions. */
  describe(description: Description): void {
    const { conditions, phases } = this.features;
    const { value, tolerance, strangersIn, stateOf } = description.subject;
    const phase = all(phases.filter((flag) => value(flag) === 1n));
    const premises = conditions
      .filter(
        (condition) => tolerance > 0 && (strangersIn(condition) === 0 || (tolerance > 1 && condition.op === "var")),
      )
      .map((condition) => and(phase, description.asItIs(condition)));
    const equations = [...new Set([TRUE, phase, ...premises])].flatMap((premise) => this.under(premise));
    for (const equation of [...equations, ...this.under(phase, this.withProducts)]) {
      if (value(equation) === 1n) continue;
      const [size, strangers] = [stateOf(equation).length, strangersIn(equation)];
      // An equation over many samples is seldom chance, so its strangers count for little.
      const cost = COSTS.equation + COSTS.summand * size - (COSTS.stranger - COSTS.summand) * strangers;
      if (strangers < size || description.admits(equation))
        description.add(equation, cost + (equations.includes(equation) ? 0 : COSTS.product));
    }
    this.describeTallies(description);
  }

  /** That a level equals the number of some of a tally's flags that are set, as a word's place in a pipeline does. */
  private describeTallies(description: Description): void {
    const levels = this.counters.levels.filter((level) => description.admits(level));
    for (const tally of this.tallies.filter((flags) => description.admits(...flags))) {
      const sums = tally.reduce<Term[]>(
        (partial, flag) => [...partial, ...partial.map((sum) => add(sum, indicator(flag)))],
        [add()],
      );
      for (const equation of levels.flatMap((level) => sums.slice(1).map((sum) => eq(level, sum)))) {
        if (description.subject.value(equation) === 1n)
          description.add(equation, COSTS.condition + COSTS.summand, true);
      }
    }
  }

  private under(premise: Term, terms = this.terms): readonly Term[] {
    const { table } = this;
    const key = `${premise.id} ${terms.length}`;
    const known = this.found.get(key);
    // A sample that came later may have broken one.
    if (known?.every((equation) => areDisjoint(table.where(premise), table.where(not(equation))))) return known;
    // Flags alone are better related by clauses, and parameters alone by `legal`.
    const isNumeric = (equation: Term): boolean =>
      variablesOf(equation).some((read) => this.features.numbers.includes(read));
    const equations = equationsWhere(premise, terms, table).filter(isNumeric);
    this.found.set(key, equations);
    return equations;
  }
}
