import type { Span } from "../../diagnostics/source.js";
import type { Term } from "../../logic/index.js";
import type { ArrayType, Expression, ObjectDeclaration, Sequential, UserSubprogram } from "../../vhdl/typed/index.js";
import type { Host, Shape, Value } from "../values/value.js";
import type { Binding, Cell, Scope } from "./scope.js";
import type { GateKeeper, Observer, Snapshot, Thread } from "./thread.js";

/** What code needs from the design that is being built. */
export interface Surroundings extends Host {
  /** Holds what packages declare. */
  readonly root: Scope;
  readonly overflow: boolean;
  /** Judges checks and guards as elaboration does: at once. */
  readonly atElaboration: Observer;
  readonly gates: GateKeeper;
  /** How many choices have been made. */
  readonly choices: number;
  /** A boolean that is true at the instant at which `signal` changes. */
  event(signal: Term, span: Span): Term;
  /** The value that `value` had at the last instant at which `clock` held. */
  delayed(value: Value, shape: Shape, clock: Term, span: Span): Value;
  /** Makes the nets of a signal, or of a variable that keeps its value between activations. */
  createCell(scope: Scope, object: ObjectDeclaration, shape: Shape, initial: Value | undefined): Cell;
  /** The declared bounds of a net. */
  boundsOf(variable: Term): { readonly low?: Term; readonly high?: Term } | undefined;
  /** Notes that a signal picks which element of such an array is written. */
  addressed(type: ArrayType, length: Term): void;
  /** Notes that a constant was not evaluated. */
  dispenseWith(constant: ObjectDeclaration, reason: Error): void;
  /** Counts a statement against the limits. */
  tick(span: Span): void;
}

/** Where `exit`, `next` and `return` leave their executions. */
export interface Frame {
  readonly callee?: UserSubprogram;
  readonly caller?: Frame;
  readonly depth: number;
  readonly result?: Shape;
  readonly returns: Snapshot[];
  readonly loops: { readonly exit: Snapshot[]; readonly next: Snapshot[] }[];
  /** For each condition around the present statement, whether only generics and clock edges have a say in it. */
  readonly conditions: (() => boolean)[];
  /** It stands for all values of one argument at once. */
  readonly isSummary?: boolean;
  /** The clock of the PSL directive that is being read. */
  readonly clock?: Term;
}

/** Where a piece of code runs. */
export interface Context {
  readonly design: Surroundings;
  readonly scope: Scope;
  readonly thread: Thread;
  readonly frame: Frame;
  /** `expected` gives an aggregate or a string the index range that it cannot tell by itself. */
  evaluate(expression: Expression, expected?: Shape): Value;
  execute(statements: readonly Sequential[]): void;
  bindingOf(object: ObjectDeclaration): Binding;
  with(changes: Partial<Pick<Context, "scope" | "thread" | "frame">>): Context;
}

export const outermostFrame = (): Frame => ({ depth: 0, returns: [], loops: [], conditions: [] });
