/** Finds a few literals of one state that no sample satisfies together. Their negations make a lemma. */
import type { Term } from "../../../logic/index.js";
import { areDisjoint, countOf, intersection, sharedCount, type Bits } from "../samples/bits.js";
import type { Table } from "../samples/table.js";

/** A condition that holds in the state that is to be excluded. */
export interface Literal {
  readonly condition: Term;
  /** About 1 for a flag; more for what is less likely to be part of a useful lemma. */
  readonly cost: number;
  /** Whether it may narrow a lemma's premise. Other literals only begin or end one. */
  readonly isPremise: boolean;
  /** Whether it reads the state. */
  readonly isAboutState: boolean;
  /** A condition that it implies, and that would make a stronger lemma. */
  readonly weaker?: () => Literal | undefined;
}

export interface Cube {
  readonly literals: readonly Literal[];
  readonly cost: number;
}

interface Choice extends Literal {
  readonly rows: Bits;
}

interface Branch {
  readonly chosen: readonly Choice[];
  readonly rows: Bits;
  readonly cost: number;
}

const MAX_BRANCHES = 400;
/** The least that a branch has to add once it is narrowed. */
const TWO_FLAGS = 2;
/** These three are costs, on the scale on which a flag is 1. */
const WEAKNESS = 0.07;
const MAX_DOUBT = 2.5;
const FURTHER_CONCLUSION = 0.8;

/** A lemma with several conclusions is seldom the plain truth. */
function costOf(literals: readonly Literal[]): number {
  const conclusions = literals.filter(({ isPremise }) => !isPremise).length;
  return literals.reduce((total, { cost }) => total + cost, Math.max(0, conclusions - 1) * FURTHER_CONCLUSION);
}

const without = (literals: readonly Literal[], literal: Literal): Literal[] =>
  literals.filter((other) => other !== literal);

function rowsOf(literals: readonly Literal[], table: Table): Bits {
  return literals.map(({ condition }) => table.where(condition)).reduce(intersection);
}

const isEmpty = (literals: readonly Literal[], table: Table): boolean =>
  literals.some(({ isAboutState }) => isAboutState) && countOf(rowsOf(literals, table)) === 0;

/** Rare conditions fail to meet by chance. The doubt is small where many samples should have been in the cube. */
function doubtAbout(literals: readonly Literal[], table: Table): number {
  if (literals.length === 1) return 0;
  const expected = literals.map(
    (literal) => table.share(literal.condition) * countOf(rowsOf(without(literals, literal), table)),
  );
  return MAX_DOUBT / Math.sqrt(1 + Math.min(...expected));
}

/** A lemma says little if states put together at random seldom break it. */
function weaknessOf(literals: readonly Literal[], noise: Table): number {
  return WEAKNESS * Math.log2((noise.rows.length + 1) / (countOf(rowsOf(literals, noise)) + 1));
}

/** The cube without the literals that it does not need, and with the others as weak as the samples allow. */
function widen(cube: readonly Literal[], table: Table): Literal[] {
  let literals = cube.toSorted((a, b) => b.cost - a.cost);
  for (const literal of literals) {
    const rest = without(literals, literal);
    if (isEmpty(rest, table)) literals = rest;
  }
  for (const i of literals.keys()) {
    let weaker = literals[i].weaker?.();
    for (; weaker && isEmpty(literals.with(i, weaker), table); weaker = weaker.weaker?.()) literals[i] = weaker;
  }
  return literals;
}

/** Adds the premise that leaves the fewest samples for its cost. */
function narrowed(branch: Branch, premises: readonly Choice[]): Branch | undefined {
  const count = countOf(branch.rows);
  let [best, bestGain]: [Choice | undefined, number] = [undefined, 0];
  for (const premise of premises) {
    const limit = count * Math.exp(-bestGain * premise.cost);
    const left = sharedCount(branch.rows, premise.rows, limit);
    if (left > 0 && left < limit) [best, bestGain] = [premise, Math.log(count / left) / premise.cost];
  }
  return (
    best && {
      chosen: [...branch.chosen, best],
      rows: intersection(branch.rows, best.rows),
      cost: branch.cost + best.cost,
    }
  );
}

/** The cheapest cube found that has at most `most` literals, costs less than `limit` and is not `barred`. */
export function separate(
  literals: readonly Literal[],
  { focus: table, noise }: { readonly focus: Table; readonly noise: Table },
  { most, limit }: { readonly most: number; readonly limit: number },
  barred: (cube: readonly Literal[]) => boolean,
): Cube | undefined {
  const choices = literals
    .map((literal) => ({ ...literal, rows: table.where(literal.condition) }))
    .sort((a, b) => a.cost - b.cost);
  const occurring = choices.filter(({ rows }) => !areDisjoint(rows, rows));
  const premises = occurring.filter(({ isPremise }) => isPremise);
  let best: Cube | undefined;
  const consider = (cube: readonly Literal[]): void => {
    if (!cube.some(({ isAboutState }) => isAboutState)) return;
    const widest = widen(cube, table);
    const price = Math.min(costOf(widest), costOf(cube));
    if (!isPromising(price)) return;
    const cost = price + doubtAbout(widest, table) + weaknessOf(widest, noise);
    if (cost < (best?.cost ?? limit) && !barred(widest)) best = { literals: widest, cost };
  };
  const isPromising = (cost: number): boolean => cost < (best?.cost ?? limit);

  for (const choice of choices)
    if (isPromising(choice.cost) && areDisjoint(choice.rows, choice.rows)) consider([choice]);
  let branches: Branch[] = occurring.map((choice) => ({ chosen: [choice], rows: choice.rows, cost: choice.cost }));
  for (let length = 2; length <= most; length++) {
    for (const [rank, branch] of branches.entries()) {
      for (const last of rank < MAX_BRANCHES ? occurring : premises) {
        if (!isPromising(branch.cost + last.cost)) break;
        if (areDisjoint(branch.rows, last.rows)) consider([...branch.chosen, last]);
      }
    }
    if (length === most) break;
    branches = branches
      .slice(0, MAX_BRANCHES * 2)
      .flatMap((branch) => (isPromising(branch.cost + TWO_FLAGS) ? (narrowed(branch, premises) ?? []) : []));
  }
  return best;
}
