import type { Automaton, StateVariable } from "../../../automaton/automaton.js";
import { and, eq, indicator, ite, lt, not, scale, sub, TRUE, type Term } from "../../../logic/index.js";
import type { Table } from "../samples/table.js";
import { lengthOf } from "../system.js";
import { cellConditions } from "./cells.js";
import type { Counters } from "./counters.js";
import { COSTS, type Description } from "./description.js";
import type { Features } from "./features.js";

/** Literals that say that two registers hold the same word, or a register and a cell. */
export class Words {
  private readonly cells = new Map<string, readonly Term[]>();

  constructor(
    private readonly automaton: Automaton,
    private readonly features: Features,
    private readonly counters: Counters,
    /** Further numbers from which the position of a word may follow. */
    private readonly tallies: readonly Term[],
    private readonly table: Table,
  ) {}

  /** `cells` are reads at `POSITION`. */
  describe(description: Description, cells: readonly Term[]): void {
    this.describeBits(description);
    for (const kin of this.features.words) {
      const registers = kin.filter((word) => word.sort === "int" && description.admits(word));
      const holders = [...registers, ...cells.filter(({ args }) => kin.includes(args[0]))];
      for (const [i, a] of holders.entries()) {
        for (const b of holders.slice(0, i)) if (description.admits(a, b)) description.add(eq(a, b), COSTS.word);
      }
      for (const memory of this.automaton.states.filter(({ variable, indexes }) => indexes && kin.includes(variable))) {
        for (const word of registers)
          if (description.admits(word, memory.variable)) this.describeCells(description, memory, word);
      }
    }
  }

  /** A word of one bit is a flag, and which flags are data is for the samples to tell. */
  private describeBits(description: Description): void {
    const flags = this.features.flags.filter(
      (flag) => description.subject.strangersIn(flag) === 0 && !this.features.phases.includes(flag),
    );
    for (const memory of this.automaton.states.filter(({ variable, indexes }) => indexes && variable.max === 1n)) {
      if (description.admits(memory.variable))
        for (const flag of flags) this.describeCells(description, memory, indicator(flag));
    }
  }

  private describeCells(description: Description, memory: StateVariable, word: Term): void {
    const { strangersIn, value } = description.subject;
    const flags = this.features.flags.filter((flag) => strangersIn(flag) === 0);
    for (const premise of [TRUE, ...flags.map((flag) => description.asItIs(flag))]) {
      for (const condition of this.cellsHolding(memory, word, premise).filter((each) => value(each) === 0n)) {
        // The samples chose the counters of the position, so they are no strangers.
        const discount = COSTS.stranger * (strangersIn(condition) - strangersIn(word, memory.variable));
        description.add(and(premise, not(condition)), COSTS.word - discount + (premise === TRUE ? 0 : COSTS.flag));
      }
    }
  }

  private cellsHolding(memory: StateVariable, word: Term, premise: Term): readonly Term[] {
    const key = `${memory.variable.id} ${word.id} ${premise.id}`;
    let conditions = this.cells.get(key);
    if (!conditions) {
      conditions = cellConditions(memory, word, premise, this.countersFor(memory), this.table);
      this.cells.set(key, conditions);
    }
    return conditions;
  }

  private countersFor(memory: StateVariable): Term[] {
    const length = lengthOf(memory);
    const withoutLap = (address: Term): Term =>
      this.counters.ringOf(address)?.size === scale(2n, length)
        ? ite(lt(address, length), address, sub(address, length))
        : address;
    const counters = [...this.features.addresses.map(withoutLap), ...this.counters.levels, ...this.tallies];
    return [...new Set(counters)].filter(({ max }) => max > 1);
  }
}
