/** Enters the declarations of a declarative part in its scope. Nothing is analysed until it is needed. */
import { unsupported } from "../../diagnostics/diagnostic.js";
import { attributeKey } from "../expressions/attributes.js";
import { typeMark } from "../expressions/ranges.js";
import { readerOf } from "../expressions/reader.js";
import { applyUseClause } from "../names/clauses.js";
import { lazy } from "../names/lazy.js";
import { denoted } from "../names/lookup.js";
import { refusal } from "../names/overloading.js";
import type { Component, Scope } from "../names/scope.js";
import type * as ast from "../syntax/ast.js";
import { declareAlias } from "./aliases.js";
import { instantiatePackage } from "./generics.js";
import { declareInterface, declareObjects } from "./objects.js";
import type { Part } from "./part.js";
import { declareSubprogram, declareSubprogramBody } from "./subprograms.js";
import { declareSubtype, declareType } from "./types.js";

function declareComponent(scope: Scope, node: ast.ComponentDeclaration): void {
  const inner = scope.nested(node.name);
  scope.declare(node.name, (): Component => {
    const own = inner.nested();
    const generics = declareInterface(own, node.generics, "generic");
    return { kind: "component", name: node.name, generics, ports: declareInterface(own, node.ports, "port") };
  });
}

function specifyAttribute(scope: Scope, { attribute, entities, value }: ast.AttributeSpecification): void {
  const before = scope.here();
  const name: ast.Name = { kind: "simple", identifier: attribute, span: attribute.span };
  const analysed = lazy(value.span, () =>
    readerOf(before).as(value, denoted(before, name, "attribute", "an attribute").subtype.type),
  );
  for (const entity of typeof entities === "string" ? [] : entities) {
    scope.declareOverload(attributeKey(entity.name, attribute), () => [{ kind: "constant", value: analysed() }]);
  }
}

function declareInstance(part: Part, node: ast.PackageInstantiation): void {
  const before = part.scope.here();
  const instance = lazy(node.name.span, () => instantiatePackage(before, node, part.global));
  part.scope.declare(node.name, () => ({ kind: "package", namespace: instance().namespace }));
  part.list(() => instance().declarations());
}

export function declarePsl(scope: Scope, node: ast.PslDeclaration): void {
  if (node.kind === "pslDefaultClock") {
    return scope.setDefaultClock(node.span, () => readerOf(scope).condition(node.clock));
  }
  const before = scope.here();
  scope.declare(node.name, () => ({ kind: "pslDeclaration", declaration: node, scope: before }));
}

function declareOne(part: Part, node: ast.Declaration): void {
  const { scope } = part;
  switch (node.kind) {
    case "object":
      return declareObjects(part, node);
    case "type":
      return declareType(part, node);
    case "subtype":
      return declareSubtype(part, node);
    case "alias":
      return declareAlias(part, node);
    case "component":
      return declareComponent(scope, node);
    case "subprogramDeclaration":
      return declareSubprogram(part, node);
    case "subprogramBody":
      return declareSubprogramBody(part, node, declareAll);
    case "attributeDeclaration": {
      const reader = readerOf(scope.here());
      return scope.declare(node.name, () => ({ kind: "attribute", subtype: typeMark(reader, node.typeMark) }));
    }
    case "attributeSpecification":
      return specifyAttribute(scope, node);
    case "use":
      return applyUseClause(scope, node);
    case "configurationSpecification":
      return void part.configurations.push(node);
    case "pslDefaultClock":
    case "pslNamed":
      return declarePsl(scope, node);
    case "file":
      return node.names.forEach((name) => scope.declare(name, () => refusal("files")));
    case "subprogramInstantiation":
      return scope.declareOverload(node.name, () => [refusal("generic subprograms")]);
    case "packageInstantiation":
      return declareInstance(part, node);
    case "package":
      return scope.declare(node.name, () => {
        throw unsupported("a package inside another unit", node.span, "make it a design unit of its own");
      });
    case "disconnection":
      throw unsupported("guarded signals", node.span);
    case "packageBody":
    case "group":
    case "groupTemplate":
      return;
  }
}

export function declareAll(part: Part, nodes: readonly ast.Declaration[]): Part {
  for (const node of nodes) declareOne(part, node);
  return part;
}
