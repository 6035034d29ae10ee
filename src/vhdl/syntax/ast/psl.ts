import type { Expression, Identifier, Name, Node } from "./expressions.js";
import type { Statement } from "./sequential.js";

/**
 * Booleans, sequences and properties share one type, because a name does not show which it is. Whatever can be read as
 * a VHDL expression is one `pslBoolean`, so `p and q`, `s & t` or `s(a, b)` in there may yet name properties or
 * sequences. Built-in functions (`prev`, `rose`, `stable`, `onehot` …) are ordinary calls.
 */
export type PslExpression =
  | PslBoolean
  | PslBraced
  | PslSequenceOperation
  | PslRepetition
  | PslPrefix
  | PslLogical
  | PslSuffixImplication
  | PslNext
  | PslNextEvent
  | PslBounding
  | PslAbort
  | PslClocked
  | PslInstance;

export interface PslBoolean extends Node<"pslBoolean"> {
  readonly expression: Expression;
}

/** `{ sequence }`. */
export interface PslBraced extends Node<"pslBraced"> {
  readonly operand: PslExpression;
}

export interface PslSequenceOperation extends Node<"pslSequenceOperation"> {
  readonly operator: ";" | ":" | "|" | "&" | "&&" | "within";
  readonly left: PslExpression;
  readonly right: PslExpression;
}

/** `n` has no `high`; `n to inf` has `"inf"`. */
export interface PslCount extends Node<"pslCount"> {
  readonly low: Expression;
  readonly high?: Expression | "inf";
}

/** `a[*2]`, `a[+]`, `a[=2]`, `a[->2]`; `[*]` and `[+]` can stand without an operand. */
export interface PslRepetition extends Node<"pslRepetition"> {
  readonly operator: "*" | "+" | "=" | "->";
  readonly operand?: PslExpression;
  readonly count?: PslCount;
}

/** `strong` is the `!` after a sequence. `not` appears only where the operand is no boolean. */
export interface PslPrefix extends Node<"pslPrefix"> {
  readonly operator: "always" | "never" | "eventually!" | "not" | "strong";
  readonly operand: PslExpression;
}

/** `and` and `or` appear only where an operand is no boolean. */
export interface PslLogical extends Node<"pslLogical"> {
  readonly operator: "->" | "<->" | "and" | "or";
  readonly left: PslExpression;
  readonly right: PslExpression;
}

export interface PslSuffixImplication extends Node<"pslSuffixImplication"> {
  readonly operator: "|->" | "|=>";
  readonly left: PslExpression;
  readonly right: PslExpression;
}

/** `next p`, `next[n](p)`, `next_a[i to j](p)`, `next_e[i to j](p)`; strong with `!`. */
export interface PslNext extends Node<"pslNext"> {
  readonly operator: "next" | "next_a" | "next_e";
  readonly strong: boolean;
  readonly count?: PslCount;
  readonly operand: PslExpression;
}

/** `next_event(b)[n](p)` and its `_a` and `_e` forms. */
export interface PslNextEvent extends Node<"pslNextEvent"> {
  readonly operator: "next_event" | "next_event_a" | "next_event_e";
  readonly strong: boolean;
  readonly event: PslExpression;
  readonly count?: PslCount;
  readonly operand: PslExpression;
}

/** `until` and `before`: strong with `!`, inclusive with `_`. */
export interface PslBounding extends Node<"pslBounding"> {
  readonly operator: "until" | "before";
  readonly strong: boolean;
  readonly inclusive: boolean;
  readonly left: PslExpression;
  readonly right: PslExpression;
}

export interface PslAbort extends Node<"pslAbort"> {
  readonly operator: "abort" | "async_abort" | "sync_abort";
  readonly operand: PslExpression;
  readonly condition: PslExpression;
}

/** `operand @ clock`. */
export interface PslClocked extends Node<"pslClocked"> {
  readonly operand: PslExpression;
  readonly clock: Expression;
}

/** A named property or sequence with an argument that is no VHDL expression, such as `p({a; b})`. */
export interface PslInstance extends Node<"pslInstance"> {
  readonly name: Name;
  readonly arguments: readonly PslExpression[];
}

/** A concurrent `assert` is one of these only where it uses a PSL operator or stands in a `-- psl` comment. */
export interface PslDirective extends Statement<"pslDirective"> {
  readonly directive: "assert" | "assume" | "assume_guarantee" | "restrict" | "restrict_guarantee" | "cover";
  readonly property: PslExpression;
  readonly report?: Expression;
  readonly severity?: Expression;
}

/** `fairness a;` or `strong fairness a, b;`. */
export interface PslFairness extends Statement<"pslFairness"> {
  readonly conditions: readonly Expression[];
}

/** `default clock is rising_edge(clk);`. */
export interface PslDefaultClock extends Node<"pslDefaultClock"> {
  readonly clock: Expression;
}

export interface PslNamedDeclaration extends Node<"pslNamed"> {
  readonly class: "property" | "sequence" | "endpoint";
  readonly name: Identifier;
  readonly parameters: readonly PslParameter[];
  readonly body: PslExpression;
}

export interface PslParameter extends Node<"pslParameter"> {
  /** `const`, `boolean`, `property`, `sequence`, `numeric`, `hdltype` and so on, in lower case. */
  readonly class: string;
  readonly name: Identifier;
}

/** These may stand among declarations or among concurrent statements. */
export type PslDeclaration = PslDefaultClock | PslNamedDeclaration;
