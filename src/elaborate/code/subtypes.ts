/** From subtypes and ranges to shapes and bounds. */
import { unsupported } from "../../diagnostics/diagnostic.js";
import type { Span } from "../../diagnostics/source.js";
import { and, gt, or, within } from "../../logic/index.js";
import type { ArrayType, Constraint, Expression, Range, Subtype, Type } from "../../vhdl/typed/index.js";
import { extentOf, highOf, lowOf } from "../values/extent.js";
import { boundsOfShape, checkedBounds, completed, positionOf } from "../values/shape.js";
import { limitedShape } from "../values/size.js";
import { isBitType, type ArrayShape, type Bounds, type Extent, type Shape } from "../values/value.js";
import { demand, simplified } from "./checks.js";
import type { Context } from "./context.js";

function arrayShape(context: Context, type: ArrayType, dimension: number): ArrayShape {
  const last = dimension === type.indexes.length - 1;
  const element = last ? shapeOf(context, type.element) : arrayShape(context, type, dimension + 1);
  return {
    kind: "array",
    type,
    index: type.indexes[dimension],
    element,
    isVector: last && isBitType(type.element.type),
  };
}

export function shapeOfType(context: Context, type: Type, span?: Span): Shape {
  switch (type.kind) {
    case "array":
      return arrayShape(context, type, 0);
    case "record": {
      const fields = type.fields.map((field) => shapeOf(context, field.subtype));
      return { kind: "record", type, names: type.fields.map((field) => field.name), fields };
    }
    case "opaque":
      throw unsupported(
        `an object of type ${type.name}`,
        span,
        "files, access types and protected types are not hardware",
      );
    default:
      return { kind: "scalar", type };
  }
}

/** The subtype of a name, or of any other expression as far as its value shows it. */
export function shapeOfPrefix(context: Context, prefix: Expression | Subtype): Shape {
  if (prefix.kind === "subtype") return shapeOf(context, prefix);
  if (prefix.kind === "reference" && !prefix.through) return context.bindingOf(prefix.object).meaning().shape;
  if (prefix.kind === "field" || prefix.kind === "index") {
    const whole = shapeOfPrefix(context, prefix.prefix);
    if (prefix.kind === "index") return dimensionOf(whole, prefix.indexes.length);
    if (whole.kind === "record") return whole.fields[prefix.position];
  }
  const value = context.evaluate(prefix);
  return completed(shapeOfType(context, prefix.type, prefix.span), value);
}

/** The shape that is left after so many indexes. */
export function dimensionOf(shape: Shape, indexes: number): Shape {
  return indexes > 0 && shape.kind === "array" ? dimensionOf(shape.element, indexes - 1) : shape;
}

export function boundsOfPrefix(context: Context, prefix: Expression | Subtype, dimension: number, span: Span): Bounds {
  const bounds = boundsOfShape(dimensionOf(shapeOfPrefix(context, prefix), dimension));
  if (!bounds) throw unsupported("the range of something that has none", span);
  return bounds;
}

export function boundsOf(context: Context, range: Range): Bounds {
  if (range.kind === "rangeOf") {
    const { left, right, descending } = boundsOfPrefix(context, range.prefix, range.dimension, range.span);
    return range.reversed ? { left: right, right: left, descending: !descending } : { left, right, descending };
  }
  const [left, right] = [range.left, range.right].map((end) => positionOf(end.type, context.evaluate(end)));
  return { left, right, descending: range.descending };
}

export function extentOfBounds(context: Context, bounds: Bounds, span: Span): Extent {
  const extent = extentOf(context.design.statics, bounds);
  if (!extent) throw unsupported("a range whose length depends on a signal", span, "use a fixed length, or a loop");
  return extent;
}

/** A range that is not null must lie within the subtype that it narrows. */
function checkNarrows(context: Context, bounds: Bounds, outer: Shape, span: Span): void {
  const { low, high } = isBitType(outer.type) ? { low: undefined, high: undefined } : checkedBounds(outer);
  const inside = and(within(lowOf(bounds), low), within(highOf(bounds), undefined, high));
  const isNull = gt(lowOf(bounds), highOf(bounds));
  demand(context, "range", "bounds of a subtype", span, or(simplified(context, inside), isNull));
}

function withIndexRanges(context: Context, shape: Shape, ranges: readonly Range[]): Shape {
  const [range, ...rest] = ranges;
  if (!range || shape.kind !== "array") return shape;
  const extent = extentOfBounds(context, boundsOf(context, range), range.span);
  checkNarrows(context, extent, shapeOf(context, shape.index), range.span);
  return { ...shape, extent, element: withIndexRanges(context, shape.element, rest) };
}

function withElements(shape: Shape, dimensions: number, change: (element: Shape) => Shape): Shape {
  if (dimensions === 0 || shape.kind !== "array") return change(shape);
  return { ...shape, element: withElements(shape.element, dimensions - 1, change) };
}

function constrain(context: Context, shape: Shape, constraint: Constraint): Shape {
  switch (constraint.kind) {
    case "range": {
      if (shape.kind !== "scalar" || shape.type.kind === "real") return shape;
      const bounds = boundsOf(context, constraint.range);
      if (![bounds.left, bounds.right].every((end) => context.design.statics.isStatic(end))) {
        throw unsupported("a subtype whose range depends on a signal", constraint.range.span);
      }
      checkNarrows(context, bounds, shape, constraint.range.span);
      return { ...shape, bounds };
    }
    case "index": {
      const { element, ranges = [] } = constraint;
      const indexed = withIndexRanges(context, shape, ranges);
      if (!element || shape.kind !== "array") return indexed;
      return withElements(indexed, shape.type.indexes.length, (inner) => constrain(context, inner, element));
    }
    case "record": {
      if (shape.kind !== "record") return shape;
      const narrow = (field: Shape, i: number): Shape => {
        const inner = constraint.fields.get(i);
        return inner ? constrain(context, field, inner) : field;
      };
      return { ...shape, fields: shape.fields.map(narrow) };
    }
    case "like":
      return shapeOfPrefix(context, constraint.object);
    case "element": {
      const array = shapeOfPrefix(context, constraint.array);
      return dimensionOf(array, array.kind === "array" ? array.type.indexes.length : 0);
    }
  }
}

/** Evaluates the constraints here and now. */
export function elaborateSubtype(context: Context, subtype: Subtype): Shape {
  const { parent, constraint } = subtype;
  const base = parent ? shapeOf(context, parent) : shapeOfType(context, subtype.type, subtype.span);
  return limitedShape(constraint ? constrain(context, base, constraint) : base, subtype.span);
}

export function shapeOf(context: Context, subtype: Subtype): Shape {
  const declared = context.scope.declaring(subtype)?.subtypes.get(subtype);
  if (declared) return declared();
  const shape = elaborateSubtype(context, subtype);
  // Built-in subtypes are the same everywhere.
  if (subtype.name !== undefined && !subtype.span) context.design.root.subtypes.set(subtype, () => shape);
  return shape;
}
