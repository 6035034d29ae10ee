import { InputError } from "../../diagnostics/diagnostic.js";
import { implicitOperations } from "../builtin/implicit.js";
import { literalPosition } from "../expressions/literals.js";
import { objectOf, subtypeLike } from "../expressions/objects.js";
import { quote, type Reader } from "../expressions/operand.js";
import { typeMark } from "../expressions/ranges.js";
import { readerOf } from "../expressions/reader.js";
import { subtypeOf } from "../expressions/subtypes.js";
import { hasProfile } from "../names/overloading.js";
import type { Denotation } from "../names/scope.js";
import { attempt, lazy } from "../names/lazy.js";
import { designatorOf } from "../names/lookup.js";
import type * as ast from "../syntax/ast.js";
import type { ObjectDeclaration, Type } from "../typed/index.js";
import type { Part } from "./part.js";

/** The subprogram or literal of that name with exactly that profile. */
export function overloadWith(
  reader: Reader,
  name: ast.Name,
  parameters: readonly Type[],
  result: Type | undefined,
): Denotation {
  const meaning = reader.meaning(name);
  if (meaning.kind !== "overloads")
    throw new InputError(`${quote(name.span)} is not a subprogram or a literal`, name.span);
  const implicit = parameters
    .flatMap((type) => implicitOperations(type, meaning.name.key.replaceAll('"', "")))
    .map((subprogram) => ({ kind: "subprogram", subprogram }) as const);
  const found = [...meaning.candidates, ...implicit].find((one) => {
    if (one.kind === "literal") return parameters.length === 0 && one.type === result;
    return one.kind === "subprogram" && hasProfile(one.subprogram, parameters, result);
  });
  const refused = meaning.candidates.find(({ kind }) => kind === "refused");
  const denotation = found ?? refused;
  if (!denotation) throw new InputError(`no ${meaning.name.text} has this signature`, name.span);
  return denotation;
}

function aliasedOverload(reader: Reader, name: ast.Name, { parameters, returnType }: ast.Signature): Denotation {
  const types = parameters.map((parameter) => typeMark(reader, parameter).type);
  return overloadWith(reader, name, types, returnType && typeMark(reader, returnType).type);
}

function objectAlias(reader: Reader, node: ast.AliasDeclaration, global: boolean): ObjectDeclaration {
  const declared = node.subtype && subtypeOf(reader, node.subtype);
  const value = declared ? reader.as(node.aliased, declared.type) : reader.alone(node.aliased);
  if (!objectOf(value)) throw new InputError(`${quote(value.span)} is not an object, so it has no alias`, value.span);
  const { text, span } = node.name;
  return { kind: "object", class: "alias", name: text, subtype: declared ?? subtypeLike(value), value, global, span };
}

function aliased(reader: Reader, node: ast.AliasDeclaration, global: boolean): Denotation {
  const meaning = reader.meaning(node.aliased);
  if (meaning.kind === "object" || meaning.kind === "value")
    return { kind: "object", object: objectAlias(reader, node, global) };
  if (meaning.kind === "overloads") {
    if (meaning.candidates.length === 1) return meaning.candidates[0];
    throw new InputError(
      `an alias of ${meaning.name.text} needs a signature`,
      node.span,
      "add one, as in [integer return bit]",
    );
  }
  if (meaning.kind === "range" || meaning.kind === "descent")
    throw new InputError("a range has no alias", node.aliased.span);
  return meaning;
}

/** An alias of an enumeration type brings the type's literals with it. */
function literalsOf(denotation: Denotation | InputError, key: string): Denotation[] {
  if (denotation instanceof InputError || denotation.kind !== "subtype") return [];
  const { type } = denotation.subtype;
  if (type.kind !== "enumeration") return [];
  const position = literalPosition(type, key);
  return position < 0 ? [] : [{ kind: "literal", type, position }];
}

export function declareAlias(part: Part, node: ast.AliasDeclaration): void {
  const { scope } = part;
  const reader = readerOf(scope.here());
  const { name, signature } = node;
  if (signature) return scope.declareOverload(name, () => [aliasedOverload(reader, node.aliased, signature)]);
  const denotation = lazy(name.span, () => aliased(reader, node, part.global));
  scope.declare(name, denotation);
  if (!node.subtype && designatorOf(node.aliased))
    scope.declareAlongside((key) => literalsOf(attempt(denotation), key));
  part.list(() => {
    const found = denotation();
    return found.kind === "object" ? found.object : undefined;
  });
}
