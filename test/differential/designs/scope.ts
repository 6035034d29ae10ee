import { Random } from "../../../src/engine/random.js";
import { fixed, LENGTHS, rangeOf, V, W, type Bounds, type Length } from "./lengths.js";

/** An object, a field or an element. Its name may have holes, as the forms of expressions do. */
export type Place = { readonly name: string; readonly isVariable?: boolean } & (
  | { readonly sort: "bit" | "phase" }
  | { readonly sort: "integer"; readonly low: string; readonly high: string }
  | ({ readonly sort: "vector" } & Bounds)
);
export type VectorPlace = Extract<Place, { sort: "vector" }>;

/** The innermost loop or generate. */
export interface Lane {
  readonly length: Length;
  readonly index: string;
  /** From 0 to the length less one. */
  readonly position: string;
}

/** Where a piece of code stands, and what it may use. */
export interface Scope {
  readonly random: Random;
  readonly readable: readonly Place[];
  /** How much deeper the code may nest. */
  readonly depth: number;
  /** A simulator also checks the values between delta cycles, so only code that never sees any may fail a check. */
  readonly mayFail: boolean;
  readonly lane?: Lane;
  /** The forms that the design uses. */
  readonly used: Set<string>;
}

/** Each part has random numbers of its own, so that a lower depth prunes a design and leaves the rest as it was. */
export const inner = <S extends Scope>(scope: S, levels = 1): S => ({
  ...scope,
  random: new Random(scope.random.below(2 ** 31)),
  depth: scope.depth - levels,
});

/** All the forms of each table that was drawn from, so that one that is never used shows. */
export const offered = new Set<string>();

export function pickForm({ random, mayFail, used }: Scope, table: string, forms: readonly string[]): string {
  forms.forEach((form) => offered.add(`${table}: ${form}`));
  const form = random.pick(mayFail ? forms : forms.filter((candidate) => !candidate.startsWith("!")));
  used.add(`${table}: ${form}`);
  return form.replace(/^!/, "");
}

export function pickNamed<T>(scope: Scope, table: string, choices: Record<string, T>): T {
  return choices[pickForm(scope, table, Object.keys(choices))];
}

export const ofSort = <S extends Place["sort"]>(places: readonly Place[], sort: S): (Place & { sort: S })[] =>
  places.filter((place): place is Place & { sort: S } => place.sort === sort);

export function someVector({ random }: Scope, name: string, length = random.pick(LENGTHS)): VectorPlace {
  return { name, sort: "vector", length, low: random.pick([0, 0, 0, 1, 3]), descending: random.chance(0.7) };
}

const INTEGER_RANGES = ["0 15", "0 W", "-8 7", "1 D", "0 D-1", "-V V", "0 2**V-1", "3 9"];

export function somePlace(scope: Scope, name: string): Place {
  const sort = scope.random.pick([
    "vector",
    "vector",
    "vector",
    "vector",
    "integer",
    "integer",
    "bit",
    "phase",
  ] as const);
  if (sort === "vector") return someVector(scope, name);
  const [low, high] = scope.random.pick(INTEGER_RANGES).split(" ");
  return sort === "integer" ? { name, sort, low, high } : { name, sort };
}

export function subtypeOf(place: Place): string {
  if (place.sort === "vector") return `std_logic_vector(${rangeOf(place)})`;
  if (place.sort === "integer") return `integer range ${place.low} to ${place.high}`;
  return place.sort === "bit" ? "std_logic" : "phase";
}

export function constantFor({ random }: Scope, place: Place): string {
  if (place.sort === "integer") return random.pick([place.low, place.high]);
  if (place.sort === "phase") return random.pick(["idle", "busy", "done"]);
  const bit = random.pick(["'0'", "'1'"]);
  return place.sort === "bit" ? bit : `(others => ${bit})`;
}

export const HEADER = "library ieee; use ieee.std_logic_1164.all;";

export const CLOCKS = ["clk", "clk2"];

/** The data inputs of every entity. */
export const INPUTS: readonly Place[] = [
  { name: "a", sort: "vector", length: W, low: 0, descending: true },
  { name: "q", sort: "vector", length: W, low: 0, descending: true },
  { name: "r", sort: "vector", length: W, low: 0, descending: false },
  { name: "c", sort: "vector", length: V, low: 2, descending: true },
  { name: "h", sort: "vector", length: fixed(4), low: 0, descending: true },
  { name: "e", sort: "bit" },
  { name: "f", sort: "bit" },
  { name: "n", sort: "integer", low: "0", high: "9" },
  { name: "k", sort: "integer", low: "-9", high: "9" },
];
