/** Instances of entities, components and configurations. */
import { InputError, unsupported } from "../../diagnostics/diagnostic.js";
import type { Span } from "../../diagnostics/source.js";
import type { Reader } from "../expressions/operand.js";
import { readerOf } from "../expressions/reader.js";
import { applyContext } from "../names/clauses.js";
import { lazy } from "../names/lazy.js";
import { denoted } from "../names/lookup.js";
import type { Component, Scope } from "../names/scope.js";
import type * as ast from "../syntax/ast.js";
import { keyOf } from "../syntax/identifier.js";
import type { DesignEntity, Instance, Interface } from "../typed/index.js";
import { interfaceOf } from "./associations.js";
import { enter, itemFor, type Configuration } from "./configurations.js";

export interface AnalysedEntity {
  readonly entity: DesignEntity;
  /** What the context clause of the entity makes visible. */
  readonly context: Scope;
  /** At the end of the architecture's declarations. */
  readonly scope: Scope;
  /** Set where analysis has used up a part of the instance's generic map: the rest of it. */
  readonly genericMap?: readonly ast.Association[];
}

export interface EntityRequest {
  readonly library: string;
  readonly name: string;
  readonly architecture?: ast.Identifier;
  readonly configuration?: Configuration;
  /** Of a direct instance, which may give types, subprograms and packages as generics. */
  readonly instance?: { readonly genericMap: readonly ast.Association[]; readonly outer: Reader };
  readonly span?: Span;
}

/** How an instance gets at other design units. */
export interface Units {
  entity(request: EntityRequest): AnalysedEntity;
  configuration(library: string, name: string, span?: Span): EntityRequest;
  /** The entity that a component stands for where nothing binds it, as seen from `library`. */
  defaultEntity(library: string, component: ast.Identifier, span: Span): EntityRequest;
}

/** The region in which a concurrent statement stands. */
export interface Surroundings {
  readonly units: Units;
  readonly library: string;
  readonly scope: Scope;
  readonly specifications: readonly ast.ConfigurationSpecification[];
  readonly configuration?: Configuration;
}

interface Bound extends AnalysedEntity {
  readonly binding: Interface;
}

function requestFor(units: Units, scope: Scope, unit: ast.InstantiatedUnit): EntityRequest {
  const { span } = unit.name;
  if (unit.kind === "entity") {
    const { library, name } = denoted(scope, unit.name, "entity", "an entity");
    return { library, name, architecture: unit.architecture, span };
  }
  const { library, name } = denoted(scope, unit.name, "configuration", "a configuration");
  return units.configuration(library, name, span);
}

/** The scope of a binding indication, in which the component's own generics and ports are the actuals. */
function localsOf(outer: Scope, { generics, ports }: Component): Scope {
  const scope = outer.nested();
  for (const object of [...generics, ...ports]) {
    scope.declare({ key: keyOf(object.name), text: object.name, span: object.span }, () => ({
      kind: "object",
      object,
    }));
  }
  return scope;
}

function bindComponent(around: Surroundings, label: ast.Identifier, component: Component): Bound {
  const { units, configuration } = around;
  const context = configuration?.context ?? [];
  const scope = applyContext(around.scope.nested(), context);
  const items = configuration?.block.items.filter((item) => item.kind === "componentConfiguration") ?? [];
  const configured = itemFor(items, scope, label, component);
  const specified = itemFor(around.specifications, around.scope, label, component);
  if (configured?.binding && specified) throw unsupported("incremental binding", configured.binding.span);
  const indication = configured?.binding ?? specified?.binding;
  const { unit, span } = indication ?? { unit: undefined, span: label.span };
  if (unit?.kind === "open") throw unsupported("an instance that is left unbound", span);
  const request = unit ? requestFor(units, scope, unit) : units.defaultEntity(around.library, component.name, span);
  if (configured?.block && request.configuration)
    throw new InputError(`${label.text} is configured twice`, configured.block.span);
  const analysed = units.entity(
    configured?.block ? { ...request, configuration: enter(configured.block, context) } : request,
  );
  const locals = { ...component, name: component.name.text };
  return {
    ...analysed,
    binding: interfaceOf(readerOf(localsOf(scope, component)), analysed.entity, { ...indication, span }, locals),
  };
}

export function instanceOf(around: Surroundings, node: ast.InstanceStatement): Instance {
  const { units, scope } = around;
  const { label, unit, span } = node;
  const reader = readerOf(scope);
  const maps = { ...node, span: label.span };
  const component = unit.kind === "component" ? denoted(scope, unit.name, "component", "a component") : undefined;
  const bind = lazy(label.span, (): Bound => {
    if (component) return bindComponent(around, label, component);
    const analysed = units.entity({
      ...requestFor(units, scope, unit),
      instance: { genericMap: node.genericMap, outer: reader },
    });
    const genericMap = analysed.genericMap ?? node.genericMap;
    return { ...analysed, binding: interfaceOf(reader, analysed.entity, { ...maps, genericMap }) };
  });
  scope.declareLabel({ name: label, inner: [() => bind().scope] });
  const locals = component && interfaceOf(reader, { ...component, name: component.name.text }, maps);
  return { kind: "instance", label: label.text, component: locals, bind, span };
}
