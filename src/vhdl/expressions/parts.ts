/** Fields, elements, slices and conversions: what can follow a value or a type mark. */
import { InputError, unsupported } from "../../diagnostics/diagnostic.js";
import type * as ast from "../syntax/ast.js";
import { keyOf } from "../syntax/identifier.js";
import type { ArrayType, Expression, Subtype, Type } from "../typed/index.js";
import { describe, known, oneOf, quote, readingsOf, type Operand, type Reader, type TypedReading } from "./operand.js";
import { isRange, rangeOf } from "./ranges.js";
import { fieldPosition } from "./subtypes.js";

export function fieldOf(prefix: Operand, { suffix, span }: ast.SelectedName): Operand {
  if (suffix.key === "all") throw unsupported("access types", span);
  const records = readingsOf(prefix).flatMap(({ type, ...reading }) =>
    type.kind === "record" ? [{ ...reading, type }] : [],
  );
  if (records.length === 0) throw new InputError(`${quote(prefix.span)} is ${describe(prefix)}, not a record`, span);
  const holding = records.filter(({ type }) => type.fields.some(({ name }) => keyOf(name) === suffix.key));
  const readings = (holding.length > 0 ? holding : records).map(({ type: record, cost, build }): TypedReading => {
    const position = fieldPosition(record, suffix);
    const { type } = record.fields[position].subtype;
    return { type, cost, build: () => ({ kind: "field", prefix: build(), position, type, span }) };
  });
  return oneOf(span, readings);
}

/** The arguments of a name that takes plain expressions, by position. */
export function plainArguments(node: ast.CallName): ast.Expression[] {
  return node.arguments.map(({ formal, actual, span }) => {
    if (formal || actual.kind === "open" || actual.kind === "range" || actual.kind === "subtypeIndication") {
      throw new InputError("expected an expression", span);
    }
    return actual;
  });
}

export function onlyArgument(node: ast.CallName): ast.Expression {
  const [first, second] = plainArguments(node);
  if (second) throw new InputError(`${quote(node.prefix.span)} takes one argument`, second.span);
  return first;
}

export function isSlice(reader: Reader, { arguments: [first, second] }: ast.CallName): boolean {
  return !second && !first.formal && isRange(reader, first.actual);
}

function partReading(reader: Reader, node: ast.CallName, array: ArrayType, prefix: TypedReading): TypedReading {
  const { span } = node;
  const { cost, build } = prefix;
  if (isSlice(reader, node)) {
    const range = rangeOf(reader, node.arguments[0].actual, array.indexes[0].type);
    return { type: array, cost, build: () => ({ kind: "slice", prefix: build(), range, type: array, span }) };
  }
  const { type } = array.element;
  const indexes = (): Expression[] => plainArguments(node).map((index, at) => reader.as(index, array.indexes[at].type));
  return { type, cost, build: () => ({ kind: "index", prefix: build(), indexes: indexes(), type, span }) };
}

/** An element or a slice. It has no type if `prefix` is no array with that many dimensions. */
export function partOf(reader: Reader, prefix: Operand, node: ast.CallName): Operand {
  const readings = readingsOf(prefix).flatMap((reading) => {
    const { type } = reading;
    const fits = type.kind === "array" && type.indexes.length === node.arguments.length;
    return fits ? [partReading(reader, node, type, reading)] : [];
  });
  return oneOf(node.span, readings);
}

function closelyRelated(a: Type, b: Type): boolean {
  const numeric = ({ kind }: Type): boolean => kind === "integer" || kind === "real";
  if (a === b || (numeric(a) && numeric(b))) return true;
  if (a.kind !== "array" || b.kind !== "array") return false;
  return a.indexes.length === b.indexes.length && closelyRelated(a.element.type, b.element.type);
}

export function conversionTo(reader: Reader, subtype: Subtype, node: ast.CallName): Operand {
  const operand = reader.alone(onlyArgument(node));
  const { type } = subtype;
  if (!closelyRelated(operand.type, type)) {
    const hint = "a function such as to_integer or to_unsigned converts between numbers and vectors";
    const numeric = [operand.type, type].some(({ kind }) => kind === "integer");
    throw new InputError(
      `${operand.type.name} cannot be converted to ${type.name}`,
      node.span,
      numeric ? hint : undefined,
    );
  }
  return known({ kind: "conversion", subtype, operand, type, span: node.span });
}
