/** Subtype indications. */
import { InputError, unsupported } from "../../diagnostics/diagnostic.js";
import { isScalar } from "../builtin/implicit.js";
import { designatorOf } from "../names/lookup.js";
import { didYouMean } from "../names/spelling.js";
import type * as ast from "../syntax/ast.js";
import { keyOf } from "../syntax/identifier.js";
import type { ArrayType, Constraint, RecordType, Subtype, Type } from "../typed/index.js";
import type { Reader } from "./operand.js";
import { rangeOf, typeMark } from "./ranges.js";

export function fieldPosition(type: RecordType, name: ast.Identifier): number {
  const position = type.fields.findIndex((field) => keyOf(field.name) === name.key);
  if (position >= 0) return position;
  const names = type.fields.map((field) => field.name);
  throw new InputError(`${type.name} has no field ${name.text}`, name.span, didYouMean(name.text, names));
}

function indexConstraint(reader: Reader, node: ast.ArrayConstraint, type: ArrayType): Constraint {
  if (node.ranges && node.ranges.length !== type.indexes.length) {
    throw new InputError(`${type.name} has ${type.indexes.length} dimension(s), not ${node.ranges.length}`, node.span);
  }
  return {
    kind: "index",
    ranges: node.ranges?.map((range, at) => rangeOf(reader, range, type.indexes[at].type)),
    element: node.element && constraintOf(reader, node.element, type.element.type),
  };
}

function recordConstraint(reader: Reader, node: ast.RecordConstraint, type: RecordType): Constraint {
  const fields = node.elements.map(({ name, constraint }): [number, Constraint] => {
    const position = fieldPosition(type, name);
    return [position, constraintOf(reader, constraint, type.fields[position].subtype.type)];
  });
  return { kind: "record", fields: new Map(fields) };
}

function constraintOf(reader: Reader, node: ast.Constraint, type: Type): Constraint {
  if (node.kind === "rangeConstraint" && isScalar(type))
    return { kind: "range", range: rangeOf(reader, node.range, type) };
  if (node.kind === "arrayConstraint" && type.kind === "array") return indexConstraint(reader, node, type);
  if (node.kind === "recordConstraint" && type.kind === "record") return recordConstraint(reader, node, type);
  const hint = isScalar(type) ? `write ${type.name} range a to b` : undefined;
  throw new InputError(`${type.name} cannot take this kind of constraint`, node.span, hint);
}

/** A resolution function is called even for one driver, so only the standard one, which then does nothing, is dropped. */
function checkResolution(node: ast.Resolution): void {
  if (node.kind === "arrayResolution") return checkResolution(node.element);
  if (node.kind === "recordResolution") return node.elements.forEach(({ resolution }) => checkResolution(resolution));
  if (designatorOf(node)?.key !== "resolved") throw unsupported("a resolution function of the design's own", node.span);
}

function hasIndexRanges({ constraint, parent }: Subtype): boolean {
  return (
    (constraint?.kind === "index" && constraint.ranges !== undefined) ||
    (parent !== undefined && hasIndexRanges(parent))
  );
}

export function subtypeOf(reader: Reader, node: ast.SubtypeIndication): Subtype {
  if (node.resolution) checkResolution(node.resolution);
  const parent = typeMark(reader, node.typeMark);
  if (!node.constraint || parent.type.kind === "opaque") return parent;
  if (node.constraint.kind === "arrayConstraint" && node.constraint.ranges && hasIndexRanges(parent)) {
    throw new InputError(`${parent.name ?? parent.type.name} already has its index range`, node.constraint.span);
  }
  const constraint = constraintOf(reader, node.constraint, parent.type);
  return { kind: "subtype", type: parent.type, parent, constraint, span: node.span };
}
