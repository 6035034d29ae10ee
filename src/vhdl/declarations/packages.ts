/** Packages, and instances of generic packages. */
import { InputError, unsupported } from "../../diagnostics/diagnostic.js";
import { readerOf } from "../expressions/reader.js";
import { subtypeOf } from "../expressions/subtypes.js";
import { applyContext, unitScope } from "../names/clauses.js";
import { lazy } from "../names/lazy.js";
import type { Denotation, GenericPackage, LibraryOpener, PackageInstance } from "../names/scope.js";
import type * as ast from "../syntax/ast.js";
import type { ObjectDeclaration } from "../typed/index.js";
import { declareAll } from "./declarations.js";
import { actualsByName, declareStaticGeneric, type GenericActuals } from "./generics.js";
import { Part } from "./part.js";

export type UnitOf<Kind extends ast.LibraryUnit["kind"]> = ast.DesignUnit & { readonly unit: { readonly kind: Kind } };

interface PackageSource {
  readonly openLibrary: LibraryOpener;
  readonly unit: UnitOf<"package">;
  findBody(): UnitOf<"packageBody"> | undefined;
}

/** A generic constant of a package instance is an ordinary constant of that package. */
function declareConstants(part: Part, node: ast.InterfaceObject, { actuals, outer, span }: GenericActuals): void {
  const reader = readerOf(part.scope.here());
  for (const name of node.names) {
    const object = lazy(name.span, (): ObjectDeclaration => {
      const subtype = subtypeOf(reader, node.subtype);
      const actual = actuals.get(name.key);
      if (actual?.kind === "range" || actual?.kind === "subtypeIndication")
        throw new InputError("expected a value", actual.span);
      const value = actual ? outer.as(actual, subtype.type) : node.initial && reader.as(node.initial, subtype.type);
      if (!value) throw new InputError(`the generic ${name.text} has no value`, span, "give it one in the generic map");
      return {
        kind: "object",
        class: "constant",
        name: name.text,
        subtype,
        value,
        global: part.global,
        span: name.span,
      };
    });
    part.scope.declare(name, () => ({ kind: "object", object: object() }));
    part.list(object);
  }
}

function openPackage(
  source: PackageSource,
  name: ast.Identifier,
  global: boolean,
  given?: GenericActuals,
): PackageInstance {
  const { generics, declarations } = source.unit.unit;
  const scope = unitScope(source.openLibrary, source.unit);
  const body = lazy(name.span, (): Part | undefined => {
    const found = source.findBody();
    if (!found) return undefined;
    const inner = applyContext(scope.continued(found.unit.name), found.context);
    return declareAll(new Part(inner, "concurrent", { global, declaration }), found.unit.declarations);
  });
  const declaration: Part = new Part(scope, "concurrent", { global, body });
  for (const generic of generics) {
    if (given && generic.kind === "interfaceObject") declareConstants(declaration, generic, given);
    else if (given && generic.kind !== "interfaceObject") declareStaticGeneric(scope, generic, given);
  }
  declareAll(declaration, declarations);
  return {
    namespace: scope.asNamespace(`the package ${name.text}`),
    declarations: () => [...declaration.declarations(), ...(body()?.declarations() ?? [])],
  };
}

export function packageOf(source: PackageSource): Denotation {
  const { name, generics, genericMap } = source.unit.unit;
  if (genericMap) throw unsupported("a generic map in a package declaration", name.span);
  if (generics.length === 0) return { kind: "package", namespace: openPackage(source, name, true).namespace };
  const instantiate: GenericPackage["instantiate"] = (instance, scope, global) => {
    const given = {
      actuals: actualsByName(generics, instance.genericMap),
      outer: readerOf(scope),
      span: instance.name.span,
    };
    return openPackage(source, instance.name, global, given);
  };
  return { kind: "genericPackage", instantiate };
}

/** The attributes that an entity gives itself, which others read as `work.name'attribute`. */
export function entityAttributes(openLibrary: LibraryOpener, unit: UnitOf<"entity">): PackageInstance["namespace"] {
  const part = new Part(unitScope(openLibrary, unit), "concurrent", { global: true });
  return declareAll(part, unit.unit.declarations).scope.asNamespace(`the entity ${unit.unit.name.text}`);
}
