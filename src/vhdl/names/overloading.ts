/** Declarations that may share a name, and the profiles that tell them apart. */
import { unsupported, type InputError } from "../../diagnostics/diagnostic.js";
import type { Span } from "../../diagnostics/source.js";
import { isStdLogicVector } from "../builtin/types.js";
import type { EnumerationType, Subprogram, Type } from "../typed/index.js";

export type Overloadable =
  | { readonly kind: "literal"; readonly type: EnumerationType; readonly position: number }
  /** A `spare` one was not imported, and is taken only where nothing else fits. */
  | { readonly kind: "subprogram"; readonly subprogram: Subprogram; readonly spare?: boolean }
  /** Declared, but of no use to us. It is no obstacle where another overload fits. */
  | { readonly kind: "refused"; error(use: Span): InputError };

export function refusal(what: string): Overloadable {
  return { kind: "refused", error: (use) => unsupported(what, use) };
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

/** Whether `inner` hides `outer`, both being of one name. */
export function hides(inner: Overloadable, outer: Overloadable): boolean {
  if (inner.kind === "literal" && outer.kind === "literal") return inner.type === outer.type;
  return inner.kind === "subprogram" && outer.kind === "subprogram" && sameProfile(inner.subprogram, outer.subprogram);
}
