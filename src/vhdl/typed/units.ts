import type { Span } from "../../diagnostics/source.js";
import type { Directive } from "../../logic/psl.js";
import type { Choice, Declaration, Expression, Labelled, ObjectDeclaration, Range, Sequential } from "./code.js";

export interface Region {
  readonly declarations: readonly Declaration[];
  readonly statements: readonly Concurrent[];
}

/** Concurrent assignments, assertions and procedure calls are their equivalent processes, and keep their label inside. */
export interface Process extends Labelled {
  readonly kind: "process";
  /** Absent where the process waits by itself; `all` for the equivalent of a concurrent statement. */
  readonly sensitivity?: readonly Expression[] | "all";
  readonly declarations: readonly Declaration[];
  readonly body: readonly Sequential[];
}

export interface Association {
  readonly formal: ObjectDeclaration;
  /** The part of the formal that is associated: a reference to it, or an index, slice or field of that. */
  readonly part: Expression;
  /** For an output with a conversion on the formal side: that conversion, applied to `part`. */
  readonly converted?: Expression;
  readonly actual: Expression;
}

/** Formals that are `open` or not mentioned have no association. Actuals are read in the enclosing scope. */
export interface Interface {
  readonly generics: readonly ObjectDeclaration[];
  readonly ports: readonly ObjectDeclaration[];
  readonly genericMap: readonly Association[];
  readonly portMap: readonly Association[];
}

/** An entity with one of its architectures. */
export interface DesignEntity {
  /** As declared. */
  readonly name: string;
  readonly library: string;
  readonly architecture: string;
  readonly generics: readonly ObjectDeclaration[];
  readonly ports: readonly ObjectDeclaration[];
  /** The declarations and statements of the entity, then of the architecture, then of the vunits bound to it. */
  readonly region: Region;
  readonly span: Span;
}

export interface Instance extends Labelled {
  readonly kind: "instance";
  readonly label: string;
  /** For a component: its generics and ports, which stand between the instance and the entity. */
  readonly component?: Interface;
  /** Analysed on the first call. For a component the actuals of `binding` are the component's generics and ports. */
  bind(): { readonly entity: DesignEntity; readonly binding: Interface };
}

export interface Block extends Labelled {
  readonly kind: "block";
  readonly label: string;
  readonly header: Interface;
  readonly region: Region;
}

/** Analysed on the first call, so that a branch which is never taken may name units that are missing. */
export type GenerateBody = () => Region;

export interface IfGenerate extends Labelled {
  readonly kind: "ifGenerate";
  readonly label: string;
  /** An `else` branch has no condition. */
  readonly branches: readonly { readonly condition?: Expression; readonly body: GenerateBody }[];
}

export interface CaseGenerate extends Labelled {
  readonly kind: "caseGenerate";
  readonly label: string;
  readonly selector: Expression;
  readonly alternatives: readonly { readonly choices: readonly Choice[]; readonly body: GenerateBody }[];
}

export interface ForGenerate extends Labelled {
  readonly kind: "forGenerate";
  readonly label: string;
  readonly parameter: ObjectDeclaration;
  readonly range: Range;
  readonly body: GenerateBody;
}

/** Named sequences and properties are expanded, and the default clock is filled in. */
export interface PslStatement extends Labelled {
  readonly kind: "psl";
  readonly directive: Directive<Expression>;
  readonly message?: string;
}

export type Concurrent = Process | Instance | Block | IfGenerate | CaseGenerate | ForGenerate | PslStatement;
