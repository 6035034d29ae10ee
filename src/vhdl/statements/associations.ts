/** Generic maps and port maps. */
import { InputError, unsupported } from "../../diagnostics/diagnostic.js";
import type { Span } from "../../diagnostics/source.js";
import { checkTarget, objectOf, reference } from "../expressions/objects.js";
import { quote, type Reader } from "../expressions/operand.js";
import { didYouMean } from "../names/spelling.js";
import type * as ast from "../syntax/ast.js";
import { isName, keyOf } from "../syntax/identifier.js";
import type { Association, Expression, Interface, ObjectDeclaration } from "../typed/index.js";

/** An entity, a component or a block, as the maps see it. */
export interface Formals extends Pick<Interface, "generics" | "ports"> {
  readonly name: string;
}

interface Site {
  readonly reader: Reader;
  readonly owner: string;
  readonly role: "generic" | "port";
  readonly formals: readonly ObjectDeclaration[];
  readonly span: Span;
}

interface FormalPart {
  readonly formal: ObjectDeclaration;
  readonly part: Expression;
  /** The whole formal side, where it converts the part. */
  readonly conversion?: { readonly reader: Reader; readonly name: ast.Name };
}

function rootOf(name: ast.Name): ast.Identifier | undefined {
  if (name.kind === "simple") return name.identifier;
  return name.kind === "call" || name.kind === "selected" ? rootOf(name.prefix) : undefined;
}

function namedFormal({ reader, formals, owner, role }: Site, name: ast.Name): FormalPart {
  const [argument] = name.kind === "call" && name.arguments.length === 1 ? name.arguments : [];
  for (const designator of argument && isName(argument.actual) ? [name, argument.actual] : [name]) {
    const root = rootOf(designator);
    const formal = formals.find((object) => keyOf(object.name) === root?.key);
    if (!root || !formal) continue;
    const scope = reader.scope.nested();
    scope.declare(root, () => ({ kind: "object", object: formal }));
    const inner = reader.within(scope);
    return {
      formal,
      part: inner.alone(designator),
      conversion: designator === name ? undefined : { reader: inner, name },
    };
  }
  const written = rootOf(name)?.text ?? quote(name.span);
  const names = formals.map((formal) => formal.name);
  throw new InputError(`${owner} has no ${role} ${written}`, name.span, didYouMean(written, names));
}

function positionalFormal({ formals, owner, role }: Site, at: number, span: Span): FormalPart {
  if (at >= formals.length) throw new InputError(`${owner} has only ${formals.length} ${role}(s)`, span);
  return { formal: formals[at], part: reference(formals[at], span) };
}

function associate(
  { reader, role }: Site,
  { formal, part, conversion }: FormalPart,
  node: ast.Actual,
): Association | undefined {
  if (node.kind === "open") return undefined;
  if (node.kind === "range" || node.kind === "subtypeIndication") throw new InputError("expected a value", node.span);
  if (conversion && formal.mode === "inout") throw unsupported("a conversion on an inout port", conversion.name.span);
  if (conversion && formal.mode === "in") {
    throw new InputError(
      `the input ${formal.name} cannot be converted`,
      conversion.name.span,
      "convert its actual instead",
    );
  }
  const actual = conversion ? reader.alone(node) : reader.as(node, part.type);
  if (formal.mode !== "in") checkTarget(actual, "signal");
  if (role === "generic" && objectOf(actual)?.class === "signal") {
    throw new InputError(`the generic ${formal.name} needs a constant, not a signal`, actual.span);
  }
  return { formal, part, actual, converted: conversion?.reader.as(conversion.name, actual.type) };
}

function checkConnected({ formals, owner, role, span }: Site, associations: readonly Association[]): void {
  const connected = new Set(associations.map(({ formal }) => formal));
  const absent = formals.find((formal) => formal.mode === "in" && !formal.value && !connected.has(formal));
  if (absent)
    throw new InputError(
      `the ${role} ${absent.name} of ${owner} has no actual and no default`,
      span,
      `add it to the ${role} map`,
    );
}

function mapOf(site: Site, nodes: readonly ast.Association[]): Association[] {
  const whole = new Map<ObjectDeclaration, boolean>();
  const associations = nodes.flatMap(({ formal: name, actual, span }, at) => {
    if (!name && nodes[at - 1]?.formal) throw new InputError("a positional association follows a named one", span);
    const side = name ? namedFormal(site, name) : positionalFormal(site, at, span);
    const { formal, part } = side;
    if (whole.get(formal) || (whole.has(formal) && part.kind === "reference")) {
      throw new InputError(`${formal.name} is associated twice`, span);
    }
    if (actual.kind === "open" && part.kind !== "reference" && formal.mode === "in") {
      throw new InputError(`a part of ${formal.name} cannot be open`, span);
    }
    whole.set(formal, part.kind === "reference");
    return associate(site, side, actual) ?? [];
  });
  checkConnected(site, associations);
  return associations;
}

/** Connects each generic or port of a component to that of the entity with the same name. */
function defaultMap(site: Site, locals: readonly ObjectDeclaration[]): Association[] {
  const { formals, owner, role } = site;
  const associations = locals.map((local): Association => {
    const { name, span } = local;
    const formal = formals.find((object) => keyOf(object.name) === keyOf(name));
    if (!formal)
      throw new InputError(`the entity ${owner} has no ${role} ${name}`, span, "make the component match it");
    if (formal.subtype.type !== local.subtype.type) {
      throw new InputError(
        `${name} is of type ${formal.subtype.type.name} in the entity ${owner}`,
        span,
        "make the component match it",
      );
    }
    const actual = reference(local, span);
    if (formal.mode !== "in") checkTarget(actual, "signal");
    return { formal, part: reference(formal, span), actual };
  });
  checkConnected(site, associations);
  return associations;
}

interface Maps {
  readonly genericMap?: readonly ast.Association[];
  readonly portMap?: readonly ast.Association[];
  readonly span: Span;
}

/** Where a map is absent, the generics or ports of `component` are connected by name. */
export function interfaceOf(
  reader: Reader,
  { name, generics, ports }: Formals,
  maps: Maps,
  component?: Formals,
): Interface {
  const connect = (
    role: Site["role"],
    formals: Site["formals"],
    nodes: Maps["portMap"],
    locals: Site["formals"] = [],
  ): Association[] => {
    const site = { reader, owner: name, role, formals, span: maps.span };
    return nodes ? mapOf(site, nodes) : defaultMap(site, locals);
  };
  const genericMap = connect("generic", generics, maps.genericMap, component?.generics);
  return { generics, ports, genericMap, portMap: connect("port", ports, maps.portMap, component?.ports) };
}
