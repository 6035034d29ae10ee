import type { Span } from "../../diagnostics/source.js";
import type { Expression } from "./expressions.js";
import type { Sequential } from "./statements.js";
import type { Subtype, Type } from "./types.js";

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
