/** Types, expressions, declarations and sequential statements, each of which can hold the others. */
import type { Span } from "../../diagnostics/source.js";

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

export type Mode = "in" | "out" | "inout" | "buffer";

/** Anything with a value. Generics and loop or generate parameters are constants; ports are signals. */
export interface ObjectDeclaration {
  readonly kind: "object";
  readonly class: "constant" | "signal" | "variable" | "sharedVariable" | "alias";
  /** As declared. */
  readonly name: string;
  readonly subtype: Subtype;
  /** Set for generics, ports and parameters. */
  readonly mode?: Mode;
  /** The initial or default value (from the package body, for a deferred constant), or the name behind an alias. */
  readonly value?: Expression;
  /** Declared in a package, so in no `declarations` list: it is elaborated when first used. */
  readonly global: boolean;
  readonly span: Span;
}

export interface SubprogramBody {
  readonly kind: "subprogram";
  /** The objects by which the statements know the parameters. */
  readonly parameters: readonly ObjectDeclaration[];
  readonly declarations: readonly Declaration[];
  readonly statements: readonly Sequential[];
}

/** A predefined operation, or one from a built-in package. The elaborator gives it its meaning. */
export interface BuiltinSubprogram {
  readonly kind: "builtin";
  /** In lower case; an operator has no quotes: `+`, `and`, `?=`, `??`, `to_unsigned`. */
  readonly name: string;
  /** In lower case, without the library; `implicit` for the operations that come with a type declaration. */
  readonly package: string;
  readonly parameters: readonly { readonly name: string; readonly subtype: Subtype; readonly optional?: boolean }[];
  readonly result?: Type;
}

export interface UserSubprogram {
  readonly kind: "user";
  readonly name: string;
  readonly parameters: readonly ObjectDeclaration[];
  /** Absent for a procedure. */
  readonly result?: Subtype;
  readonly impure: boolean;
  /** Declared in a package, so in no `declarations` list. */
  readonly global: boolean;
  readonly span: Span;
  /** Analysed on the first call, so that a body which nothing reaches is no obstacle. */
  body(): SubprogramBody;
}

export type Subprogram = BuiltinSubprogram | UserSubprogram;

/** What a declarative part holds that has a meaning in elaboration. A subtype stands for a type declaration too. */
export type Declaration = ObjectDeclaration | Subtype | UserSubprogram;

export interface Labelled {
  /** As written. */
  readonly label?: string;
  readonly span: Span;
}

/** Conditional and selected assignments become `if` and `case`; `unaffected` and `null` become no statement. */
export interface Assignment extends Labelled {
  readonly kind: "signalAssignment" | "variableAssignment";
  /** A name or an aggregate of names. */
  readonly target: Expression;
  readonly value: Expression;
}

/** Every condition in the tree is boolean. */
export interface If extends Labelled {
  readonly kind: "if";
  readonly branches: readonly { readonly condition: Expression; readonly body: readonly Sequential[] }[];
  readonly otherwise: readonly Sequential[];
}

export interface Case extends Labelled {
  readonly kind: "case";
  readonly selector: Expression;
  /** `case?`. */
  readonly matching: boolean;
  readonly alternatives: readonly { readonly choices: readonly Choice[]; readonly body: readonly Sequential[] }[];
}

export interface Loop extends Labelled {
  readonly kind: "loop";
  readonly scheme:
    | { readonly kind: "for"; readonly parameter: ObjectDeclaration; readonly range: Range }
    | { readonly kind: "while"; readonly condition: Expression }
    | { readonly kind: "forever" };
  readonly body: readonly Sequential[];
}

/** `exit when c` is an `exit` inside an `if`. */
export interface Jump extends Labelled {
  readonly kind: "exit" | "next";
  /** How many enclosing loops lie between the statement and its loop: 0 for the innermost. */
  readonly outward: number;
}

export interface Return extends Labelled {
  readonly kind: "return";
  readonly value?: Expression;
}

export interface ProcedureCall extends Labelled {
  readonly kind: "procedureCall";
  readonly callee: Subprogram;
  readonly actuals: readonly (Expression | undefined)[];
}

/** A `report` statement is an assertion of `false` with severity `note` by default. */
export interface Assertion extends Labelled {
  readonly kind: "assertion";
  readonly condition: Expression;
  /** The string literals of the report clause; the rest of that clause is never analysed. */
  readonly message?: string;
  /** Of type `severity_level`, the default filled in. */
  readonly severity: Expression;
}

export interface Wait extends Labelled {
  readonly kind: "wait";
  readonly on: readonly Expression[];
  readonly until?: Expression;
  /** It has a `for` clause. */
  readonly timed: boolean;
}

export type Sequential = Assignment | If | Case | Loop | Jump | Return | ProcedureCall | Assertion | Wait;
