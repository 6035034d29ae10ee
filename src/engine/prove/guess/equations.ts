import {
  add,
  all,
  and,
  eq,
  indicator,
  isConstant,
  linearForm,
  not,
  TRUE,
  variablesOf,
  type Term,
} from "../../../logic/index.js";
import { areDisjoint } from "../samples/bits.js";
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

/** Linear equations over counters, distances, and flags as 0 or 1. */
export class Equations {
  /** Flags that an equation adds up, such as the valid bits of a pipeline. */
  readonly tallies: readonly (readonly Term[])[];
  private readonly terms: readonly Term[];
  private readonly found = new Map<Term, readonly Term[]>();

  constructor(
    private readonly features: Features,
    private readonly counters: Counters,
    private readonly table: Table,
  ) {
    const { landmarks, numbers, flags, phases } = features;
    const distances = counters.rings.flatMap(({ size, pointers }) =>
      pointers.length > MAX_POINTERS || pointers.some(({ op }) => op !== "var")
        ? []
        : pointers.flatMap((from) => pointers.map((to) => distance(from, to, size))),
    );
    const terms = [...landmarks, ...numbers, ...distances, ...flags.map(indicator)];
    this.terms = terms.filter((term) => !isConstant(term)).slice(0, MAX_TERMS);
    this.tallies = this.under(all(phases))
      .filter(({ op }) => op === "eq")
      .map(({ args }) => linearForm(args[0]).atoms)
      .filter((atoms) => atoms.some((atom) => counters.levels.includes(atom)))
      .map((atoms) => flags.filter((flag) => atoms.includes(indicator(flag))))
      .filter(({ length }) => length >= 2 && length <= MAX_TALLIED);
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
    for (const premise of new Set([TRUE, phase, ...premises])) {
      for (const equation of this.under(premise).filter((equation) => value(equation) === 0n)) {
        const [size, strangers] = [stateOf(equation).length, strangersIn(equation)];
        // An equation over many samples is seldom chance, so its strangers count for little.
        const cost = COSTS.equation + COSTS.summand * size - (COSTS.stranger - COSTS.summand) * strangers;
        if (strangers < size || description.admits(equation)) description.add(equation, cost);
      }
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

  private under(premise: Term): readonly Term[] {
    const { table } = this;
    // Flags alone are better related by clauses.
    const isNumeric = (equation: Term): boolean => variablesOf(equation).some(({ sort }) => sort === "int");
    let equations = this.found.get(premise);
    // A sample that came later may have broken one.
    if (!equations?.every((equation) => areDisjoint(table.where(premise), table.where(not(equation))))) {
      this.found.set(premise, (equations = equationsWhere(premise, this.terms, table).filter(isNumeric)));
    }
    return equations ?? [];
  }
}
