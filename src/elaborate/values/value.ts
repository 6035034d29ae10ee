import type { Term } from "../../logic/index.js";
import type { ArrayType, Subtype, Type } from "../../vhdl/typed/index.js";
import type { Statics } from "../generics/statics.js";

/** Enumeration literals stand as their positions. */
export interface Bounds {
  readonly left: Term;
  readonly right: Term;
  readonly descending: boolean;
}

/** An index range. Its length is static and never negative. */
export interface Extent extends Bounds {
  readonly length: Term;
}

/** A `boolean`, `bit` or `std_ulogic` is a boolean term; any other discrete or physical value an integer term. */
export interface Scalar {
  readonly kind: "scalar";
  readonly term: Term;
}

/** A `std_ulogic` literal other than `'0'` and `'1'`, kept apart for as long as it may serve as a pattern. */
export interface Metavalue {
  readonly kind: "metavalue";
  readonly literal: string;
}

/** A real that depends on a generic is a monotone function of one static integer. */
export interface Real {
  readonly kind: "real";
  readonly of?: Term;
  readonly at: (of: number) => number;
  /** Where the real is exactly a quotient of two integers. */
  readonly ratio?: readonly [Term, Term];
}

/** Neighbouring bits, as the number that they spell, or all of one metavalue. */
export interface Part {
  readonly width: Term;
  readonly bits: Term | string;
}

/** An array of bits or booleans. Its parts start at the right. */
export interface Vector {
  readonly kind: "vector";
  readonly extent: Extent;
  readonly parts: readonly Part[];
}

/** An array of known length, element by element from the left. */
export interface List {
  readonly kind: "list";
  readonly extent: Extent;
  readonly element: Shape;
  readonly items: readonly Value[];
}

/** An array as one array term for each scalar or vector in its element. */
export interface Memory {
  readonly kind: "memory";
  readonly extent: Extent;
  readonly element: Shape;
  readonly columns: readonly Term[];
}

export interface Fields {
  readonly kind: "record";
  readonly fields: readonly Value[];
}

export type ArrayValue = Vector | List | Memory;
export type Value = Scalar | Metavalue | Real | ArrayValue | Fields;

export interface ScalarShape {
  readonly kind: "scalar";
  readonly type: Type;
  readonly bounds?: Bounds;
}

/** An array of several dimensions is an array of arrays. */
export interface ArrayShape {
  readonly kind: "array";
  readonly type: ArrayType;
  readonly index: Subtype;
  readonly extent?: Extent;
  readonly element: Shape;
  readonly isVector: boolean;
}

export interface RecordShape {
  readonly kind: "record";
  readonly type: Type;
  readonly names: readonly string[];
  readonly fields: readonly Shape[];
}

/** A subtype whose constraints have been evaluated. */
export type Shape = ScalarShape | ArrayShape | RecordShape;

/** What operations on values need from their surroundings. */
export interface Host {
  readonly statics: Statics;
  /** Any value of that many bits, chosen afresh at each step, for a metavalue. */
  choose(width: Term, literal: string): Term;
  /** The array with `element` in every cell. A choice in it is made for each cell by itself. */
  spread(element: Term, extent: Extent): Term;
}

export const scalar = (term: Term): Scalar => ({ kind: "scalar", term });

export const isArray = (value: Value): value is ArrayValue =>
  value.kind === "vector" || value.kind === "list" || value.kind === "memory";

export const isBitType = ({ predefined }: Type): boolean =>
  predefined === "boolean" || predefined === "bit" || predefined === "std_ulogic";

/** Narrows a value to the kind that its type guarantees. */
export function expect<K extends Value["kind"]>(value: Value, ...kinds: K[]): Extract<Value, { kind: K }> {
  if (!kinds.includes(value.kind as K)) throw new Error(`a ${value.kind} where a ${kinds.join(" or ")} belongs`);
  return value as Extract<Value, { kind: K }>;
}

export const asArray = (value: Value): ArrayValue => expect(value, "vector", "list", "memory");
export const asVector = (value: Value): Vector => expect(value, "vector");
