import { unsupported } from "../../diagnostics/diagnostic.js";
import type { Span } from "../../diagnostics/source.js";
import { int } from "../../logic/index.js";
import type { Conversion, Expression } from "../../vhdl/typed/index.js";
import { callBuiltin } from "../builtins/index.js";
import { real, realOfInteger, rounded } from "../values/reals.js";
import { valueAtPosition } from "../values/shape.js";
import { toList } from "../values/columns.js";
import { scalar, type ArrayShape, type List, type Memory, type Shape, type Value } from "../values/value.js";
import { arrayValue, recordValue, stringValue } from "./aggregates.js";
import { attributeValue } from "./attributes.js";
import { callFunction } from "./calls.js";
import { conform, simplified, watchOverflow } from "./checks.js";
import type { Context } from "./context.js";
import { meaningOf, read } from "./names.js";
import { pslFunctionValue } from "./psl-functions.js";
import { shapeOf } from "./subtypes.js";

/** The elements of a closely related array type may have a narrower subtype. */
function withElementsOf(context: Context, array: List | Memory, { element }: ArrayShape, span: Span): Value {
  if (element.kind === "array" && element.isVector) return array;
  if (element.kind !== "scalar" || array.element.type.kind !== element.type.kind) {
    throw unsupported("a conversion between arrays of such elements", span, "convert the elements one by one");
  }
  const list = toList(context.design, array);
  return { ...list, element, items: list.items.map((item) => conform(context, item, element, "an element", span)) };
}

function converted(context: Context, { kind, subtype, operand, type, span }: Conversion): Value {
  const { statics } = context.design;
  const shape = shapeOf(context, subtype);
  let value = context.evaluate(operand, kind === "qualified" ? shape : undefined);
  if (value.kind === "scalar" && type.kind === "real") {
    if (!statics.isStatic(value.term)) throw unsupported("a real value that depends on a signal", span);
    value = realOfInteger(value.term);
  } else if (value.kind === "real" && type.kind !== "real") {
    value = scalar(rounded(statics, value, "round"));
    watchOverflow(context, value.term, span);
  }
  if (type !== operand.type && shape.kind === "array" && (value.kind === "list" || value.kind === "memory")) {
    value = withElementsOf(context, value, shape, span);
  }
  return conform(context, value, shape, subtype.name ?? type.name, span);
}

function compute(context: Context, expression: Expression, expected?: Shape): Value {
  switch (expression.kind) {
    case "literal":
      return valueAtPosition(expression.type, int(expression.value));
    case "real":
      return real(expression.value);
    case "string":
      return stringValue(context, expression, expected);
    case "reference":
    case "field":
    case "index":
    case "slice":
      return read(context, meaningOf(context, expression));
    case "call": {
      const { callee } = expression;
      return callee.kind === "builtin"
        ? callBuiltin(context, expression, callee)
        : callFunction(context, { ...expression, callee });
    }
    case "conversion":
    case "qualified":
      return converted(context, expression);
    case "recordAggregate":
      return recordValue(context, expression, expected);
    case "arrayAggregate":
      return arrayValue(context, expression, expected);
    case "attribute":
      return attributeValue(context, expression);
    case "pslFunction":
      return pslFunctionValue(context, expression);
  }
}

export function evaluate(context: Context, expression: Expression, expected?: Shape): Value {
  const value = compute(context, expression, expected);
  if (value.kind !== "scalar") return value;
  const term = simplified(context, value.term);
  return term === value.term ? value : scalar(term);
}
