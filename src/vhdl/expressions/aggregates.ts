import { InputError } from "../../diagnostics/diagnostic.js";
import { literal } from "../builtin/types.js";
import type * as ast from "../syntax/ast.js";
import type { ArrayAggregate, ArrayType, Expression, RecordAggregate, RecordType } from "../typed/index.js";
import { characterPositions } from "./literals.js";
import { contextual, type Operand, type Reader } from "./operand.js";
import { checkOthers, choiceOf } from "./ranges.js";
import { fieldPosition } from "./subtypes.js";

function recordAggregate(reader: Reader, node: ast.Aggregate, type: RecordType): RecordAggregate {
  checkOthers(node.elements);
  const values = new Map<number, ast.Expression>();
  const remaining = (): number[] => [...type.fields.keys()].filter((position) => !values.has(position));
  const positionsOf = (choice: ast.Choice): number[] => {
    if (choice.kind === "others") return remaining();
    if (choice.kind !== "simple") throw new InputError(`expected a field of ${type.name}`, choice.span);
    return [fieldPosition(type, choice.identifier)];
  };
  node.elements.forEach(({ choices, value, span }, at) => {
    for (const position of choices.length === 0 ? [at] : choices.flatMap(positionsOf)) {
      if (position >= type.fields.length)
        throw new InputError(`${type.name} has only ${type.fields.length} field(s)`, span);
      if (values.has(position)) throw new InputError(`the field ${type.fields[position].name} is given twice`, span);
      values.set(position, value);
    }
  });
  const fields = type.fields.map(({ subtype }, position) => {
    const value = values.get(position);
    if (value) return reader.as(value, subtype.type);
    const names = remaining().map((absent) => type.fields[absent].name);
    throw new InputError(`this aggregate gives no value to ${names.join(", ")}`, node.span);
  });
  return { kind: "recordAggregate", type, fields, span: node.span };
}

/** One row of a multidimensional aggregate. */
function subaggregate(reader: Reader, node: ast.Expression, type: ArrayType, dimension: number): Expression {
  const { span } = node;
  if (node.kind === "aggregate") return arrayAggregate(reader, node, type, dimension);
  if (node.kind !== "string" || dimension < type.indexes.length - 1) {
    throw new InputError(`expected an aggregate for dimension ${dimension + 1} of ${type.name}`, span);
  }
  const element = type.element.type;
  const values = characterPositions(element, node.value, span).map((position) => literal(element, position, span));
  const elements = values.map((value) => ({ choices: [], value, spliced: false }));
  return { kind: "arrayAggregate", type, dimension, elements, span };
}

function arrayAggregate(reader: Reader, node: ast.Aggregate, type: ArrayType, dimension: number): ArrayAggregate {
  checkOthers(node.elements);
  const positional = node.elements.some(({ choices }) => choices.length === 0);
  const named = node.elements.find(({ choices }) => choices.some(({ kind }) => kind !== "others"));
  if (positional && named)
    throw new InputError("an array aggregate cannot mix positional and named elements", named.span);
  const elements = node.elements.map((element) => {
    const choices = element.choices.map((choice) => choiceOf(reader, choice, type.indexes[dimension].type));
    if (dimension < type.indexes.length - 1) {
      return { choices, value: subaggregate(reader, element.value, type, dimension + 1), spliced: false };
    }
    const operand = reader.operand(element.value);
    const maySplice = type.indexes.length === 1 && choices.every(({ kind }) => kind === "bounds" || kind === "rangeOf");
    const spliced = maySplice && !operand.as(type.element.type) && operand.as(type) !== undefined;
    return { choices, value: reader.as(element.value, spliced ? type : type.element.type), spliced };
  });
  return { kind: "arrayAggregate", type, dimension, elements, span: node.span };
}

export function aggregateOperand(reader: Reader, node: ast.Aggregate): Operand {
  return contextual(node.span, "an aggregate", (type) => {
    if (type.kind === "array") return { cost: 0, build: () => arrayAggregate(reader, node, type, 0) };
    return type.kind === "record" ? { cost: 0, build: () => recordAggregate(reader, node, type) } : undefined;
  });
}
