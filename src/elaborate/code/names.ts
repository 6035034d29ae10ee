/** Names: reading them, and finding the places that they stand for. */
import { InputError, unsupported } from "../../diagnostics/diagnostic.js";
import { textOf, type Span } from "../../diagnostics/source.js";
import { and, eq, FALSE, or, within, ZERO, type Term } from "../../logic/index.js";
import type { Expression, Field, Index, Reference, Slice } from "../../vhdl/typed/index.js";
import { defaultValue, elementAt, sliceOf, withElement, withSlice } from "../values/arrays.js";
import { covers, highOf, lowOf } from "../values/extent.js";
import { completed, constrained, positionOf } from "../values/shape.js";
import { asArray, expect, type ArrayShape, type Extent, type Shape, type Value } from "../values/value.js";
import { demandOf, passes } from "./checks.js";
import type { Context } from "./context.js";
import { isPlace, type Fixed, type Place } from "./scope.js";
import { boundsOf, extentOfBounds, shapeOfType } from "./subtypes.js";

type Meaning = Place | Fixed;

/** How to get from a value to a part of it. */
interface Step {
  readonly shape: Shape;
  get(whole: Value): Value;
  put(whole: Value, part: Value): Value;
}

export function follow(meaning: Meaning, step: Step, suffix = ""): Meaning {
  if (!isPlace(meaning)) return { shape: step.shape, value: step.get(meaning.value) };
  return {
    cell: meaning.cell,
    shape: step.shape,
    name: meaning.name + suffix,
    get: (whole) => step.get(meaning.get(whole)),
    put: (whole, part) => meaning.put(whole, step.put(meaning.get(whole), part)),
  };
}

/** After a failed check, anything will do. */
const nowhere = (context: Context, shape: Shape): Step => ({
  shape,
  get: () => defaultValue(context.design, shape),
  put: (whole) => whole,
});

/** An index with the bounds of the array itself needs no check. */
function indexFits(context: Context, extent: Extent, index: Term): Term {
  const { low, high } = context.design.boundsOf(index) ?? {};
  return within(
    index,
    low === lowOf(extent) ? undefined : lowOf(extent),
    high === highOf(extent) ? undefined : highOf(extent),
  );
}

function indexStep(context: Context, shape: ArrayShape, at: Expression, name: string): Step {
  const { design } = context;
  const extent = constrained(shape);
  const index = positionOf(at.type, context.evaluate(at));
  const fits = extent.length === ZERO ? FALSE : indexFits(context, extent, index);
  const isStatic = design.statics.isStatic(index);
  if (isStatic && shape.isVector) {
    if (!passes(context, "index", `index of ${name}`, at.span, fits)) return nowhere(context, shape.element);
  } else demandOf(context, index, "index", `index of ${name}`, at.span, fits);
  if (fits === FALSE) return nowhere(context, shape.element);
  return {
    shape: shape.element,
    get: (whole) => elementAt(design, asArray(whole), index),
    put: (whole, part) => {
      if (!isStatic && whole.kind === "list") design.addressed(shape.type, extent.length);
      return withElement(design, asArray(whole), index, part);
    },
  };
}

export function sliceStep(context: Context, shape: ArrayShape, extent: Extent, name: string, span: Span): Step {
  const { design } = context;
  const whole = constrained(shape);
  const inside =
    extent.descending === whole.descending ? and(covers(whole, extent.left), covers(whole, extent.right)) : FALSE;
  const isNull = eq(extent.length, ZERO);
  const narrowed = { ...shape, extent };
  if (!passes(context, "index", `slice of ${name}`, span, or(design.statics.simplify(inside), isNull)))
    return nowhere(context, narrowed);
  if (!design.statics.proves(inside) && design.statics.decide(isNull)) {
    return nowhere(context, { ...shape, extent: { ...extent, length: ZERO } });
  }
  return {
    shape: narrowed,
    get: (array) => sliceOf(design, asArray(array), extent),
    put: (array, part) => withSlice(design, asArray(array), extent, asArray(part)),
  };
}

function arrayShapeOf({ shape }: Meaning): ArrayShape {
  if (shape.kind !== "array") throw new Error(`a ${shape.kind} has no elements`);
  return shape;
}

function referenced(context: Context, { object, through = [], span }: Reference): Meaning {
  const notBuilt = (name: string): InputError =>
    new InputError(
      `${name} is not built at every legal value of the generics`,
      span,
      "pin the generics that decide it, with -g",
    );
  let { scope } = context;
  for (const label of through) {
    const child = scope.children.get(label);
    if (!child) throw notBuilt(label);
    scope = child;
  }
  if (through.length === 0) return context.bindingOf(object).meaning();
  // Each branch of a generate declares an object of its own.
  const [, binding] =
    [...scope.objects].find(([other]) => other.name?.toLowerCase() === object.name.toLowerCase()) ?? [];
  const meaning = binding?.meaning();
  if (meaning?.shape.type !== object.subtype.type) throw notBuilt(object.name);
  return meaning;
}

function partOf(context: Context, name: Field | Index | Slice): Meaning {
  const prefix = meaningOf(context, name.prefix);
  const text = isPlace(prefix) ? prefix.name : textOf(name.prefix.span);
  if (name.kind === "index") {
    return name.indexes.reduce((array, at) => follow(array, indexStep(context, arrayShapeOf(array), at, text)), prefix);
  }
  if (name.kind === "slice") {
    const extent = extentOfBounds(context, boundsOf(context, name.range), name.range.span);
    return follow(prefix, sliceStep(context, arrayShapeOf(prefix), extent, text, name.range.span));
  }
  const { shape } = prefix;
  if (shape.kind !== "record") throw new Error(`a ${shape.kind} has no fields`);
  const step: Step = {
    shape: shape.fields[name.position],
    get: (whole) => expect(whole, "record").fields[name.position],
    put: (whole, part) => ({ kind: "record", fields: expect(whole, "record").fields.with(name.position, part) }),
  };
  return follow(prefix, step, `.${shape.names[name.position]}`);
}

export function meaningOf(context: Context, name: Expression): Meaning {
  if (name.kind === "reference") return referenced(context, name);
  if (name.kind === "field" || name.kind === "index" || name.kind === "slice") return partOf(context, name);
  const value = context.evaluate(name);
  return { value, shape: completed(shapeOfType(context, name.type, name.span), value) };
}

export function placeOf(context: Context, name: Expression): Place {
  const meaning = meaningOf(context, name);
  if (!isPlace(meaning)) throw unsupported(`${textOf(name.span)} as a target`, name.span);
  return meaning;
}

/** A signal reads as it was when the process woke, whatever was assigned to it since. */
export function read({ thread }: Context, meaning: Meaning): Value {
  if (!isPlace(meaning)) return meaning.value;
  return meaning.get(meaning.cell.class === "signal" ? meaning.cell.current : thread.valueOf(meaning.cell));
}

export function write({ thread }: Context, place: Place, value: Value): void {
  thread.assign(place.cell, place.put(thread.valueOf(place.cell), value));
}
