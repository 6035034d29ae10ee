/** A length is a sum of multiples of these. `lg` is one of the logarithms in subprograms.ts. */
const ATOMS = [
  { text: "1", least: 1 },
  { text: "W", least: 1 },
  { text: "V", least: 1 },
  { text: "Z", least: 0 },
  { text: "lg(D)", least: 0 },
];

/** The factor of each atom. */
export type Length = readonly number[];

const lengthOf = (...factors: number[]): Length => ATOMS.map((_, i) => factors[i] ?? 0);

export const fixed = (bits: number): Length => lengthOf(bits);
export const W = lengthOf(0, 1);
export const V = lengthOf(0, 0, 1);

export const plus = (a: Length, b: Length): Length => a.map((factor, i) => factor + b[i]);
export const minus = (a: Length, b: Length): Length => a.map((factor, i) => factor - b[i]);

/** Whether `a` is at least `b` at all generics. */
export function isAtLeast(a: Length, b: Length): boolean {
  const gap = minus(a, b);
  const least = gap.reduce((sum, factor, i) => sum + factor * ATOMS[i].least, 0);
  return least >= 0 && gap.slice(1).every((factor) => factor >= 0);
}

export const isNeverNull = (length: Length): boolean => isAtLeast(length, fixed(1));

export function textOf([constant, ...factors]: Length): string {
  const parts = factors.flatMap((factor, i) =>
    factor === 0 ? [] : `${factor === 1 ? "" : `${factor} * `}${ATOMS[i + 1].text}`,
  );
  const text = [...parts, ...(constant !== 0 || parts.length === 0 ? [constant] : [])].join(" + ");
  return /^\w+$/.test(text) ? text : `(${text.replace("+ -", "- ")})`;
}

/** The bounds of a vector or a loop. */
export interface Bounds {
  readonly length: Length;
  readonly low: number;
  readonly descending: boolean;
}

export const highOf = ({ length, low }: Bounds): string => textOf(plus(length, fixed(low - 1)));

export const directed = (low: string | number, high: string, descending: boolean): string =>
  descending ? `${high} downto ${low}` : `${low} to ${high}`;

export const rangeOf = (bounds: Bounds): string => directed(bounds.low, highOf(bounds), bounds.descending);

export const SOLID_LENGTHS = [W, W, W, W, W, V, fixed(4), fixed(1), fixed(3), lengthOf(1, 1), lengthOf(0, 1, 1)];
const RARE_LENGTHS = [lengthOf(0, 2), lengthOf(1, 0, 0, 0, 1), lengthOf(2, 0, 1)];
const NULLABLE_LENGTHS = [lengthOf(-1, 1), lengthOf(0, 0, 0, 1), lengthOf(0, 0, 0, 0, 1)];
export const LENGTHS = [...SOLID_LENGTHS, ...SOLID_LENGTHS, ...RARE_LENGTHS, ...NULLABLE_LENGTHS];
