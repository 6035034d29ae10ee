/** Aggregates, string literals and concatenation. */
import { InputError } from "../../diagnostics/diagnostic.js";
import type { Span } from "../../diagnostics/source.js";
import { add, eq, FALSE, int, le, maximum, minimum, ONE, sub, ZERO, type Term } from "../../logic/index.js";
import type { ArrayAggregate, Choice, Expression, RecordAggregate, StringLiteral } from "../../vhdl/typed/index.js";
import { concatenated, defaultValue, filled, partOfBit, withElement } from "../values/arrays.js";
import { covers, extentFrom, highOf, lowOf } from "../values/extent.js";
import { tidy } from "../values/parts.js";
import { boundsOfShape, completed, isConstrained, positionOf, valueAtPosition } from "../values/shape.js";
import {
  asArray,
  type ArrayShape,
  type ArrayValue,
  type Bounds,
  type Extent,
  type Shape,
  type Value,
} from "../values/value.js";
import { branch } from "./branches.js";
import { conform, demand, passes, simplified } from "./checks.js";
import type { Context } from "./context.js";
import { sliceStep } from "./names.js";
import { boundsOf, dimensionOf, extentOfBounds, shapeOf, shapeOfType } from "./subtypes.js";

const ELEMENT = "an element";

/** The range that an array gets when nothing around it gives one. */
function naturalExtent(context: Context, shape: ArrayShape, length: Term): Extent {
  const bounds = boundsOfShape(shapeOf(context, shape.index));
  return extentFrom(bounds?.left ?? ZERO, length, bounds?.descending ?? false);
}

function shapeFor(context: Context, expression: Expression, expected: Shape | undefined, dimension = 0): ArrayShape {
  const shape =
    expected?.type === expression.type ? expected : dimensionOf(shapeOfType(context, expression.type), dimension);
  if (shape.kind !== "array") throw new Error(`${expression.type.name} is no array type`);
  return shape;
}

function arrayOf(context: Context, shape: ArrayShape, items: readonly Value[]): ArrayValue {
  const extent = naturalExtent(context, shape, int(items.length));
  if (shape.isVector) return { kind: "vector", extent, parts: tidy(items.map(partOfBit).reverse()) };
  return {
    kind: "list",
    extent,
    element: items.length > 0 ? completed(shape.element, items[0]) : shape.element,
    items,
  };
}

function joinAll(context: Context, shape: ArrayShape, arrays: readonly ArrayValue[]): ArrayValue {
  return arrays.reduce((left, right) =>
    concatenated(
      context.design,
      naturalExtent(context, shape, add(left.extent.length, right.extent.length)),
      left,
      right,
    ),
  );
}

export function stringValue(context: Context, literal: StringLiteral, expected?: Shape): Value {
  const whole = shapeFor(context, literal, expected);
  // Inside an aggregate of several dimensions, a string is a row.
  let shape = whole;
  while (shape.element.kind === "array" && shape.element.type === shape.type) shape = shape.element;
  return arrayOf(
    context,
    shape,
    literal.positions.map((position) => valueAtPosition(shape.element.type, int(position))),
  );
}

/** `isElement` tells which operands are elements rather than arrays. */
export function concatenation(
  context: Context,
  whole: Expression,
  operands: readonly Value[],
  isElement: readonly boolean[],
): Value {
  const shape = shapeFor(context, whole, undefined);
  const arrays = operands.map((operand, i) =>
    isElement[i]
      ? arrayOf(context, shape, [conform(context, operand, shape.element, ELEMENT, whole.span)])
      : asArray(operand),
  );
  return arrays.every(({ extent }) => extent.length === ZERO) ? arrays[1] : joinAll(context, shape, arrays);
}

export function recordValue(context: Context, aggregate: RecordAggregate, expected?: Shape): Value {
  const shape = expected?.type === aggregate.type ? expected : shapeOfType(context, aggregate.type);
  if (shape.kind !== "record") throw new Error(`${aggregate.type.name} is no record type`);
  const fields = aggregate.fields.map((field, i) =>
    conform(context, context.evaluate(field, shape.fields[i]), shape.fields[i], shape.names[i], field.span),
  );
  return { kind: "record", fields };
}

type Association = ArrayAggregate["elements"][number];

const isOthers = ({ choices }: Association): boolean => choices[0]?.kind === "others";

function itemOf(context: Context, shape: ArrayShape, { value }: Association): Value {
  return conform(context, context.evaluate(value, shape.element), shape.element, ELEMENT, value.span);
}

/** The item for `count` elements. Where there are none it is not evaluated, so its checks do not count. */
function repeatedItemOf(context: Context, shape: ArrayShape, association: Association, count: Term): Value {
  if (association.value.kind === "literal" || !isConstrained(shape.element)) return itemOf(context, shape, association);
  let item: Value | undefined;
  branch(
    context,
    simplified(context, le(ONE, count)),
    () => void (item = itemOf(context, shape, association)),
    () => undefined,
  );
  return item ?? defaultValue(context.design, shape.element);
}

function filledWith(context: Context, shape: ArrayShape, extent: Extent, item: Value): ArrayValue {
  return filled(context.design, shape, extent, item, completed(shape.element, item));
}

function rangeForOthers(shape: ArrayShape, span: Span): Extent {
  if (shape.extent) return shape.extent;
  throw new InputError(
    "`others` needs an index range from its context",
    span,
    "qualify the aggregate with a constrained subtype",
  );
}

function positional(context: Context, aggregate: ArrayAggregate, shape: ArrayShape): Value {
  const listed = aggregate.elements.filter((element) => !isOthers(element));
  const open = { ...shape, extent: undefined };
  const pieces = listed.some(({ spliced }) => spliced)
    ? listed.map((element) =>
        element.spliced
          ? asArray(context.evaluate(element.value, open))
          : arrayOf(context, shape, [itemOf(context, shape, element)]),
      )
    : [
        arrayOf(
          context,
          shape,
          listed.map((element) => itemOf(context, shape, element)),
        ),
      ];
  const head = joinAll(context, shape, pieces);
  const others = aggregate.elements.find(isOthers);
  if (!others) return head;
  const extent = rangeForOthers(shape, aggregate.span);
  const rest = sub(extent.length, head.extent.length);
  if (!passes(context, "length", "length of an aggregate", aggregate.span, le(ZERO, rest)))
    return defaultValue(context.design, completed(shape, head));
  return concatenated(
    context.design,
    extent,
    head,
    filledWith(context, shape, naturalExtent(context, shape, rest), repeatedItemOf(context, shape, others, rest)),
  );
}

function boundsOfChoice(context: Context, choice: Exclude<Choice, { kind: "others" }>): Bounds {
  if (choice.kind === "bounds" || choice.kind === "rangeOf") return boundsOf(context, choice);
  const index = positionOf(choice.type, context.evaluate(choice));
  return { left: index, right: index, descending: false };
}

const directed = (low: Term, high: Term, descending: boolean): Bounds =>
  descending ? { left: high, right: low, descending } : { left: low, right: high, descending };

function named(context: Context, aggregate: ArrayAggregate, shape: ArrayShape): Value {
  const { design } = context;
  const { span, elements } = aggregate;
  const entries = elements.flatMap((element) =>
    element.choices.flatMap((choice) =>
      choice.kind === "others" ? [] : [{ element, bounds: boundsOfChoice(context, choice) }],
    ),
  );
  const others = elements.find(isOthers);
  const spliced = entries.find(({ element }) => element.spliced);
  const descending = (shape.extent ?? spliced?.bounds ?? naturalExtent(context, shape, ONE)).descending;
  const extentBetween = (low: Term, high: Term): Extent =>
    extentOfBounds(context, directed(low, high, descending), span);
  const stretches = entries.map(({ bounds }) => extentBetween(lowOf(bounds), highOf(bounds)));
  const extent = others
    ? rangeForOthers(shape, span)
    : extentBetween(stretches.map(lowOf).reduce(minimum), stretches.map(highOf).reduce(maximum));
  const rest = sub(extent.length, add(...stretches.map(({ length }) => length)));
  const counts = new Map<Association, Term>(others && [[others, rest]]);
  entries.forEach(({ element }, i) => counts.set(element, add(counts.get(element) ?? ZERO, stretches[i].length)));
  if (!others && !passes(context, "length", "length of an aggregate", span, eq(rest, ZERO)))
    return defaultValue(design, { ...shape, extent });
  const items = new Map(
    elements
      .filter((element) => !element.spliced)
      .map((element) => [element, repeatedItemOf(context, shape, element, counts.get(element) ?? ZERO)]),
  );
  const background = items.get(others ?? elements[0]) ?? defaultValue(design, shape.element);
  return entries.reduce(
    (array, { element }, i) => {
      const stretch = stretches[i];
      const item = items.get(element);
      if (item === background && !others) return array;
      if (item && stretch.length === ONE && (!shape.isVector || !design.statics.isStatic(stretch.left))) {
        const fits = covers(extent, stretch.left);
        demand(context, "index", "index of an aggregate", span, fits);
        return fits === FALSE ? array : withElement(design, array, stretch.left, item);
      }
      const step = sliceStep(context, { ...shape, extent }, stretch, "an aggregate", span);
      const part = item ? filledWith(context, shape, stretch, item) : context.evaluate(element.value, step.shape);
      return asArray(step.put(array, conform(context, part, step.shape, "an aggregate", span)));
    },
    filledWith(context, shape, extent, background),
  );
}

export function arrayValue(context: Context, aggregate: ArrayAggregate, expected?: Shape): Value {
  const shape = shapeFor(context, aggregate, expected, aggregate.dimension);
  return aggregate.elements[0].choices.length === 0
    ? positional(context, aggregate, shape)
    : named(context, aggregate, shape);
}
