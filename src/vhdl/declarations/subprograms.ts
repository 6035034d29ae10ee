/** Subprogram declarations, and the bodies that complete them. */
import { InputError, unsupported } from "../../diagnostics/diagnostic.js";
import { locationOf } from "../../diagnostics/source.js";
import { typeMark } from "../expressions/ranges.js";
import { readerOf } from "../expressions/reader.js";
import { attempt, lazy } from "../names/lazy.js";
import { conforms } from "../names/overloading.js";
import type { Denotation, Scope } from "../names/scope.js";
import { sequentialStatements } from "../statements/sequential.js";
import type * as ast from "../syntax/ast.js";
import type { SubprogramBody, UserSubprogram } from "../typed/index.js";
import { declareInterface, denotationOf } from "./objects.js";
import { Part, type Declarer } from "./part.js";

type Header = Omit<UserSubprogram, "body">;

/** Declares the parameters in `inner`. */
function headerOf(inner: Scope, node: ast.SubprogramSpecification, global: boolean): Header {
  if (node.generics.length > 0) throw unsupported("generic subprograms", node.span);
  const result = node.returnType && typeMark(readerOf(inner.here()), node.returnType);
  const parameters = declareInterface(inner, node.parameters, "parameter");
  return { kind: "user", name: node.name.text, parameters, result, impure: node.impure, global, span: node.name.span };
}

/** An overload that cannot be analysed must not stand in the way of the others. */
function overloadOf(subprogram: () => UserSubprogram): Denotation {
  const found = attempt(subprogram);
  return found instanceof InputError
    ? { kind: "refused", error: () => found }
    : { kind: "subprogram", subprogram: found };
}

function bodiesFor(part: Part | undefined, key: string, subprogram: UserSubprogram): UserSubprogram[] {
  const bodies = (part?.bodies.get(key) ?? []).map((body) => attempt(body));
  return bodies.filter((body): body is UserSubprogram => !(body instanceof InputError) && conforms(body, subprogram));
}

function onlyBody(bodies: readonly UserSubprogram[], { name, span, global }: Header): UserSubprogram {
  const [first, second] = bodies;
  if (!first)
    throw new InputError(`${name} has no body`, span, global ? "add the file of the package body" : undefined);
  if (!second) return first;
  throw new InputError(`${name} already has a body for these types, at ${locationOf(first.span)}`, second.span);
}

function listSubprogram(part: Part, name: ast.Identifier, denote: () => Denotation[]): void {
  const denotations = lazy(name.span, denote);
  part.scope.declareOverload(name, denotations);
  part.list(() => {
    const [found] = denotations();
    return found?.kind === "subprogram" && found.subprogram.kind === "user" ? found.subprogram : undefined;
  });
}

export function declareSubprogram(part: Part, { specification }: ast.SubprogramDeclaration): void {
  const { name } = specification;
  const inner = part.scope.nested(name);
  const declared = lazy(name.span, (): UserSubprogram => {
    const header = headerOf(inner, specification, part.global);
    const bodies = (): UserSubprogram[] => bodiesFor(part.inPackage?.body?.() ?? part, name.key, declared());
    return { ...header, body: lazy(name.span, () => onlyBody(bodies(), header).body()) };
  });
  listSubprogram(part, name, () => [overloadOf(declared)]);
}

function bodyOf(
  scope: Scope,
  node: ast.SubprogramBody,
  { parameters, result }: Header,
  declare: Declarer,
): SubprogramBody {
  const declarations = declare(new Part(scope, "sequential"), node.declarations).declarations();
  const statements = sequentialStatements(scope, node.statements, { within: node.specification.kind, result });
  return { kind: "subprogram", parameters, declarations, statements };
}

export function declareSubprogramBody(part: Part, node: ast.SubprogramBody, declare: Declarer): void {
  const { name } = node.specification;
  const before = part.scope.here();
  const own = lazy(name.span, (): UserSubprogram => {
    // The body sees the subprogram itself, which its parameters do not.
    const header = headerOf(before.nested(name), node.specification, part.global);
    const body = lazy(name.span, () => {
      onlyBody(bodiesFor(part, name.key, own()), header);
      const inner = after.nested(name);
      declareParameters(inner, node.specification, header.parameters);
      return bodyOf(inner, node, header, declare);
    });
    return { ...header, body };
  });
  part.bodies.set(name.key, [...(part.bodies.get(name.key) ?? []), own]);
  listSubprogram(part, name, () => {
    const overload = overloadOf(own);
    const completes = (earlier: Denotation): boolean =>
      earlier.kind === "subprogram" &&
      overload.kind === "subprogram" &&
      conforms(earlier.subprogram, overload.subprogram);
    return before.members(name.key).some(completes) ? [] : [overload];
  });
  const after = part.scope.here();
}

function declareParameters(scope: Scope, node: ast.SubprogramSpecification, parameters: Header["parameters"]): void {
  node.parameters
    .flatMap(({ names }) => names)
    .forEach((name, at) => scope.declare(name, () => denotationOf(parameters[at])));
}
