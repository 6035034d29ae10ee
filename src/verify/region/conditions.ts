/** The simple conditions on generics from which a safe region is put together. */
import { isPowerOfTwo } from "../../logic/index.js";
import type { Format } from "../../rules/index.js";
import { literal } from "../../witness/values.js";

/** A symbolic generic, with the bounds of its subtype. */
export interface Axis {
  readonly name: string;
  readonly format: Format;
  readonly min: bigint;
  readonly max: bigint;
}

/** A value for each axis. */
export type Point = readonly bigint[];

export interface Condition {
  /** VHDL that needs no function and no package. */
  readonly text: string;
  /** The logical operator at the top of the text. */
  readonly operator?: "and" | "or";
  /** How far-fetched it is. A plain bound costs 1. */
  readonly cost: number;
  readonly isLowerBound?: boolean;
  holds(point: Point): boolean;
}

/** Every power of two that is an integer divides this one. */
const LARGEST_POWER = "2**30";
const MAX_EXPONENT = 30n;
const MODULI = [2n, 3n, 4n, 8n];

type Comparison = readonly [operator: string, cost: number, holds: (a: bigint, b: bigint) => boolean];
const LESS: Comparison = ["<", 0, (a, b) => a < b];
const AT_MOST: Comparison = ["<=", 0, (a, b) => a <= b];
const ORDERS: readonly Comparison[] = [LESS, AT_MOST, [">", 0, (a, b) => a > b], [">=", 0, (a, b) => a >= b]];
const EQUALITIES: readonly Comparison[] = [
  ["=", 0.1, (a, b) => a === b],
  ["/=", 0.2, (a, b) => a !== b],
];

const atom = (text: string, cost: number, holds: Condition["holds"]): Condition => ({ text, cost, holds });

/** A lower bound goes first. */
export function joined(operator: "and" | "or", a: Condition, b: Condition): Condition {
  if (b.isLowerBound && !a.isLowerBound) return joined(operator, b, a);
  const operand = (part: Condition): string =>
    part.operator && part.operator !== operator ? `(${part.text})` : part.text;
  return {
    text: `${operand(a)} ${operator} ${operand(b)}`,
    operator,
    cost: a.cost + b.cost,
    holds: (point) => (operator === "and" ? a.holds(point) && b.holds(point) : a.holds(point) || b.holds(point)),
  };
}

const atLeast = ({ name }: Axis, i: number, low: bigint): Condition => ({
  ...atom(`${name} >= ${low}`, 1, (p) => p[i] >= low),
  isLowerBound: true,
});

/** It names the rounder of the two numbers at the boundary. */
export function atMost({ name }: Axis, i: number, high: bigint): Condition {
  const isRound = (value: bigint): boolean => value > 8n && (isPowerOfTwo(value) || value % 10n === 0n);
  return atom(isRound(high + 1n) ? `${name} < ${high + 1n}` : `${name} <= ${high}`, 1, (p) => p[i] <= high);
}

/** Keeps a simulator from dividing by zero or raising to a negative power: `and` stops at a false operand. */
function guarded(axis: Axis, i: number, low: bigint, condition: Condition): Condition {
  return axis.min >= low ? condition : { ...joined("and", atLeast(axis, i, low), condition), cost: condition.cost };
}

function choices({ name, format }: Axis, i: number, failing: readonly bigint[]): Condition[] {
  if (format.kind === "boolean") return [atom(name, 1, (p) => p[i] === 1n), atom(`not ${name}`, 1, (p) => p[i] === 0n)];
  if (format.kind === "vector") return [];
  const is = (value: bigint): Condition => atom(`${name} = ${literal(value, format)}`, 1, (p) => p[i] === value);
  if (format.kind !== "enumeration") return [is(0n), is(1n)];
  return [
    ...failing.map((value) => atom(`${name} /= ${literal(value, format)}`, 1.05, (p) => p[i] !== value)),
    ...format.literals.map((_, position) => is(BigInt(position))),
  ];
}

function bounds(axis: Axis, i: number, failing: readonly bigint[]): Condition[] {
  return failing.flatMap((value) => [
    ...(value < axis.max ? [atLeast(axis, i, value + 1n)] : []),
    ...(value > axis.min ? [atMost(axis, i, value - 1n)] : []),
    atom(`${axis.name} /= ${value}`, 1.5, (p) => p[i] !== value),
  ]);
}

function patterns(axis: Axis, i: number): Condition[] {
  const { name } = axis;
  return EQUALITIES.flatMap(([operator, extra, test]) => {
    const power = (text: string, by: bigint, cost: number): Condition => {
      const holds = (p: Point): boolean => test(isPowerOfTwo(p[i] + by) ? 0n : 1n, 0n);
      return guarded(axis, i, 1n - by, atom(`${LARGEST_POWER} mod ${text} ${operator} 0`, cost + extra, holds));
    };
    return [
      ...MODULI.map((m, rank) =>
        atom(`${name} mod ${m} ${operator} 0`, 1.1 + extra + (rank > 0 ? 0.4 : 0), (p) => test(p[i] % m, 0n)),
      ),
      power(name, 0n, 1.15),
      power(`(${name} + 1)`, 1n, 1.5),
    ];
  });
}

/** Those that read `a` against `b`. The caller takes each pair in both orders. */
function relations(a: Axis, i: number, b: Axis, j: number): Condition[] {
  const against = (tests: readonly Comparison[], text: string, cost: number, of: (b: bigint) => bigint): Condition[] =>
    tests.map(([operator, extra, test]) =>
      atom(`${a.name} ${operator} ${text}`, cost + extra, (p) => test(p[i], of(p[j]))),
    );
  const power = (exponent: bigint): bigint => 1n << (exponent > MAX_EXPONENT ? MAX_EXPONENT + 1n : exponent);
  const powers = [
    ...against([...ORDERS, ...EQUALITIES], `2**${b.name}`, 1.3, power),
    ...against([LESS], `2**${b.name} - 1`, 1.7, (value) => power(value) - 1n),
    ...against([AT_MOST], `2**${b.name} + 1`, 1.7, (value) => power(value) + 1n),
  ];
  const halves = against([LESS, AT_MOST], `2**(${b.name} - 1)`, 1.7, (value) => power(value - 1n));
  const divides = atom(`${a.name} mod ${b.name} = 0`, 1.4, (p) => p[j] !== 0n && p[i] % p[j] === 0n);
  return [
    ...against([LESS, AT_MOST, ...EQUALITIES], b.name, 1.1, (value) => value),
    ...[1n, 2n].flatMap((by) => [
      ...against([LESS], `${b.name} - ${by}`, 1.5, (value) => value - by),
      ...against([AT_MOST, ...EQUALITIES], `${b.name} + ${by}`, 1.5, (value) => value + by),
    ]),
    ...against([...ORDERS, ...EQUALITIES], `2 * ${b.name}`, 1.6, (value) => 2n * value),
    ...powers.map((condition) => guarded(b, j, 0n, condition)),
    ...halves.map((condition) => guarded(b, j, 1n, condition)),
    guarded(b, j, 1n, divides),
  ];
}

/** Those that read `c` against the sum or product of two others. */
function totals(axes: readonly Axis[], k: number): Condition[] {
  const others = [...axes.keys()].filter((i) => i !== k && isNumeric(axes[i]));
  const pairs = others.flatMap((i) => others.filter((j) => i < j).map((j) => [i, j]));
  return pairs.flatMap(([i, j]) =>
    [LESS, AT_MOST].flatMap(([operator, , test]) => [
      atom(`${axes[i].name} + ${axes[j].name} ${operator} ${axes[k].name}`, 1.8, (p) => test(p[i] + p[j], p[k])),
      atom(`${axes[i].name} * ${axes[j].name} ${operator} ${axes[k].name}`, 1.9, (p) => test(p[i] * p[j], p[k])),
    ]),
  );
}

export const isNumeric = ({ format }: Axis): boolean => format.kind === "integer";

/** Bounds lie next to a failing value, so each is the weakest that excludes it. */
export function atomsOver(axes: readonly Axis[], failing: readonly Point[]): Condition[] {
  return axes.flatMap((axis, i) => {
    const values = [...new Set(failing.map((point) => point[i]))];
    if (!isNumeric(axis)) return choices(axis, i, values);
    const pairs = axes.flatMap((other, j) => (j !== i && isNumeric(other) ? relations(axis, i, other, j) : []));
    return [...bounds(axis, i, values), ...patterns(axis, i), ...pairs, ...totals(axes, i)];
  });
}
