import type { Automaton } from "../../../automaton/automaton.js";
import { equated } from "../../../automaton/words.js";
import { all, and, contains, isConstant, leavesOf, sub, ne, ZERO, type Term } from "../../../logic/index.js";
import type { Table } from "../samples/table.js";
import { isBitwise } from "../system.js";
import type { Features } from "./features.js";
import { distance, ringsOf, type Ring } from "./rings.js";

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
  /** How far each address is from a parameter that it is compared with, as where one cell stands for a memory. */
  readonly approaches: readonly Term[];
  /** How far each level is below a limit that depends on the parameters, such as the time that a timer has left. */
  readonly rooms: ReadonlyMap<Term, Term>;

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
    this.rooms = new Map(
      automaton.states.flatMap(({ variable, high, width }) =>
        this.levels.includes(variable) && high && !isConstant(high) && !width ? [[variable, sub(high, variable)]] : [],
      ),
    );
    this.approaches = features.conditions.flatMap((condition) => {
      const sides = equated(condition) ?? [];
      const place = sides.find((side) => automaton.parameters.includes(side));
      const address = sides.find((side) => side !== place);
      const size = address && this.periodOf(address);
      return place && address && size ? [distance(address, place, size)] : [];
    });
  }

  ringOf(number: Term): Ring | undefined {
    return this.rings.find(({ pointers }) => pointers.includes(number));
  }

  /** The size of the ring of a pointer, or of a pointer less its lap. */
  private periodOf(address: Term): Term | undefined {
    const leaves = leavesOf(address);
    const pointer = leaves.find((leaf) => this.ringOf(leaf));
    if (!pointer || leaves.length > 2) return undefined;
    const lapped = leaves.find((leaf) => leaf !== pointer);
    return lapped ? sub(pointer, lapped) : this.ringOf(pointer)?.size;
  }

  isPattern(number: Term): boolean {
    return isBitwise(number) || this.features.patterns.some((pattern) => contains(number, pattern));
  }
}
