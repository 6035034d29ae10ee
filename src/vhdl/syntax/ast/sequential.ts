import type { Aggregate, Choice, DiscreteRange, Expression, Identifier, Name, Node } from "./expressions.js";

/** The span of a statement starts at its label. */
export interface Statement<Kind extends string> extends Node<Kind> {
  readonly label?: Identifier;
}

export type Target = Name | Aggregate;

/** `a when c else b`. A plain right-hand side is one branch without a condition; the last branch may have one. */
export interface Conditional<Value> extends Node<"conditional"> {
  readonly branches: readonly { readonly value: Value; readonly condition?: Expression }[];
}

/** `with selector select … a when x, b when others`. */
export interface Selection<Value> extends Node<"selection"> {
  readonly selector: Expression;
  /** `select?`. */
  readonly matching: boolean;
  readonly alternatives: readonly { readonly value: Value; readonly choices: readonly Choice[] }[];
}

export type AssignedValue<Value> = Conditional<Value> | Selection<Value>;

export interface Waveform extends Node<"waveform"> {
  /** Empty for `unaffected`. */
  readonly elements: readonly { readonly value: Expression; readonly after?: Expression }[];
}

export interface DelayMechanism extends Node<"transport" | "inertial"> {
  readonly reject?: Expression;
}

/** Sequential or concurrent; only a concurrent one can be guarded. */
export interface SignalAssignment extends Statement<"signalAssignment"> {
  readonly target: Target;
  readonly guarded: boolean;
  readonly delay?: DelayMechanism;
  readonly value: AssignedValue<Waveform>;
}

export interface VariableAssignment extends Statement<"variableAssignment"> {
  readonly target: Target;
  readonly value: AssignedValue<Expression>;
}

export interface ForceAssignment extends Statement<"force"> {
  readonly target: Target;
  readonly mode?: "in" | "out";
  readonly value: AssignedValue<Expression>;
}

export interface ReleaseAssignment extends Statement<"release"> {
  readonly target: Target;
  readonly mode?: "in" | "out";
}

/**
 * Sequential or concurrent. The arguments are in the name, as a `call`. A concurrent `label : name;` is parsed as this
 * although the name may turn out to be a component.
 */
export interface ProcedureCall extends Statement<"procedureCall"> {
  readonly name: Name;
}

/** Sequential or concurrent. In a concurrent `assert p;` the name may turn out to be a PSL property or sequence. */
export interface Assertion extends Statement<"assertion"> {
  readonly condition: Expression;
  readonly report?: Expression;
  readonly severity?: Expression;
}

export interface ReportStatement extends Statement<"report"> {
  readonly report: Expression;
  readonly severity?: Expression;
}

export interface WaitStatement extends Statement<"wait"> {
  readonly on: readonly Name[];
  readonly until?: Expression;
  readonly timeout?: Expression;
}

export interface IfStatement extends Statement<"if"> {
  readonly branches: readonly IfBranch[];
  readonly otherwise?: readonly SequentialStatement[];
}

export interface IfBranch extends Node<"ifBranch"> {
  readonly condition: Expression;
  readonly statements: readonly SequentialStatement[];
}

export interface CaseStatement extends Statement<"case"> {
  readonly selector: Expression;
  /** `case?`. */
  readonly matching: boolean;
  readonly alternatives: readonly CaseAlternative[];
}

export interface CaseAlternative extends Node<"caseAlternative"> {
  readonly choices: readonly Choice[];
  readonly statements: readonly SequentialStatement[];
}

export interface LoopStatement extends Statement<"loop"> {
  readonly scheme?: WhileScheme | ForScheme;
  readonly statements: readonly SequentialStatement[];
}

export interface WhileScheme extends Node<"while"> {
  readonly condition: Expression;
}

export interface ForScheme extends Node<"for"> {
  readonly parameter: Identifier;
  readonly range: DiscreteRange;
}

export interface LoopControl extends Statement<"next" | "exit"> {
  readonly loop?: Identifier;
  readonly condition?: Expression;
}

export interface ReturnStatement extends Statement<"return"> {
  readonly value?: Expression;
}

export type SequentialStatement =
  | SignalAssignment
  | VariableAssignment
  | ForceAssignment
  | ReleaseAssignment
  | ProcedureCall
  | Assertion
  | ReportStatement
  | WaitStatement
  | IfStatement
  | CaseStatement
  | LoopStatement
  | LoopControl
  | ReturnStatement
  | Statement<"nullStatement">;
