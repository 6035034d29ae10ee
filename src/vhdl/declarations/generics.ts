/** Generics that are types, subprograms or packages. A unit that has them is analysed once for each instance. */
import { InputError } from "../../diagnostics/diagnostic.js";
import type { Span } from "../../diagnostics/source.js";
import type { Reader } from "../expressions/operand.js";
import { rangeOf, typeMark } from "../expressions/ranges.js";
import { readerOf } from "../expressions/reader.js";
import { subtypeOf } from "../expressions/subtypes.js";
import { denoted } from "../names/lookup.js";
import type { PackageInstance, Scope } from "../names/scope.js";
import { didYouMean } from "../names/spelling.js";
import type * as ast from "../syntax/ast.js";
import { isName } from "../syntax/identifier.js";
import type { Subtype } from "../typed/index.js";
import { overloadWith } from "./aliases.js";

export type StaticGeneric = Exclude<ast.InterfaceDeclaration, ast.InterfaceObject>;

type Given = Exclude<ast.Actual, ast.Open>;

export interface GenericActuals {
  readonly actuals: ReadonlyMap<string, Given>;
  /** Where the generic map stands. */
  readonly outer: Reader;
  readonly span: Span;
}

function genericNames(node: ast.InterfaceDeclaration): readonly ast.Identifier[] {
  if (node.kind === "interfaceObject") return node.names;
  return [node.kind === "interfaceSubprogram" ? node.specification.name : node.name];
}

/** Generics that are left open have no entry. */
export function actualsByName(
  generics: readonly ast.InterfaceDeclaration[],
  map: readonly ast.Association[],
): Map<string, Given> {
  const names = generics.flatMap(genericNames);
  const actuals = new Map<string, ast.Actual>();
  map.forEach(({ formal, actual, span }, at) => {
    const name = formal
      ? names.find(({ key }) => formal.kind === "simple" && formal.identifier.key === key)
      : names[at];
    const written = formal?.kind === "simple" ? formal.identifier.text : "";
    if (!name)
      throw new InputError(
        "there is no such generic",
        span,
        didYouMean(
          written,
          names.map(({ text }) => text),
        ),
      );
    if (actuals.has(name.key)) throw new InputError(`${name.text} is associated twice`, span);
    actuals.set(name.key, actual);
  });
  return new Map([...actuals].filter((entry): entry is [string, Given] => entry[1].kind !== "open"));
}

/** The parser cannot tell `t(7 downto 0)` from a slice. */
function actualSubtype(reader: Reader, actual: ast.Actual): Subtype {
  if (actual.kind === "subtypeIndication") return subtypeOf(reader, actual);
  if (!isName(actual)) throw new InputError("expected a type", actual.span);
  if (actual.kind !== "call") return typeMark(reader, actual);
  const parent = typeMark(reader, actual.prefix);
  const { type } = parent;
  if (type.kind !== "array" || type.indexes.length !== actual.arguments.length)
    throw new InputError("expected a type", actual.span);
  const ranges = actual.arguments.map((range, at) => rangeOf(reader, range.actual, type.indexes[at].type));
  return { kind: "subtype", type, parent, constraint: { kind: "index", ranges }, span: actual.span };
}

function declareGenericSubprogram(
  scope: Scope,
  node: ast.InterfaceSubprogram,
  given: ast.Actual | undefined,
  { outer, span }: GenericActuals,
): void {
  const reader = readerOf(scope.here());
  const { name, parameters, returnType } = node.specification;
  const actual = given?.kind === "string" ? operatorName(given) : given;
  const homograph: ast.Name = { kind: "simple", identifier: name, span };
  const chosen = actual ?? (node.default === "<>" ? homograph : node.default);
  if (!chosen || !isName(chosen))
    throw new InputError(`the generic ${name.text} needs a subprogram`, chosen?.span ?? span);
  scope.declareOverload(name, () => {
    const types = parameters.flatMap(({ names, subtype }) => names.map(() => typeMark(reader, subtype.typeMark).type));
    return [
      overloadWith(
        chosen === node.default ? reader : outer,
        chosen,
        types,
        returnType && typeMark(reader, returnType).type,
      ),
    ];
  });
}

function operatorName({ value, span }: ast.StringLiteral): ast.Name {
  const text = `"${value}"`;
  return { kind: "simple", identifier: { key: text.toLowerCase(), text, span }, span };
}

export function declareStaticGeneric(scope: Scope, node: StaticGeneric, given: GenericActuals): void {
  const [name] = genericNames(node);
  const actual = given.actuals.get(name.key);
  if (node.kind === "interfaceSubprogram") return declareGenericSubprogram(scope, node, actual, given);
  if (!actual)
    throw new InputError(`the generic ${name.text} has no actual`, given.span, "give it one in the generic map");
  scope.declare(name, () => {
    if (node.kind === "interfaceType") return { kind: "subtype", subtype: actualSubtype(given.outer, actual) };
    if (!isName(actual)) throw new InputError("expected a package", actual.span);
    return denoted(given.outer.scope, actual, "package", "a package");
  });
}

export function instantiatePackage(scope: Scope, node: ast.PackageInstantiation, global: boolean): PackageInstance {
  return denoted(scope, node.package, "genericPackage", "a generic package").instantiate(node, scope, global);
}

export const isStaticGeneric = (node: ast.InterfaceDeclaration): node is StaticGeneric =>
  node.kind !== "interfaceObject";

/** What is left of a generic map once the types, subprograms and packages have been taken out. */
export function constantAssociations(
  generics: readonly ast.InterfaceDeclaration[],
  { actuals }: GenericActuals,
): ast.Association[] {
  const constants = generics.filter((generic) => !isStaticGeneric(generic)).flatMap(genericNames);
  return constants.flatMap((identifier): ast.Association[] => {
    const actual = actuals.get(identifier.key);
    if (!actual) return [];
    const { span } = actual;
    return [{ kind: "association", formal: { kind: "simple", identifier, span }, actual, inertial: false, span }];
  });
}
