import type { Source, Span } from "../../../diagnostics/source.js";
import type { ConcurrentStatement } from "./concurrent.js";
import type {
  BindingIndication,
  ComponentSpecification,
  Declaration,
  InterfaceDeclaration,
  InterfaceObject,
  PackageBody,
  PackageDeclaration,
  PackageInstantiation,
  UseClause,
} from "./declarations.js";
import type { Identifier, Name, Node } from "./expressions.js";

export interface LibraryClause extends Node<"library"> {
  readonly names: readonly Identifier[];
}

export interface ContextReference extends Node<"contextReference"> {
  readonly names: readonly Name[];
}

export type ContextItem = LibraryClause | UseClause | ContextReference;

export interface EntityDeclaration extends Node<"entity"> {
  readonly name: Identifier;
  readonly generics: readonly InterfaceDeclaration[];
  readonly ports: readonly InterfaceObject[];
  readonly declarations: readonly Declaration[];
  readonly statements: readonly ConcurrentStatement[];
}

export interface ArchitectureBody extends Node<"architecture"> {
  readonly name: Identifier;
  /** Without a library prefix, if it had one. */
  readonly entity: Identifier;
  readonly declarations: readonly Declaration[];
  readonly statements: readonly ConcurrentStatement[];
}

export interface ConfigurationDeclaration extends Node<"configuration"> {
  readonly name: Identifier;
  readonly entity: Identifier;
  readonly declarations: readonly Declaration[];
  readonly vunits: readonly Name[];
  readonly block: BlockConfiguration;
}

export interface BlockConfiguration extends Node<"blockConfiguration"> {
  /** An architecture, a block, or a generate statement with perhaps an index. */
  readonly block: Name;
  readonly uses: readonly UseClause[];
  readonly items: readonly (BlockConfiguration | ComponentConfiguration)[];
}

export interface ComponentConfiguration extends Node<"componentConfiguration"> {
  readonly specification: ComponentSpecification;
  readonly binding?: BindingIndication;
  readonly vunits: readonly Name[];
  readonly block?: BlockConfiguration;
}

export interface ContextDeclaration extends Node<"context"> {
  readonly name: Identifier;
  readonly items: readonly ContextItem[];
}

/** `vunit name (entity(architecture)) { … }`, also `vprop` and `vmode`. */
export interface VerificationUnit extends Node<"vunit"> {
  readonly name: Identifier;
  /** Absent where the unit is not bound. */
  readonly entity?: Identifier;
  readonly architecture?: Identifier;
  readonly inherits: readonly Name[];
  /** With the PSL declarations, each list in the order of the text. */
  readonly declarations: readonly Declaration[];
  readonly statements: readonly ConcurrentStatement[];
}

export type LibraryUnit =
  | EntityDeclaration
  | ArchitectureBody
  | PackageDeclaration
  | PackageBody
  | PackageInstantiation
  | ConfigurationDeclaration
  | ContextDeclaration
  | VerificationUnit;

export interface DesignUnit extends Node<"designUnit"> {
  readonly context: readonly ContextItem[];
  readonly unit: LibraryUnit;
}

/** Code from a `translate_off` pragma to its `translate_on`. */
export interface LeftOutRegion {
  readonly span: Span;
  /** How many `assert` statements and PSL directives went with it. */
  readonly assertions: number;
}

export interface DesignFile {
  readonly source: Source;
  readonly units: readonly DesignUnit[];
  readonly leftOut: readonly LeftOutRegion[];
}
