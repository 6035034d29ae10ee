import type { Bound } from "./interval.js";
import { rebuild } from "./rewrite.js";
import type { Operator } from "./operator.js";
import { bool, int, Term, variable, type Sort } from "./term.js";
import { subterms } from "./traverse.js";

interface PackedTerm {
  readonly op: Operator;
  readonly sort: Sort;
  readonly args: readonly number[];
  readonly value: bigint;
  readonly coefficients: readonly bigint[];
  readonly name: string;
  readonly min: Bound;
  readonly max: Bound;
}

/** A value of type `T` in a form that survives structured cloning. */
export interface Packed<T> {
  readonly terms: ReadonlyMap<number, PackedTerm>;
  readonly value: T;
}

function mapDeep(value: unknown, replace: (value: object) => unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  const replaced = replace(value);
  if (replaced) return replaced;
  const inner = (item: unknown): unknown => mapDeep(item, replace);
  if (Array.isArray(value)) return value.map(inner);
  if (value instanceof Map) return new Map([...value].map(([key, item]) => [inner(key), inner(item)]));
  if (value instanceof Set) return new Set([...value].map(inner));
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, inner(item)]));
}

/** For sending objects, arrays, maps and sets that hold terms to another thread. */
export function pack<T>(value: T): Packed<T> {
  const roots: Term[] = [];
  const plain = mapDeep(value, (item) => item instanceof Term && roots.push(item) && { packedTerm: item.id }) as T;
  const terms = subterms(roots).map((term) => [term.id, { ...term, args: term.args.map((arg) => arg.id) }] as const);
  return { terms: new Map(terms), value: plain };
}

export function unpack<T>({ terms, value }: Packed<T>): T {
  const made: Term[] = [];
  for (const [id, term] of terms) {
    if (term.op === "const") made[id] = term.sort === "bool" ? bool(term.value === 1n) : int(term.value);
    else if (term.op === "var") made[id] = variable(term.name, term.sort, term);
    else
      made[id] = rebuild(
        term,
        term.args.map((arg) => made[arg]),
      );
  }
  return mapDeep(value, (item) => "packedTerm" in item && made[item.packedTerm as number]) as T;
}
