import type {
  Association,
  DiscreteRange,
  Expression,
  Identifier,
  Name,
  Node,
  Range,
  Signature,
  SubtypeIndication,
} from "./expressions.js";
import type { PslDeclaration } from "./psl.js";
import type { SequentialStatement } from "./sequential.js";

export type Mode = "in" | "out" | "inout" | "buffer" | "linkage";

/** A generic, port or parameter. Class and mode are as written, so either may be absent. */
export interface InterfaceObject extends Node<"interfaceObject"> {
  readonly class?: "constant" | "signal" | "variable" | "file";
  readonly names: readonly Identifier[];
  readonly mode?: Mode;
  readonly subtype: SubtypeIndication;
  readonly bus: boolean;
  readonly initial?: Expression;
}

export interface InterfaceType extends Node<"interfaceType"> {
  readonly name: Identifier;
}

export interface InterfaceSubprogram extends Node<"interfaceSubprogram"> {
  readonly specification: SubprogramSpecification;
  readonly default?: Name | "<>";
}

export interface InterfacePackage extends Node<"interfacePackage"> {
  readonly name: Identifier;
  readonly package: Name;
  readonly genericMap: readonly Association[] | "<>" | "default";
}

export type InterfaceDeclaration = InterfaceObject | InterfaceType | InterfaceSubprogram | InterfacePackage;

export interface ObjectDeclaration extends Node<"object"> {
  readonly class: "constant" | "signal" | "variable";
  readonly shared: boolean;
  readonly names: readonly Identifier[];
  readonly subtype: SubtypeIndication;
  readonly signalKind?: "register" | "bus";
  readonly initial?: Expression;
}

export interface FileDeclaration extends Node<"file"> {
  readonly names: readonly Identifier[];
  readonly subtype: SubtypeIndication;
  readonly openKind?: Expression;
  readonly logicalName?: Expression;
}

export interface TypeDeclaration extends Node<"type"> {
  readonly name: Identifier;
  /** Absent for an incomplete type. */
  readonly definition?: TypeDefinition;
}

export interface EnumerationDefinition extends Node<"enumeration"> {
  readonly literals: readonly Identifier[];
}

/** An integer or floating-point type. */
export interface RangeDefinition extends Node<"rangeType"> {
  readonly range: Range;
}

export interface PhysicalDefinition extends Node<"physicalType"> {
  readonly range: Range;
  readonly primaryUnit: Identifier;
  readonly secondaryUnits: readonly { readonly name: Identifier; readonly value: Expression }[];
}

export interface UnboundedArrayDefinition extends Node<"unboundedArray"> {
  readonly indexTypes: readonly Name[];
  readonly element: SubtypeIndication;
}

export interface ConstrainedArrayDefinition extends Node<"constrainedArray"> {
  readonly ranges: readonly DiscreteRange[];
  readonly element: SubtypeIndication;
}

export interface RecordDefinition extends Node<"record"> {
  readonly elements: readonly ElementDeclaration[];
}

export interface ElementDeclaration extends Node<"element"> {
  readonly names: readonly Identifier[];
  readonly subtype: SubtypeIndication;
}

export interface AccessDefinition extends Node<"access"> {
  readonly designated: SubtypeIndication;
}

export interface FileTypeDefinition extends Node<"fileType"> {
  readonly typeMark: Name;
}

export interface ProtectedDefinition extends Node<"protected" | "protectedBody"> {
  readonly declarations: readonly Declaration[];
}

export type TypeDefinition =
  | EnumerationDefinition
  | RangeDefinition
  | PhysicalDefinition
  | UnboundedArrayDefinition
  | ConstrainedArrayDefinition
  | RecordDefinition
  | AccessDefinition
  | FileTypeDefinition
  | ProtectedDefinition;

export interface SubtypeDeclaration extends Node<"subtype"> {
  readonly name: Identifier;
  readonly subtype: SubtypeIndication;
}

export interface AliasDeclaration extends Node<"alias"> {
  readonly name: Identifier;
  readonly subtype?: SubtypeIndication;
  readonly aliased: Name;
  readonly signature?: Signature;
}

export interface AttributeDeclaration extends Node<"attributeDeclaration"> {
  readonly name: Identifier;
  readonly typeMark: Name;
}

export interface AttributeSpecification extends Node<"attributeSpecification"> {
  readonly attribute: Identifier;
  readonly entities: readonly { readonly name: Identifier; readonly signature?: Signature }[] | "others" | "all";
  /** `signal`, `label`, `entity` and so on, in lower case. */
  readonly entityClass: string;
  readonly value: Expression;
}

export interface ComponentDeclaration extends Node<"component"> {
  readonly name: Identifier;
  readonly generics: readonly InterfaceDeclaration[];
  readonly ports: readonly InterfaceObject[];
}

export interface SubprogramSpecification extends Node<"function" | "procedure"> {
  readonly name: Identifier;
  readonly impure: boolean;
  readonly generics: readonly InterfaceDeclaration[];
  readonly genericMap?: readonly Association[];
  readonly parameters: readonly InterfaceObject[];
  /** Present for every function. */
  readonly returnType?: Name;
}

export interface SubprogramDeclaration extends Node<"subprogramDeclaration"> {
  readonly specification: SubprogramSpecification;
}

export interface SubprogramBody extends Node<"subprogramBody"> {
  readonly specification: SubprogramSpecification;
  readonly declarations: readonly Declaration[];
  readonly statements: readonly SequentialStatement[];
}

export interface SubprogramInstantiation extends Node<"subprogramInstantiation"> {
  readonly class: "function" | "procedure";
  readonly name: Identifier;
  readonly subprogram: Name;
  readonly signature?: Signature;
  readonly genericMap: readonly Association[];
}

export interface PackageDeclaration extends Node<"package"> {
  readonly name: Identifier;
  readonly generics: readonly InterfaceDeclaration[];
  readonly genericMap?: readonly Association[];
  readonly declarations: readonly Declaration[];
}

export interface PackageBody extends Node<"packageBody"> {
  readonly name: Identifier;
  readonly declarations: readonly Declaration[];
}

export interface PackageInstantiation extends Node<"packageInstantiation"> {
  readonly name: Identifier;
  readonly package: Name;
  readonly genericMap: readonly Association[];
}

export interface UseClause extends Node<"use"> {
  readonly names: readonly Name[];
}

/** What an instance or a binding stands for. Only a binding can be `open`, and only an instance a component. */
export type InstantiatedUnit =
  | (Node<"entity"> & { readonly name: Name; readonly architecture?: Identifier })
  | (Node<"component" | "configuration"> & { readonly name: Name });

export interface BindingIndication extends Node<"binding"> {
  readonly unit?: InstantiatedUnit | Node<"open">;
  readonly genericMap?: readonly Association[];
  readonly portMap?: readonly Association[];
}

/** `for u1, u2 : component`. */
export interface ComponentSpecification extends Node<"componentSpecification"> {
  readonly instances: readonly Identifier[] | "others" | "all";
  readonly component: Name;
}

export interface ConfigurationSpecification extends Node<"configurationSpecification"> {
  readonly specification: ComponentSpecification;
  readonly binding: BindingIndication;
  /** From `use vunit a, b;`. */
  readonly vunits: readonly Name[];
}

export interface DisconnectionSpecification extends Node<"disconnection"> {
  readonly signals: readonly Name[] | "others" | "all";
  readonly typeMark: Name;
  readonly after: Expression;
}

/** Groups only carry attributes, so nothing but the name is kept. */
export interface GroupDeclaration extends Node<"groupTemplate" | "group"> {
  readonly name: Identifier;
}

/** The parser takes any declaration in any declarative part; which belong where is for analysis to judge. */
export type Declaration =
  | ObjectDeclaration
  | FileDeclaration
  | TypeDeclaration
  | SubtypeDeclaration
  | AliasDeclaration
  | AttributeDeclaration
  | AttributeSpecification
  | ComponentDeclaration
  | SubprogramDeclaration
  | SubprogramBody
  | SubprogramInstantiation
  | PackageDeclaration
  | PackageBody
  | PackageInstantiation
  | UseClause
  | ConfigurationSpecification
  | DisconnectionSpecification
  | GroupDeclaration
  | PslDeclaration;
