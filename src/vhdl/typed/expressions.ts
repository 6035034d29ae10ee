import type { Span } from "../../diagnostics/source.js";
import type { ObjectDeclaration, Subprogram } from "./declarations.js";
import type { Subtype, Type } from "./types.js";

export type Range =
  | {
      readonly kind: "bounds";
      readonly left: Expression;
      readonly right: Expression;
      readonly descending: boolean;
      readonly span: Span;
    }
  /** `x'range` and `x'reverse_range`; a scalar subtype used as a range is its own prefix. `dimension` counts from 0. */
  | {
      readonly kind: "rangeOf";
      readonly prefix: Expression | Subtype;
      readonly dimension: number;
      readonly reversed: boolean;
      readonly span: Span;
    };

export type Choice = Expression | Range | { readonly kind: "others"; readonly span: Span };

interface Typed {
  readonly type: Type;
  readonly span: Span;
}

/** An integer, a physical value in its primary unit, or the position of an enumeration literal. */
export interface Literal extends Typed {
  readonly kind: "literal";
  readonly value: bigint;
}

export interface RealLiteral extends Typed {
  readonly kind: "real";
  readonly value: number;
}

/** A string or an expanded bit string, as positions in the element type, left to right. */
export interface StringLiteral extends Typed {
  readonly kind: "string";
  readonly positions: readonly number[];
}

export interface Reference extends Typed {
  readonly kind: "reference";
  readonly object: ObjectDeclaration;
  /** For `inst.name`: the lower-case labels that lead down from the current scope, as in `["lanes(2)", "ram"]`. */
  readonly through?: readonly string[];
}

export interface Field extends Typed {
  readonly kind: "field";
  readonly prefix: Expression;
  readonly position: number;
}

export interface Index extends Typed {
  readonly kind: "index";
  readonly prefix: Expression;
  readonly indexes: readonly Expression[];
}

export interface Slice extends Typed {
  readonly kind: "slice";
  readonly prefix: Expression;
  readonly range: Range;
}

/** Operators are calls too, and so is an implicit `??`. */
export interface Call extends Typed {
  readonly kind: "call";
  readonly callee: Subprogram;
  /** In the order of the parameters; absent where the default applies. */
  readonly actuals: readonly (Expression | undefined)[];
}

export interface Conversion extends Typed {
  readonly kind: "conversion" | "qualified";
  readonly subtype: Subtype;
  readonly operand: Expression;
}

export interface RecordAggregate extends Typed {
  readonly kind: "recordAggregate";
  /** One a field, in the order of the type. */
  readonly fields: readonly Expression[];
}

export interface ArrayAggregate extends Typed {
  readonly kind: "arrayAggregate";
  /** The dimension that this level of a multidimensional aggregate fills, from 0. */
  readonly dimension: number;
  /** No choices means positional. A `spliced` value has the aggregate's own type and fills several elements. */
  readonly elements: readonly {
    readonly choices: readonly Choice[];
    readonly value: Expression;
    readonly spliced: boolean;
  }[];
}

/** A predefined attribute that gives a value. A user-defined attribute is replaced by its value. */
export interface Attribute extends Typed {
  readonly kind: "attribute";
  /** In lower case. */
  readonly name: string;
  readonly prefix: Expression | Subtype;
  /** For array attributes, from 0. */
  readonly dimension: number;
  /** For `'pos`, `'val`, `'succ`, `'image` and their like. */
  readonly argument?: Expression;
}

/** PSL's built-in functions. `prev` has the type of its operand, `countones` is an integer, the rest are boolean. */
export interface PslFunction extends Typed {
  readonly kind: "pslFunction";
  readonly name: "prev" | "stable" | "rose" | "fell" | "onehot" | "onehot0" | "countones" | "isunknown";
  readonly operand: Expression;
  readonly count?: Expression;
}

export type Expression =
  | Literal
  | RealLiteral
  | StringLiteral
  | Reference
  | Field
  | Index
  | Slice
  | Call
  | Conversion
  | RecordAggregate
  | ArrayAggregate
  | Attribute
  | PslFunction;
