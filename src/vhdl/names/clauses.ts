/** Library clauses, use clauses and context references. */
import { InputError } from "../../diagnostics/diagnostic.js";
import { builtinPackage } from "../builtin/packages.js";
import type * as ast from "../syntax/ast.js";
import type { Type } from "../typed/index.js";
import { attempt, lazy } from "./lazy.js";
import { absentFrom, denoted, namespaceOf, notANamespace } from "./lookup.js";
import { MissingUnit, Scope, type Denotation, type LibraryOpener, type Namespace } from "./scope.js";

/** Importing a type imports its literals and its operators too. */
function comesWith(type: Type, key: string, denotation: Denotation): boolean {
  if (denotation.kind === "literal") return denotation.type === type;
  if (denotation.kind === "constant") return type.kind === "physical" && denotation.value.type === type;
  if (denotation.kind !== "subprogram" || !key.startsWith('"')) return false;
  return denotation.subprogram.parameters.some(({ subtype }) => subtype.type === type);
}

function oneMember(namespace: Namespace, name: ast.Identifier): Namespace {
  const members = namespace.members(name.key);
  const [first] = members;
  if (!first && !name.key.startsWith('"')) throw absentFrom(namespace, name);
  const companions = (key: string): Denotation[] =>
    first?.kind === "subtype"
      ? namespace.members(key).filter((other) => comesWith(first.subtype.type, key, other))
      : [];
  return { ...namespace, members: (key) => (key === name.key ? members : companions(key)), names: () => [name.text] };
}

function imported(scope: Scope, name: ast.Name): Namespace {
  if (name.kind !== "selected")
    throw new InputError("a use clause needs a name such as library.package.all", name.span);
  const namespace = namespaceOf(scope, name.prefix);
  if (!namespace) throw notANamespace(scope, name.prefix);
  return name.suffix.key === "all" ? namespace : oneMember(namespace, name.suffix);
}

/** Runs `open`, and hands back the absence of a unit instead of throwing it. */
function unlessMissing<T>(open: () => T): T | MissingUnit {
  const result = attempt(open);
  if (result instanceof InputError && !(result instanceof MissingUnit)) throw result;
  return result;
}

export function applyUseClause(scope: Scope, clause: ast.UseClause): void {
  for (const name of clause.names) {
    const before = scope.here();
    scope.import(lazy(name.span, () => unlessMissing(() => imported(before, name))));
  }
}

function applyContextReference(scope: Scope, name: ast.Name): void {
  const context = unlessMissing(() => denoted(scope, name, "context", "a context"));
  if (context instanceof MissingUnit) scope.import(() => context);
  else context.applyTo(scope);
}

export function applyContext(scope: Scope, items: readonly ast.ContextItem[]): Scope {
  for (const item of items) {
    if (item.kind === "use") applyUseClause(scope, item);
    else if (item.kind === "library") for (const { key } of item.names) scope.declareLibrary(key);
    else for (const name of item.names) applyContextReference(scope, name);
  }
  return scope;
}

/** The scope of a primary unit, with what every unit sees and what its context clause adds. */
export function unitScope(openLibrary: LibraryOpener, { context, unit }: ast.DesignUnit): Scope {
  const scope = Scope.root(openLibrary, unit.name.key);
  scope.declareLibrary("std");
  scope.declareLibrary("work");
  scope.import(() => builtinPackage("standard"));
  return applyContext(scope, context);
}
