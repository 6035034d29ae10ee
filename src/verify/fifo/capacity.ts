import { namesDepth } from "../../monitors/index.js";
import type { Trial } from "./trial.js";

/** Output registers add words, and a ring that keeps a slot free loses one. */
const OFFSETS = [0, -1, 1, 2, 3, 4];

interface Formula {
  readonly name: string;
  readonly isExponent: boolean;
  readonly offset: number;
}

function fits({ name, isExponent, offset }: Formula, { numbers, capacity }: Trial): boolean {
  const value = Number(numbers.get(name));
  return (isExponent ? 2 ** value : value) + offset === capacity;
}

function textOf({ name, isExponent, offset }: Formula): string {
  const size = isExponent ? `2 ** ${name}` : name;
  return offset === 0 ? size : `${size} ${offset < 0 ? "-" : "+"} ${Math.abs(offset)}`;
}

const formulasOver = (names: readonly string[]): Formula[] =>
  OFFSETS.flatMap((offset) =>
    names.flatMap((name) => [false, true].map((isExponent) => ({ name, isExponent, offset }))),
  );

/** A depth that is the capacity at most of its values is meant to be so at all: the others show a fault. */
function nearlyFits(formula: Formula, trials: readonly Trial[]): boolean {
  const values = [...new Set(trials.map(({ numbers }) => numbers.get(formula.name)))];
  const right = values.filter((value) =>
    trials.every((trial) => trial.numbers.get(formula.name) !== value || fits(formula, trial)),
  );
  return 2 * right.length > values.length && right.includes(values[0]);
}

function fitIntegers(
  trials: readonly Trial[],
  generics: readonly string[],
  constants: readonly string[],
): string | undefined {
  const exact = (formula: Formula): boolean => trials.every((trial) => fits(formula, trial));
  const depths = formulasOver(generics.filter(namesDepth));
  const formula = depths.find(exact) ?? depths.find((each) => nearlyFits(each, trials));
  if (formula) return textOf(formula);
  if (trials.every(({ capacity }) => capacity === trials[0].capacity)) return `${trials[0].capacity}`;
  const other = formulasOver(generics).find(exact) ?? formulasOver(constants).find(exact);
  return other && textOf(other);
}

/** The boolean generics that add words, as one that adds an output register does, with how many each adds. */
function extraWords([first, ...others]: readonly Trial[]): { index: number; name: string; words: number }[] {
  return first.settings.flatMap(({ name, value, format }, index) => {
    const flipped = others.find(({ settings }) =>
      settings.every((other, i) => (other.value === first.settings[i].value) !== (i === index)),
    );
    const words = ((flipped?.capacity ?? 0) - (first.capacity ?? 0)) * (value === 0n ? 1 : -1);
    return format.kind === "boolean" && flipped && words > 0 && words <= Math.max(...OFFSETS)
      ? [{ index, name, words }]
      : [];
  });
}

/** An expression for the number of words that the trials took. */
export function fitCapacity(
  trials: readonly Trial[],
  generics: readonly string[],
  constants: readonly string[],
): string | undefined {
  if (trials.length === 0) return undefined;
  const extras = extraWords(trials);
  const bare = trials.map((trial) => ({
    ...trial,
    capacity: extras.reduce(
      (rest, { index, words }) => rest - words * Number(trial.settings[index].value),
      trial.capacity ?? 0,
    ),
  }));
  const terms = extras.map(({ name, words }) => ` + ${words === 1 ? "" : `${words} * `}boolean'pos(${name})`);
  const withExtras = (names: readonly string[]): string | undefined =>
    fitIntegers(bare, generics, names)?.concat(...terms);
  return withExtras([]) ?? fitIntegers(trials, generics, constants) ?? withExtras(constants);
}
