/** Type declarations. */
import { InputError } from "../../diagnostics/diagnostic.js";
import { isDiscrete } from "../builtin/implicit.js";
import { literal, opaque } from "../builtin/types.js";
import type { Reader } from "../expressions/operand.js";
import { discreteRange, typeMark } from "../expressions/ranges.js";
import { readerOf } from "../expressions/reader.js";
import { staticValue } from "../expressions/static.js";
import { subtypeOf } from "../expressions/subtypes.js";
import { lazy } from "../names/lazy.js";
import type { Scope } from "../names/scope.js";
import type * as ast from "../syntax/ast.js";
import type { Constraint, EnumerationType, Range, Subtype, Type } from "../typed/index.js";
import type { Part } from "./part.js";

interface Defined {
  readonly type: Type;
  readonly constraint?: Constraint;
}

function checkDistinct(names: readonly ast.Identifier[]): void {
  const seen = new Set<string>();
  for (const { key, text, span } of names) {
    if (seen.has(key)) throw new InputError(`${text} is declared twice in this type`, span);
    seen.add(key);
  }
}

/** The bounds of a new numeric type may be of any numeric types. */
function definingRange(reader: Reader, node: ast.Range): { range: Range; kind: Type["kind"] } {
  if (node.kind !== "range") return { range: discreteRange(reader, node).range, kind: "integer" };
  const [left, right] = [reader.alone(node.left), reader.alone(node.right)];
  const { kind } = left.type;
  if (kind !== right.type.kind || (kind !== "integer" && kind !== "real")) {
    throw new InputError("the bounds of a type must be two integers or two reals", node.span);
  }
  return { range: { kind: "bounds", left, right, descending: node.direction === "downto", span: node.span }, kind };
}

function indexSubtype(reader: Reader, name: ast.Name): Subtype {
  const subtype = typeMark(reader, name);
  if (!isDiscrete(subtype.type)) throw new InputError("an index must be of an integer or enumeration type", name.span);
  return subtype;
}

function constrainedArray(reader: Reader, name: string, node: ast.ConstrainedArrayDefinition): Defined {
  const dimensions = node.ranges.map((range) => discreteRange(reader, range));
  const indexes = dimensions.map(({ subtype }) => subtype);
  const type: Type = { kind: "array", name, indexes, element: subtypeOf(reader, node.element) };
  return { type, constraint: { kind: "index", ranges: dimensions.map(({ range }) => range) } };
}

function recordType(reader: Reader, name: string, node: ast.RecordDefinition): Type {
  checkDistinct(node.elements.flatMap(({ names }) => names));
  const fields = node.elements.flatMap((element) => {
    const subtype = subtypeOf(reader, element.subtype);
    return element.names.map(({ text }) => ({ name: text, subtype }));
  });
  return { kind: "record", name, fields };
}

function define(reader: Reader, name: string, node: ast.TypeDefinition): Defined {
  switch (node.kind) {
    case "enumeration":
      checkDistinct(node.literals);
      return { type: { kind: "enumeration", name, literals: node.literals.map(({ text }) => text) } };
    case "rangeType":
    case "physicalType": {
      const { range, kind } = definingRange(reader, node.range);
      const numeric = kind === "real" ? "real" : "integer";
      return {
        type: { kind: node.kind === "physicalType" ? "physical" : numeric, name },
        constraint: { kind: "range", range },
      };
    }
    case "unboundedArray": {
      const indexes = node.indexTypes.map((index) => indexSubtype(reader, index));
      return { type: { kind: "array", name, indexes, element: subtypeOf(reader, node.element) } };
    }
    case "constrainedArray":
      return constrainedArray(reader, name, node);
    case "record":
      return { type: recordType(reader, name, node) };
    default:
      return opaque(name);
  }
}

function declareUnits(scope: Scope, node: ast.PhysicalDefinition, type: () => Type): void {
  scope.declare(node.primaryUnit, () => ({ kind: "constant", value: literal(type(), 1) }));
  for (const { name, value } of node.secondaryUnits) {
    const reader = readerOf(scope.here());
    scope.declare(name, () => {
      const size = staticValue(reader.as(value, type()));
      if (size === undefined) throw new InputError("a unit must be a multiple of an earlier one", value.span);
      return { kind: "constant", value: literal(type(), size) };
    });
  }
}

export function declareType(part: Part, { name, definition }: ast.TypeDeclaration): void {
  // Only access types can name an incomplete type, and they are not looked into.
  if (!definition || definition.kind === "protectedBody") return;
  const { scope } = part;
  const reader = readerOf(scope.here());
  const { text, span } = name;
  const subtype = lazy(span, (): Subtype => ({
    ...define(reader, text, definition),
    kind: "subtype",
    name: text,
    span,
  }));
  scope.declare(name, () => ({ kind: "subtype", subtype: subtype() }));
  part.list(() => (subtype().type.kind === "opaque" ? undefined : subtype()));
  if (definition.kind === "physicalType") declareUnits(scope, definition, () => subtype().type);
  if (definition.kind !== "enumeration") return;
  definition.literals.forEach((literal, position) => {
    scope.declareOverload(literal, () => [{ kind: "literal", type: subtype().type as EnumerationType, position }]);
  });
}

export function declareSubtype(part: Part, { name, subtype: indication }: ast.SubtypeDeclaration): void {
  const reader = readerOf(part.scope.here());
  const subtype = lazy(name.span, (): Subtype => {
    const indicated = subtypeOf(reader, indication);
    const narrowed = indication.constraint ? indicated : { type: indicated.type, parent: indicated };
    return { ...narrowed, kind: "subtype", name: name.text, span: name.span };
  });
  part.scope.declare(name, () => ({ kind: "subtype", subtype: subtype() }));
  part.list(() => (subtype().type.kind === "opaque" ? undefined : subtype()));
}
