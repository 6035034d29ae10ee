import { unsupported } from "../../diagnostics/diagnostic.js";
import type { Span } from "../../diagnostics/source.js";
import { add, eq, ONE, ZERO } from "../../logic/index.js";
import type { ArrayAggregate, Assignment, Expression } from "../../vhdl/typed/index.js";
import { elementAt, sliceOf } from "../values/arrays.js";
import { termOf } from "../values/columns.js";
import { extentFrom, indexFromLeft } from "../values/extent.js";
import { definite } from "../values/parts.js";
import { constrained } from "../values/shape.js";
import { asArray, expect, scalar, type Host, type Value } from "../values/value.js";
import { conform, passes } from "./checks.js";
import type { Context } from "./context.js";
import { placeOf, write } from "./names.js";
import type { Place } from "./scope.js";

/** Once hardware holds a metavalue, it is some level, and no longer a pattern. */
export function twoValued(host: Host, value: Value): Value {
  switch (value.kind) {
    case "metavalue":
      return scalar(termOf(host, value));
    case "vector":
      return value.parts.some(({ bits }) => typeof bits === "string")
        ? { ...value, parts: definite(host, value.parts) }
        : value;
    case "list":
      return { ...value, items: value.items.map((item) => twoValued(host, item)) };
    case "record":
      return { ...value, fields: value.fields.map((field) => twoValued(host, field)) };
    default:
      return value;
  }
}

export function assignTo(context: Context, place: Place, value: Value, span: Span): void {
  const fitted = conform(context, value, place.shape, place.name, span);
  const { assignments } = context.thread;
  assignments.set(place.cell, (assignments.get(place.cell) ?? new Map<Span, string>()).set(span, place.name));
  write(context, place, context.scope.isStatic ? fitted : twoValued(context.design, fitted));
}

function distributeArray(context: Context, target: ArrayAggregate, value: Value, span: Span): void {
  if (target.elements.some(({ choices }) => choices.length > 0)) {
    throw unsupported("an array aggregate with choices as a target", target.span, "list the targets in order");
  }
  const array = asArray(value);
  const places = target.elements.map((element) => placeOf(context, element.value));
  const lengths = places.map(({ shape }, i) =>
    target.elements[i].spliced && shape.kind === "array" ? constrained(shape).length : ONE,
  );
  if (!passes(context, "length", "length of an aggregate", span, eq(add(...lengths), array.extent.length))) return;
  let distance = ZERO;
  places.forEach((place, i) => {
    const left = indexFromLeft(array.extent, distance);
    const part = target.elements[i].spliced
      ? sliceOf(context.design, array, extentFrom(left, lengths[i], array.extent.descending))
      : elementAt(context.design, array, left);
    assignTo(context, place, part, span);
    distance = add(distance, lengths[i]);
  });
}

function distribute(context: Context, target: Expression, value: Value, span: Span): void {
  if (target.kind === "arrayAggregate") return distributeArray(context, target, value, span);
  if (target.kind !== "recordAggregate") return assignTo(context, placeOf(context, target), value, span);
  target.fields.forEach((field, i) => distribute(context, field, expect(value, "record").fields[i], span));
}

export function executeAssignment(context: Context, { target, value, span }: Assignment): void {
  if (target.kind === "arrayAggregate" || target.kind === "recordAggregate") {
    return distribute(context, target, context.evaluate(value), span);
  }
  const place = placeOf(context, target);
  assignTo(context, place, context.evaluate(value, place.shape), span);
}
