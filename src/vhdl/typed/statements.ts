import type { Span } from "../../diagnostics/source.js";
import type { ObjectDeclaration, Subprogram } from "./declarations.js";
import type { Choice, Expression, Range } from "./expressions.js";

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
