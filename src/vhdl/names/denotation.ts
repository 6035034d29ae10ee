/** What a name can stand for. */
import { InputError, unsupported } from "../../diagnostics/diagnostic.js";
import type { Span } from "../../diagnostics/source.js";
import { isStdLogicVector } from "../builtin/types.js";
import type * as ast from "../syntax/ast.js";
import type {
  Declaration,
  EnumerationType,
  Expression,
  ObjectDeclaration,
  Subprogram,
  Subtype,
  Type,
} from "../typed/index.js";
import type { Scope } from "./scope.js";

/** A library, a package, or a region that an expanded name selects from. */
export interface Namespace {
  /** For messages: "the package util". */
  readonly description: string;
  readonly builtIn?: boolean;
  members(key: string): readonly Denotation[];
  names(): Iterable<string>;
  /** The error for a name that it does not hold, where there is more to say than that. */
  absence?(name: ast.Identifier): InputError;
}

export interface Component {
  readonly kind: "component";
  readonly name: ast.Identifier;
  readonly generics: readonly ObjectDeclaration[];
  readonly ports: readonly ObjectDeclaration[];
}

export interface PackageInstance {
  readonly namespace: Namespace;
  /** Analyses all that the package and its body declare. */
  declarations(): Declaration[];
}

export interface GenericPackage {
  readonly kind: "genericPackage";
  /** An instance inside another unit is not `global`, as it may depend on that unit's generics. */
  instantiate(instance: ast.PackageInstantiation, scope: Scope, global: boolean): PackageInstance;
}

export type Overloadable =
  | { readonly kind: "literal"; readonly type: EnumerationType; readonly position: number }
  /** A `spare` one was not imported, and is taken only where nothing else fits. */
  | { readonly kind: "subprogram"; readonly subprogram: Subprogram; readonly spare?: boolean }
  /** Declared, but of no use to us. It is no obstacle where another overload fits. */
  | { readonly kind: "refused"; error(use: Span): InputError };

export type Denotation =
  | Overloadable
  | Component
  | GenericPackage
  | { readonly kind: "object"; readonly object: ObjectDeclaration }
  /** A physical unit, a built-in constant, or the value of a user-defined attribute. */
  | { readonly kind: "constant"; readonly value: Expression }
  | { readonly kind: "subtype" | "attribute"; readonly subtype: Subtype }
  | { readonly kind: "library" | "package"; readonly namespace: Namespace }
  | { readonly kind: "entity"; readonly library: string; readonly name: string; attributes(): Namespace }
  | { readonly kind: "configuration"; readonly library: string; readonly name: string }
  | { readonly kind: "context"; applyTo(scope: Scope): void }
  | { readonly kind: "pslDeclaration"; readonly declaration: ast.PslNamedDeclaration; readonly scope: Scope }
  | { readonly kind: "pslArgument"; readonly actual: ast.PslExpression; readonly scope: Scope };

/** A library or a unit that no input holds. Importing from it is an error only once a name is not found. */
export class MissingUnit extends InputError {}

export function refusal(what: string): Overloadable {
  return { kind: "refused", error: (use) => unsupported(what, use) };
}

export function isOverloadable(denotation: Denotation): denotation is Overloadable {
  return denotation.kind === "literal" || denotation.kind === "subprogram" || denotation.kind === "refused";
}

export function resultType(subprogram: Subprogram): Type | undefined {
  return subprogram.kind === "builtin" ? subprogram.result : subprogram.result?.type;
}

export function hasProfile(subprogram: Subprogram, parameters: readonly Type[], result: Type | undefined): boolean {
  return (
    resultType(subprogram) === result &&
    subprogram.parameters.length === parameters.length &&
    subprogram.parameters.every(({ subtype }, at) => subtype.type === parameters[at])
  );
}

export function sameProfile(a: Subprogram, b: Subprogram): boolean {
  if (a.parameters.length !== b.parameters.length || resultType(a) !== resultType(b)) return false;
  return a.parameters.every(({ subtype }, at) => subtype.type === b.parameters[at].subtype.type);
}

function vectorMarks({ parameters }: Subprogram): string {
  return parameters.map(({ subtype }) => isStdLogicVector(subtype)).join();
}

/** Whether two subprograms of one region are one. VHDL-93 could overload on the two kinds of logic vector. */
export function conforms(a: Subprogram, b: Subprogram): boolean {
  return sameProfile(a, b) && vectorMarks(a) === vectorMarks(b);
}

/** Whether `inner` hides `outer`, both being overloadable and of one name. */
export function hides(inner: Denotation, outer: Denotation): boolean {
  if (inner.kind === "literal" && outer.kind === "literal") return inner.type === outer.type;
  return inner.kind === "subprogram" && outer.kind === "subprogram" && sameProfile(inner.subprogram, outer.subprogram);
}

/** What is denoted, to recognise it under an alias or a second use clause. */
export function identityOf(denotation: Denotation): object {
  if (denotation.kind === "object") return denotation.object;
  if (denotation.kind === "subprogram") return denotation.subprogram;
  if (denotation.kind === "subtype") return denotation.subtype;
  return denotation.kind === "package" ? denotation.namespace : denotation;
}
