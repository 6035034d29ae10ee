/** Constants, signals, variables, generics, ports and parameters. */
import { InputError, unsupported } from "../../diagnostics/diagnostic.js";
import { readerOf } from "../expressions/reader.js";
import { subtypeOf } from "../expressions/subtypes.js";
import { lazy } from "../names/lazy.js";
import { refusal } from "../names/overloading.js";
import type { Denotation, Scope } from "../names/scope.js";
import type * as ast from "../syntax/ast.js";
import type { Expression, ObjectDeclaration, Subtype } from "../typed/index.js";
import type { Part } from "./part.js";

/** An object of an access, file or protected type is refused where it is used. */
export function denotationOf(object: ObjectDeclaration): Denotation {
  const { type } = object.subtype;
  if (type.kind !== "opaque") return { kind: "object", object };
  return refusal(`${object.name}, of the access, file or protected type ${type.name}`);
}

function deferredValue(part: Part, name: ast.Identifier): Expression {
  const value = part.inPackage?.body?.()?.completions.get(name.key);
  if (value) return value();
  throw new InputError(
    `the constant ${name.text} has no value`,
    name.span,
    "add the file of the package body that gives it one",
  );
}

function objectOf(
  part: Part,
  node: ast.ObjectDeclaration,
  name: ast.Identifier,
  subtype: Subtype,
  value: () => Expression | undefined,
): ObjectDeclaration {
  if (node.signalKind) throw unsupported("guarded signals", node.span);
  const { global } = part;
  const head = {
    kind: "object",
    class: node.shared ? "sharedVariable" : node.class,
    name: name.text,
    subtype,
  } as const;
  if (!global) return { ...head, value: subtype.type.kind === "opaque" ? undefined : value(), global, span: name.span };
  // A package's value may need the package body, which may in turn name this very constant.
  return {
    ...head,
    get value() {
      return value();
    },
    global,
    span: name.span,
  };
}

function checkPlacement({ region, global }: Part, node: ast.ObjectDeclaration): void {
  const sequential = node.class === "variable" && !node.shared;
  if (global || node.class === "constant" || sequential === (region === "sequential")) return;
  const hint = sequential ? "declare it in a process, or use a signal" : "declare it in the architecture";
  throw new InputError(`a ${node.shared ? "shared " : ""}${node.class} cannot be declared here`, node.span, hint);
}

export function declareObjects(part: Part, node: ast.ObjectDeclaration): void {
  checkPlacement(part, node);
  const reader = readerOf(part.scope.here());
  const subtype = lazy(node.span, () => subtypeOf(reader, node.subtype));
  const { initial } = node;
  const given = initial && lazy(initial.span, () => reader.as(initial, subtype().type));
  for (const name of node.names) {
    if (given && part.inPackage?.declaration?.deferred.has(name.key)) {
      part.completions.set(name.key, given);
      continue;
    }
    const deferred = node.class === "constant" && !given;
    if (deferred && !part.inPackage?.body) throw new InputError(`the constant ${name.text} needs a value`, name.span);
    if (deferred && !part.global) throw unsupported("a deferred constant in a local package", name.span);
    if (deferred) part.deferred.add(name.key);
    const value = (): Expression | undefined => (deferred ? deferredValue(part, name) : given?.());
    const object = lazy(name.span, () => objectOf(part, node, name, subtype(), value));
    part.scope.declare(name, () => denotationOf(object()));
    part.list(() => (subtype().type.kind === "opaque" ? undefined : object()));
  }
}

type Role = "generic" | "port" | "parameter";

function classOf({ class: written, mode = "in" }: ast.InterfaceObject, role: Role): ObjectDeclaration["class"] {
  if (role !== "parameter") return role === "port" ? "signal" : "constant";
  if (written) return written === "file" ? "variable" : written;
  return mode === "in" ? "constant" : "variable";
}

function interfaceObjects(scope: Scope, node: ast.InterfaceObject, role: Role): ObjectDeclaration[] {
  const { mode = "in" } = node;
  if (mode === "linkage") throw unsupported("the mode linkage", node.span);
  if (node.bus) throw unsupported("guarded signals", node.span);
  const reader = readerOf(scope.here());
  const subtype = subtypeOf(reader, node.subtype);
  const value = node.initial && reader.as(node.initial, subtype.type);
  return node.names.map((name) => {
    const { text, span } = name;
    const object: ObjectDeclaration = {
      kind: "object",
      class: classOf(node, role),
      name: text,
      subtype,
      mode,
      value,
      global: false,
      span,
    };
    scope.declare(name, () => denotationOf(object));
    return object;
  });
}

const GENERIC_KINDS = { interfaceType: "types", interfaceSubprogram: "subprograms", interfacePackage: "packages" };

export function declareInterface(
  scope: Scope,
  nodes: readonly ast.InterfaceDeclaration[],
  role: Role,
): ObjectDeclaration[] {
  return nodes.flatMap((node) => {
    if (node.kind !== "interfaceObject")
      throw unsupported(`${GENERIC_KINDS[node.kind]} as generics of a component or block`, node.span);
    return interfaceObjects(scope, node, role);
  });
}
