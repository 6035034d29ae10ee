/** Simple and expanded names, and the errors for those that denote nothing. */
import { InputError } from "../../diagnostics/diagnostic.js";
import { locationOf, textOf } from "../../diagnostics/source.js";
import { builtinPackageNames, ieeePackageDeclaring } from "../builtin/packages.js";
import type * as ast from "../syntax/ast.js";
import type { Denotation, Namespace, Scope } from "./scope.js";
import { didYouMean } from "./spelling.js";

export function undeclared(scope: Scope, name: ast.Identifier): InputError {
  const message = `${name.text} is not declared`;
  const home = ieeePackageDeclaring(name.key);
  const spelling = didYouMean(name.text, scope.visibleNames());
  const missing = scope.missingImports();
  if (missing.length > 0) {
    const causes = missing.map(({ message, span }) => (span ? `${message} (${locationOf(span)})` : message));
    const hints = [...new Set(missing.map(({ hint }) => hint)), spelling].filter((hint) => hint !== undefined);
    return new InputError(`${message}, perhaps because ${causes.join(", or ")}`, name.span, hints.join("; "));
  }
  if (builtinPackageNames(name.key).length > 0) return new InputError(message, name.span, `add "library ${name.key};"`);
  return new InputError(message, name.span, home ? `add "use ieee.${home}.all;"` : spelling);
}

export function absentFrom(namespace: Namespace, name: ast.Identifier): InputError {
  return (
    namespace.absence?.(name) ??
    new InputError(
      `${name.text} is not declared in ${namespace.description}`,
      name.span,
      didYouMean(name.text, namespace.names()),
    )
  );
}

const namespaceIn = (denotation?: Denotation): Namespace | undefined =>
  denotation?.kind === "library" || denotation?.kind === "package" ? denotation.namespace : undefined;

/** The library, package or enclosing construct that `name` denotes; absent where it may be a record. */
export function namespaceOf(scope: Scope, name: ast.Name): Namespace | undefined {
  if (name.kind === "selected") {
    const outer = namespaceOf(scope, name.prefix);
    const member = outer?.members(name.suffix.key).at(0);
    if (outer && !member) throw absentFrom(outer, name.suffix);
    return namespaceIn(member);
  }
  if (name.kind !== "simple") return undefined;
  const found = scope.lookup(name.identifier).at(0);
  if (found?.kind === "object") return undefined;
  return namespaceIn(found) ?? scope.enclosing(name.identifier.key)?.asNamespace(name.identifier.text);
}

/** Absent where `name` is no simple or expanded name, and empty where it is one that denotes nothing. */
export function denotationsOf(scope: Scope, name: ast.Name): readonly Denotation[] | undefined {
  if (name.kind === "simple") return scope.lookup(name.identifier);
  return name.kind === "selected" ? namespaceOf(scope, name.prefix)?.members(name.suffix.key) : undefined;
}

/** The error for a simple or expanded name that denotes nothing. */
export function notFound(scope: Scope, name: ast.Name): InputError {
  if (name.kind === "simple") return undeclared(scope, name.identifier);
  if (name.kind !== "selected")
    return new InputError(`${textOf(name.span)} is not the name of a declaration`, name.span);
  const namespace = namespaceOf(scope, name.prefix);
  if (namespace) return absentFrom(namespace, name.suffix);
  if (name.prefix.kind !== "simple" || scope.lookup(name.prefix.identifier).length > 0) {
    return notANamespace(scope, name.prefix);
  }
  return notFound(scope, name.prefix);
}

export function notANamespace(scope: Scope, name: ast.Name): InputError {
  if (name.kind === "selected" && name.prefix.kind === "simple" && !namespaceOf(scope, name.prefix)) {
    const { text, span } = name.prefix.identifier;
    return new InputError(`${text} is not a library here`, span, `add "library ${text};"`);
  }
  return new InputError(`${textOf(name.span)} is not a library or a package`, name.span);
}

/** The declaration that `name` denotes, which must be of the given kind. `what` describes that kind. */
export function denoted<Kind extends Denotation["kind"]>(
  scope: Scope,
  name: ast.Name,
  kind: Kind,
  what: string,
): Denotation & { kind: Kind } {
  const [found] = denotationsOf(scope, name) ?? [];
  if (!found) throw notFound(scope, name);
  if (found.kind === "refused") throw found.error(name.span);
  if (found.kind !== kind) throw new InputError(`${textOf(name.span)} is not ${what}`, name.span);
  return found as Denotation & { kind: Kind };
}

/** The last identifier of a simple or selected name. */
export function designatorOf(name: ast.Name): ast.Identifier | undefined {
  if (name.kind === "simple") return name.identifier;
  return name.kind === "selected" ? name.suffix : undefined;
}
