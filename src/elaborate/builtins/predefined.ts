/** The operations that come with every type: comparison, concatenation, `minimum` and `maximum`. */
import { eq } from "../../logic/index.js";
import { concatenation } from "../code/aggregates.js";
import { imageOf, textValue } from "../code/attributes.js";
import { passes } from "../code/checks.js";
import { asPowerTest } from "../generics/closed-form.js";
import { elementAt } from "../values/arrays.js";
import { before, equal } from "../values/compare.js";
import { merge } from "../values/merge.js";
import { indexesOf } from "../values/shape.js";
import { isArray, scalar, type Value } from "../values/value.js";
import { relation, type Family, type Operation } from "./operation.js";

function extreme({ context: { design }, name, operands, types: [type] }: Operation): Value | undefined {
  const [first] = operands;
  const ofElements = operands.length === 1 && isArray(first) && type.kind === "array";
  const values = ofElements
    ? indexesOf(design.statics, first.extent).map((index) => elementAt(design, first, index))
    : operands;
  const compared = ofElements ? type.element.type : type;
  if (values.length === 0) return undefined;
  return values.reduce((a, b) =>
    name === "minimum"
      ? merge(design, before(design, compared, b, a), b, a)
      : merge(design, before(design, compared, a, b), b, a),
  );
}

export const predefinedOperation: Family = (operation) => {
  const { context, call, name, operands, types } = operation;
  const { design } = context;
  const [a, b] = operands;
  if (name === "&")
    return concatenation(
      context,
      call,
      operands,
      types.map((type) => type !== call.type),
    );
  if (name === "minimum" || name === "maximum") return extreme(operation);
  if (name === "to_string" && !b) return textValue(context, imageOf(types[0], a, call).replace(/^'(.)'$/, "$1"), call);
  const matching = name.startsWith("?");
  if (matching && isArray(a) && isArray(b))
    passes(context, "length", `lengths of the operands of ${name}`, call.span, eq(a.extent.length, b.extent.length));
  const holds =
    b &&
    relation(
      name,
      a,
      b,
      (x, y) => asPowerTest(equal(design, x, y, matching)),
      (x, y) => before(design, types[0], x, y),
    );
  return holds && scalar(holds);
};
