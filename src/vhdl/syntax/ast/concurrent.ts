import type { Declaration, InstantiatedUnit, InterfaceDeclaration, InterfaceObject } from "./declarations.js";
import type { Association, Choice, DiscreteRange, Expression, Identifier, Name, Node } from "./expressions.js";
import type { PslDeclaration, PslDirective, PslFairness } from "./psl.js";
import type { Assertion, ProcedureCall, SequentialStatement, SignalAssignment, Statement } from "./sequential.js";

export interface Postponable {
  readonly postponed: boolean;
}

export interface LabelledStatement<Kind extends string> extends Statement<Kind> {
  readonly label: Identifier;
}

export interface ProcessStatement extends Statement<"process">, Postponable {
  readonly sensitivity?: readonly Name[] | "all";
  readonly declarations: readonly Declaration[];
  readonly statements: readonly SequentialStatement[];
}

export interface BlockStatement extends LabelledStatement<"block"> {
  readonly guard?: Expression;
  readonly generics: readonly InterfaceDeclaration[];
  readonly genericMap: readonly Association[];
  readonly ports: readonly InterfaceObject[];
  readonly portMap: readonly Association[];
  readonly declarations: readonly Declaration[];
  readonly statements: readonly ConcurrentStatement[];
}

export interface InstanceStatement extends LabelledStatement<"instance"> {
  readonly unit: InstantiatedUnit;
  readonly genericMap: readonly Association[];
  readonly portMap: readonly Association[];
}

export interface GenerateBody extends Node<"generateBody"> {
  /** The label of an alternative of an if or case generate. */
  readonly label?: Identifier;
  readonly declarations: readonly Declaration[];
  readonly statements: readonly ConcurrentStatement[];
}

export interface ForGenerate extends LabelledStatement<"forGenerate"> {
  readonly parameter: Identifier;
  readonly range: DiscreteRange;
  readonly body: GenerateBody;
}

export interface IfGenerate extends LabelledStatement<"ifGenerate"> {
  readonly branches: readonly { readonly condition: Expression; readonly body: GenerateBody }[];
  readonly otherwise?: GenerateBody;
}

export interface CaseGenerate extends LabelledStatement<"caseGenerate"> {
  readonly selector: Expression;
  readonly alternatives: readonly { readonly choices: readonly Choice[]; readonly body: GenerateBody }[];
}

export type ConcurrentStatement =
  | ProcessStatement
  | BlockStatement
  | InstanceStatement
  | ForGenerate
  | IfGenerate
  | CaseGenerate
  | (SignalAssignment & Postponable)
  | (ProcedureCall & Postponable)
  | (Assertion & Postponable)
  | PslDirective
  | PslFairness
  | PslDeclaration;
