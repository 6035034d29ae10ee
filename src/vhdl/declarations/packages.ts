/** Packages, and instances of generic packages. */
import { InputError, unsupported } from "../../diagnostics/diagnostic.js";
import type { Reader } from "../expressions/operand.js";
import { readerOf } from "../expressions/reader.js";
import { subtypeOf } from "../expressions/subtypes.js";
import { applyContext, unitScope } from "../names/clauses.js";
import type { Denotation, Namespace } from "../names/denotation.js";
import { lazy } from "../names/lazy.js";
import type { LibraryOpener, Scope } from "../names/scope.js";
import type * as ast from "../syntax/ast.js";
import type { ObjectDeclaration } from "../typed/index.js";
import { declareAll } from "./declarations.js";
import { actualsByName, declareStaticGeneric } from "./generics.js";
import { Part } from "./part.js";

export type UnitOf<Kind extends ast.LibraryUnit["kind"]> = ast.DesignUnit & { readonly unit: { readonly kind: Kind } };

type BodyFinder = () => UnitOf<"packageBody"> | undefined;

function packageNamespace(
  scope: Scope,
  node: ast.PackageDeclaration,
  name: ast.Identifier,
  findBody: BodyFinder,
): Namespace {
  const body = lazy(node.name.span, (): Part | undefined => {
    const found = findBody();
    if (!found) return undefined;
    const inner = applyContext(scope.continued(found.unit.name), found.context);
    return declareAll(new Part(inner, "concurrent", { declaration }), found.unit.declarations);
  });
  const declaration: Part = declareAll(new Part(scope, "concurrent", { body }), node.declarations);
  return scope.asNamespace(`the package ${name.text}`);
}

/** A generic constant of a package instance is an ordinary constant of that package. */
function declareConstants(
  scope: Scope,
  node: ast.InterfaceObject,
  actuals: ReadonlyMap<string, ast.Actual>,
  outer: Reader,
  instance: ast.Identifier,
): void {
  const reader = readerOf(scope.here());
  for (const name of node.names) {
    scope.declare(name, () => {
      const subtype = subtypeOf(reader, node.subtype);
      const actual = actuals.get(name.key);
      if (actual?.kind === "range" || actual?.kind === "subtypeIndication")
        throw new InputError("expected a value", actual.span);
      const value =
        actual && actual.kind !== "open"
          ? outer.as(actual, subtype.type)
          : node.initial && reader.as(node.initial, subtype.type);
      if (!value)
        throw new InputError(`the generic ${name.text} has no value`, instance.span, "give it one in the generic map");
      const object: ObjectDeclaration = {
        kind: "object",
        class: "constant",
        name: name.text,
        subtype,
        value,
        global: true,
        span: name.span,
      };
      return { kind: "object", object };
    });
  }
}

export function packageOf(openLibrary: LibraryOpener, unit: UnitOf<"package">, findBody: BodyFinder): Denotation {
  const node = unit.unit;
  if (node.genericMap) throw unsupported("a generic map in a package declaration", node.name.span);
  if (node.generics.length === 0) {
    return { kind: "package", namespace: packageNamespace(unitScope(openLibrary, unit), node, node.name, findBody) };
  }
  const instantiate = (instance: ast.PackageInstantiation, outerScope: Scope): Namespace => {
    const scope = unitScope(openLibrary, unit);
    const outer = readerOf(outerScope);
    const actuals = actualsByName(node.generics, instance.genericMap);
    for (const generic of node.generics) {
      if (generic.kind === "interfaceObject") declareConstants(scope, generic, actuals, outer, instance.name);
      else declareStaticGeneric(scope, generic, { actuals, outer, span: instance.name.span });
    }
    return packageNamespace(scope, node, instance.name, findBody);
  };
  return { kind: "genericPackage", instantiate };
}
