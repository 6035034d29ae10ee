import type { Automaton, StateVariable } from "../../../automaton/automaton.js";
import {
  all,
  and,
  bitAt,
  ne,
  not,
  contains,
  eq,
  indicator,
  isConstant,
  ite,
  lt,
  scale,
  ZERO,
  select,
  sub,
  TRUE,
  xor,
  type Term,
} from "../../../logic/index.js";
import { areDisjoint } from "../samples/bits.js";
import type { Table } from "../samples/table.js";
import { lengthOf, POSITION } from "../system.js";
import { cellConditions } from "./cells.js";
import { COSTS, type Description } from "./description.js";
import { equationsWhere } from "./equations.js";
import type { Features } from "./features.js";
import { MAX_GAP, Relations } from "./relations.js";
import { ringsOf, type Ring } from "./rings.js";

/** A counter with no more values than this is told apart at each of them. */
const SMALL_RANGE = 40n;
const MIN_TWIN_SHARE = 0.2;
const MAX_EQUATION_TERMS = 80;

function remembered<K, V>(cache: Map<K, V>, key: K, compute: () => V): V {
  if (!cache.has(key)) cache.set(key, compute());
  return cache.get(key) as V;
}

/** Maps a register to an earlier one that it equals once all phases have begun. One equation then links the two. */
function twinsOf({ numbers, phases }: Features, table: Table): Map<Term, Term> {
  const variables = numbers.filter(({ op }) => op === "var");
  const settled = all(phases);
  const twins = new Map<Term, Term>();
  for (const [i, variable] of variables.entries()) {
    const varies = table.share(and(settled, ne(variable, ZERO))) > MIN_TWIN_SHARE;
    const twin = variables
      .slice(0, i)
      .find((other) => varies && other.min === variable.min && table.share(and(settled, ne(variable, other))) === 0);
    if (twin) twins.set(variable, twin);
  }
  return twins;
}

/** The conditions from which lemmas about an automaton are made. */
export class Vocabulary {
  private readonly twins: ReadonlyMap<Term, Term>;
  private readonly rings: readonly Ring[];
  private readonly relations: Relations;

  private readonly cells = new Map<string, readonly Term[]>();
  private readonly equations = new Map<Term, readonly Term[]>();

  constructor(
    private readonly automaton: Automaton,
    private readonly features: Features,
    private readonly table: Table,
    private readonly pool: Table,
  ) {
    this.twins = twinsOf(features, table);
    this.rings = ringsOf(automaton, features, table).map(({ size, pointers }) => ({
      size,
      pointers: pointers.filter((pointer) => !this.twins.has(pointer)),
    }));
    this.relations = new Relations(features, table);
    if (process.env.GP)
      console.error(
        "rings",
        this.rings.map((r) => r.pointers.map((p) => p.name || p.op).join()),
      );
  }

  /** The variable that speaks for this one in comparisons. */
  twinOf(variable: Term): Term {
    return this.twins.get(variable) ?? variable;
  }

  /** With `indexed`, it also speaks of the bit or cell at `POSITION` of those variables. */
  describe(description: Description, indexed: readonly StateVariable[]): void {
    const { conditions, phases } = this.features;
    const bits = indexed.flatMap(({ variable, width }) =>
      variable.sort === "int" && width ? bitAt(variable, POSITION, width) : [],
    );
    const cells = indexed.flatMap(({ variable }) => (variable.sort === "array" ? select(variable, POSITION) : []));
    const numbers = [...this.features.numbers, ...cells, ...(indexed.length > 0 ? [POSITION] : [])];
    for (const condition of [...conditions, ...bits]) {
      const cost = phases.includes(condition) ? COSTS.phase : condition.op === "var" ? COSTS.flag : COSTS.condition;
      description.add(condition, cost, true);
    }
    const near = conditions.filter((condition) => description.subject.strangersIn(condition) === 0);
    for (const bit of bits) for (const other of [...near, ...bits]) description.add(xor(bit, other), COSTS.word + 0.2);
    for (const number of numbers) {
      const reach = number.min >= -SMALL_RANGE && number.max <= SMALL_RANGE ? SMALL_RANGE : MAX_GAP;

      const cost =
        COSTS.condition +
        (this.isPointer(number) ? COSTS.absolute : 0) +
        (this.features.patterns.some((pattern) => contains(number, pattern)) ? COSTS.pattern : 0);
      description.addBounds(number, description.subject.value(number), reach, cost, true);
      description.add(eq(number, ZERO), COSTS.condition, true);
    }
    this.describeWords(description, cells);
    this.describeEquations(description);
    const rings = this.rings.map(({ size, pointers }) => {
      const isIndexRing = indexed.some((state) => size === lengthOf(state));
      return { size, pointers: isIndexRing ? [...pointers, POSITION] : pointers };
    });
    this.relations.describe(
      description,
      numbers.filter((number) => !this.twins.has(number)),
      rings,
    );
  }

  private isPointer(number: Term): boolean {
    return this.rings.some(({ pointers }) => pointers.includes(number));
  }

  /** That two registers hold the same word, or a register and a cell. */
  private describeWords(description: Description, cells: readonly Term[]): void {
    const { words, flags } = this.features;
    const { strangersIn } = description.subject;
    const premises = [TRUE, ...flags.filter((flag) => strangersIn(flag) === 0).map((flag) => description.asItIs(flag))];
    for (const kin of words) {
      const registers = kin.filter((word) => word.sort === "int" && description.admits(word));
      const near = [...registers, ...cells.filter(({ args }) => kin.includes(args[0]))];
      for (const [i, a] of near.entries()) {
        for (const b of near.slice(0, i)) if (description.admits(a, b)) description.add(eq(a, b), COSTS.word);
      }
      for (const memory of this.automaton.states.filter(({ variable, indexes }) => indexes && kin.includes(variable))) {
        for (const word of registers.filter((register) => description.admits(register, memory.variable))) {
          for (const premise of premises) {
            for (const condition of this.cellsHolding(memory, word, premise)) {
              // The position is the reason for the lemma, so its counters are no strangers.
              const discount = COSTS.stranger * (strangersIn(condition) - strangersIn(word, memory.variable));
              if (description.subject.value(condition) === 0n)
                description.add(
                  and(premise, not(condition)),
                  COSTS.word - discount + (premise === TRUE ? 0 : COSTS.flag),
                );
            }
          }
        }
      }
    }
  }

  /** The numbers from which the position of a word in a memory may follow. */
  private countersFor(memory: StateVariable): Term[] {
    const { numbers, addresses, words, patterns } = this.features;
    const length = lengthOf(memory);
    const withoutLap = (address: Term): Term => {
      const ring = this.rings.find(({ pointers }) => pointers.includes(address));
      return ring?.size === scale(2n, length) ? ite(lt(address, length), address, sub(address, length)) : address;
    };
    const others = [...words.flat(), ...patterns];
    const levels = numbers.filter(
      (number) => number.op === "var" && !this.isPointer(number) && !this.twins.has(number) && !others.includes(number),
    );
    return [...new Set([...addresses.map(withoutLap), ...levels])].filter(({ max }) => max > 1);
  }

  private cellsHolding(memory: StateVariable, word: Term, premise: Term): readonly Term[] {
    return remembered(this.cells, `${memory.variable.id} ${word.id} ${premise.id}`, () =>
      cellConditions(memory, word, premise, this.countersFor(memory), this.pool),
    );
  }

  /** The linear equations of the state's phase that it breaks, and, in a wide search, those under each of its flags. */
  private describeEquations(description: Description): void {
    const { flags, phases, numbers, landmarks } = this.features;
    const { value, tolerance, strangersIn } = description.subject;
    const phase = all(phases.filter((flag) => value(flag) === 1n));
    const premises = flags
      .filter((flag) => tolerance > 1 || (tolerance > 0 && strangersIn(flag) === 0))
      .map((flag) => and(phase, description.asItIs(flag)));
    const terms = [...landmarks.filter((mark) => !isConstant(mark)), ...numbers, ...flags.map(indicator)];
    for (const premise of new Set([TRUE, phase, ...premises])) {
      // A sample that came later may have broken one.
      if (
        this.equations
          .get(premise)
          ?.some((equation) => !areDisjoint(this.table.where(premise), this.table.where(not(equation))))
      )
        this.equations.delete(premise);
      const equations = remembered(this.equations, premise, () =>
        equationsWhere(premise, terms.slice(0, MAX_EQUATION_TERMS), this.table),
      );
      for (const equation of equations) {
        if (value(equation) === 0n && description.admits(equation))
          description.add(equation, COSTS.equation + 0.15 * description.subject.stateOf(equation).length);
      }
    }
  }
}
