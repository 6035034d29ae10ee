import type { Span } from "../../diagnostics/source.js";
import type { Expression, Range } from "./expressions.js";

/** A base type. Two types are the same when they are the same object. */
export type Type = IntegerType | RealType | PhysicalType | EnumerationType | ArrayType | RecordType | OpaqueType;

/** The built-in types with a meaning of their own. `std_logic_vector` is a subtype of `std_ulogic_vector`. */
export type Predefined = "boolean" | "bit" | "std_ulogic" | "character" | "string" | "unsigned" | "signed";

interface NamedType {
  readonly name: string;
  /** `unsigned` and `signed` mark the types of numeric_std, numeric_bit and std_logic_arith alike. */
  readonly predefined?: Predefined;
}

export interface IntegerType extends NamedType {
  readonly kind: "integer";
}

export interface RealType extends NamedType {
  readonly kind: "real";
}

/** Values are whole numbers of the primary unit. */
export interface PhysicalType extends NamedType {
  readonly kind: "physical";
}

export interface EnumerationType extends NamedType {
  readonly kind: "enumeration";
  /** As declared; a character literal keeps its quotes. */
  readonly literals: readonly string[];
}

export interface ArrayType extends NamedType {
  readonly kind: "array";
  /** One index subtype a dimension. */
  readonly indexes: readonly Subtype[];
  readonly element: Subtype;
}

export interface RecordType extends NamedType {
  readonly kind: "record";
  readonly fields: readonly { readonly name: string; readonly subtype: Subtype }[];
}

/** Access, file and protected types: they may be named, but no object of them can be elaborated. */
export interface OpaqueType extends NamedType {
  readonly kind: "opaque";
}

export type Constraint =
  | { readonly kind: "range"; readonly range: Range }
  /** `ranges` is absent for `(open)`. */
  | { readonly kind: "index"; readonly ranges?: readonly Range[]; readonly element?: Constraint }
  /** Keyed by the position of the field. */
  | { readonly kind: "record"; readonly fields: ReadonlyMap<number, Constraint> }
  /** `x'subtype`: the constraints of an object. */
  | { readonly kind: "like"; readonly object: Expression }
  /** `x'element`: the constraints of the elements of an array. */
  | { readonly kind: "element"; readonly array: Expression | Subtype };

/**
 * A type with constraints that are still expressions. A type declaration gives its first subtype, so `integer` itself
 * has a range, and `array (0 to 3) of t` an index constraint. A use of a type mark with no constraint is that very object.
 */
export interface Subtype {
  readonly kind: "subtype";
  readonly type: Type;
  /** The type mark that `constraint` narrows. */
  readonly parent?: Subtype;
  readonly constraint?: Constraint;
  /** Set where a type or subtype declaration names it. */
  readonly name?: string;
  readonly span?: Span;
}
