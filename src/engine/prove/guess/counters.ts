import type { Automaton } from "../../../automaton/automaton.js";
import { all, and, contains, ne, ZERO, type Term } from "../../../logic/index.js";
import type { Table } from "../samples/table.js";
import { isBitwise } from "../system.js";
import type { Features } from "./features.js";
import { ringsOf, type Ring } from "./rings.js";

/** Registers that are nearly always zero are equal by chance. */
const MIN_TWIN_SHARE = 0.2;

function twinsOf({ numbers, phases }: Features, table: Table): Map<Term, Term> {
  const variables = numbers.filter(({ op }) => op === "var");
  const differs = (a: Term, b: Term): number => table.share(and(all(phases), ne(a, b)));
  const twins = new Map<Term, Term>();
  for (const [i, variable] of variables.entries()) {
    if (differs(variable, ZERO) < MIN_TWIN_SHARE) continue;
    const twin = variables.slice(0, i).find((other) => other.min === variable.min && differs(variable, other) === 0);
    if (twin) twins.set(variable, twin);
  }
  return twins;
}

/** What the samples tell of the parts that an automaton's numbers play. */
export class Counters {
  /** Maps a register to an earlier one that it equals once all phases have begun, and that then speaks for both. */
  readonly twins: ReadonlyMap<Term, Term>;
  /** The numbers that are no such twin. */
  readonly distinct: readonly Term[];
  readonly rings: readonly Ring[];
  /** The variables that neither go round a ring nor hold data. */
  readonly levels: readonly Term[];

  constructor(
    automaton: Automaton,
    private readonly features: Features,
    table: Table,
  ) {
    this.twins = twinsOf(features, table);
    const isDistinct = (number: Term): boolean => !this.twins.has(number);
    this.distinct = features.numbers.filter(isDistinct);
    this.rings = ringsOf(automaton, features, table).map((ring) => ({
      size: ring.size,
      pointers: ring.pointers.filter(isDistinct),
      sources: new Map([...ring.sources].map(([copy, source]) => [copy, this.twins.get(source) ?? source])),
    }));
    const words = features.words.flat();
    this.levels = this.distinct.filter(
      (number) => number.op === "var" && !this.ringOf(number) && !this.isPattern(number) && !words.includes(number),
    );
  }

  ringOf(number: Term): Ring | undefined {
    return this.rings.find(({ pointers }) => pointers.includes(number));
  }

  isPattern(number: Term): boolean {
    return isBitwise(number) || this.features.patterns.some((pattern) => contains(number, pattern));
  }
}
