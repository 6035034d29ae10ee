import type { Span } from "../../../diagnostics/source.js";

export interface Node<Kind extends string> {
  readonly kind: Kind;
  readonly span: Span;
}

/**
 * An identifier, operator symbol or character literal; equal keys mean the same name. The key of a basic identifier is
 * lower-cased. The others keep their delimiters: `\Name\` and `'A'` as written, `"and"` lower-cased.
 */
export interface Identifier {
  readonly key: string;
  readonly text: string;
  readonly span: Span;
}

/** Also an operator symbol that is called, as in `"and"(a, b)`. One that stands alone is a string literal. */
export interface SimpleName extends Node<"simple"> {
  readonly identifier: Identifier;
}

/** The suffix of `prefix.all` has the key `all`. */
export interface SelectedName extends Node<"selected"> {
  readonly prefix: Name;
  readonly suffix: Identifier;
}

/** A function call, index, slice or type conversion; also the argument of an attribute, as in `t'image(x)`. */
export interface CallName extends Node<"call"> {
  readonly prefix: Name;
  readonly arguments: readonly Association[];
}

/** `prefix'attribute`, with `range` and `subtype` as ordinary keys. */
export interface AttributeName extends Node<"attribute"> {
  readonly prefix: Name;
  readonly signature?: Signature;
  readonly attribute: Identifier;
}

/** `t'(x)`: the operand is an aggregate, or the expression between the parentheses. */
export interface QualifiedExpression extends Node<"qualified"> {
  readonly typeMark: Name;
  readonly operand: Expression;
}

/** `<< signal .top.g(1).s : bit >>`. */
export interface ExternalName extends Node<"external"> {
  readonly class: "constant" | "signal" | "variable";
  readonly root: "package" | "absolute" | "relative";
  /** How many `^.` a relative path starts with. */
  readonly levelsUp: number;
  readonly path: readonly { readonly name: Identifier; readonly index?: Expression }[];
  readonly subtype: SubtypeIndication;
}

export type Name = SimpleName | SelectedName | CallName | AttributeName | QualifiedExpression | ExternalName;

export interface Signature extends Node<"signature"> {
  readonly parameters: readonly Name[];
  readonly returnType?: Name;
}

export interface Association extends Node<"association"> {
  /** An operator symbol as a formal is a simple name. */
  readonly formal?: Name;
  readonly actual: Actual;
  readonly inertial: boolean;
}

/** A subtype indication appears here only with a `range` constraint; without one it reads as a name. */
export type Actual = Expression | ExplicitRange | SubtypeIndication | Open;

export type Open = Node<"open">;

export interface IntegerLiteral extends Node<"integer"> {
  readonly value: bigint;
}

export interface RealLiteral extends Node<"real"> {
  readonly value: number;
}

/** `10 ns`. A unit that stands alone is a simple name. */
export interface PhysicalLiteral extends Node<"physical"> {
  readonly amount: IntegerLiteral | RealLiteral;
  readonly unit: Identifier;
}

export interface CharacterLiteral extends Node<"character"> {
  /** The character, without its ticks. */
  readonly value: string;
}

/** A string literal, or a bit string that has been expanded: `6x"F"` has the value `001111`. */
export interface StringLiteral extends Node<"string"> {
  readonly value: string;
}

export type NullLiteral = Node<"null">;

export interface Aggregate extends Node<"aggregate"> {
  readonly elements: readonly ElementAssociation[];
}

export interface ElementAssociation extends Node<"elementAssociation"> {
  /** Empty for a positional element. */
  readonly choices: readonly Choice[];
  readonly value: Expression;
}

/** A name among the expressions may turn out to be a range: `v'range`, or a subtype. */
export type Choice = Expression | ExplicitRange | SubtypeIndication | Node<"others">;

export type LogicalOperator = "and" | "or" | "nand" | "nor" | "xor" | "xnor";
export type RelationalOperator = "=" | "/=" | "<" | "<=" | ">" | ">=" | "?=" | "?/=" | "?<" | "?<=" | "?>" | "?>=";
export type ShiftOperator = "sll" | "srl" | "sla" | "sra" | "rol" | "ror";
export type ArithmeticOperator = "+" | "-" | "&" | "*" | "/" | "mod" | "rem" | "**";
export type BinaryOperator = LogicalOperator | RelationalOperator | ShiftOperator | ArithmeticOperator;
export type UnaryOperator = LogicalOperator | "+" | "-" | "abs" | "not" | "??";

export interface UnaryExpression extends Node<"unary"> {
  readonly operator: UnaryOperator;
  readonly operand: Expression;
}

export interface BinaryExpression extends Node<"binary"> {
  readonly operator: BinaryOperator;
  readonly operatorSpan: Span;
  readonly left: Expression;
  readonly right: Expression;
}

export interface Parenthesized extends Node<"parenthesized"> {
  readonly operand: Expression;
}

/** `new t` or `new t'(x)`. */
export interface Allocator extends Node<"allocator"> {
  readonly operand: SubtypeIndication | QualifiedExpression;
}

export type Literal = IntegerLiteral | RealLiteral | PhysicalLiteral | CharacterLiteral | StringLiteral | NullLiteral;

export type Expression = Name | Literal | Aggregate | UnaryExpression | BinaryExpression | Parenthesized | Allocator;

export interface ExplicitRange extends Node<"range"> {
  readonly left: Expression;
  readonly direction: "to" | "downto";
  readonly right: Expression;
}

/** The name should be a range attribute: `v'range` or `v'reverse_range(1)`. */
export type Range = ExplicitRange | Name;

/** A subtype indication appears here only with a `range` constraint. A name is a subtype or a range attribute. */
export type DiscreteRange = Range | SubtypeIndication;

export interface SubtypeIndication extends Node<"subtypeIndication"> {
  readonly resolution?: Resolution;
  /** A simple, selected or attribute name (`x'subtype`), with no constraint in it. */
  readonly typeMark: Name;
  readonly constraint?: Constraint;
}

export type Resolution = Name | ArrayResolution | RecordResolution;

export interface ArrayResolution extends Node<"arrayResolution"> {
  readonly element: Resolution;
}

export interface RecordResolution extends Node<"recordResolution"> {
  readonly elements: readonly { readonly name: Identifier; readonly resolution: Resolution }[];
}

export type Constraint = RangeConstraint | ArrayConstraint | RecordConstraint;

export interface RangeConstraint extends Node<"rangeConstraint"> {
  readonly range: Range;
}

export interface ArrayConstraint extends Node<"arrayConstraint"> {
  /** Absent for `(open)`. */
  readonly ranges?: readonly DiscreteRange[];
  readonly element?: ArrayConstraint | RecordConstraint;
}

/** `(data(7 downto 0), tag(1 to N))`. */
export interface RecordConstraint extends Node<"recordConstraint"> {
  readonly elements: readonly { readonly name: Identifier; readonly constraint: ArrayConstraint | RecordConstraint }[];
}
