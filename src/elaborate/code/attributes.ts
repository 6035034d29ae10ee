import { unsupported } from "../../diagnostics/diagnostic.js";
import { bool, int, not, offset, type Term } from "../../logic/index.js";
import type { Attribute, Expression, Type } from "../../vhdl/typed/index.js";
import { termOf } from "../values/columns.js";
import { covers, highOf, lowOf } from "../values/extent.js";
import { positionOf, valueAtPosition } from "../values/shape.js";
import { isBitType, scalar, type Value } from "../values/value.js";
import { stringValue } from "./aggregates.js";
import { demand } from "./checks.js";
import type { Context } from "./context.js";
import { BOUND_ATTRIBUTES } from "./staticness.js";
import { boundsOfPrefix, extentOfBounds } from "./subtypes.js";

/** A string of that text. */
export function textValue(context: Context, text: string, { type, span }: Expression): Value {
  return stringValue(context, {
    kind: "string",
    type,
    span,
    positions: [...text].map((character) => character.charCodeAt(0)),
  });
}

/** What `'image` gives for a constant. */
export function imageOf(type: Type, value: Value, at: Expression): string {
  const position = value.kind === "scalar" || value.kind === "metavalue" ? positionOf(type, value) : undefined;
  if (position?.op !== "const" || type.kind === "physical")
    throw unsupported("the text of a value that is no constant", at.span);
  if (type.kind !== "enumeration") return `${position.value}`;
  const literal = type.literals[Number(position.value)];
  return literal.startsWith("'") ? literal : literal.toLowerCase();
}

function boundAttribute(context: Context, { name, prefix, dimension, type, span }: Attribute): Value {
  const bounds = boundsOfPrefix(context, prefix, dimension, span);
  if (name === "ascending") return scalar(bool(!bounds.descending));
  if (name === "length") return scalar(extentOfBounds(context, bounds, span).length);
  const ends: Record<string, Term> = {
    left: bounds.left,
    right: bounds.right,
    low: lowOf(bounds),
    high: highOf(bounds),
  };
  return valueAtPosition(type, ends[name]);
}

function signalAttribute(context: Context, attribute: Attribute, signal: Expression): Value {
  const { name, span } = attribute;
  if (!isBitType(signal.type) || attribute.argument) {
    throw unsupported(`'${name} other than as the edge of a single bit`, span, "use rising_edge or falling_edge");
  }
  const level = termOf(context.design, context.evaluate(signal));
  // With two levels, the last value of a bit that has changed is the other one.
  if (name === "last_value") return scalar(not(level));
  const event = context.design.event(level, span);
  return scalar(name === "event" ? event : not(event));
}

function positionAttribute(context: Context, attribute: Attribute, argument: Expression): Value {
  const { name, prefix, type, span } = attribute;
  const value = context.evaluate(argument);
  const position = positionOf(argument.type, value);
  if (name === "image") {
    const { statics } = context.design;
    // A generic of an enumeration type has few values, so each can have a case.
    const splits = argument.type.kind === "enumeration" && position.op !== "const" && statics.isStatic(position);
    const known = splits ? valueAtPosition(argument.type, int(statics.constantOf(position))) : value;
    return textValue(context, imageOf(argument.type, known, attribute), attribute);
  }
  if (name === "pos") return scalar(position);
  const bounds = boundsOfPrefix(context, prefix, 0, span);
  const right = bounds.descending ? -1 : 1;
  const moves: Record<string, number> = { val: 0, succ: 1, pred: -1, rightof: right, leftof: -right };
  if (!(name in moves)) throw unsupported(`the attribute '${name}`, span);
  const moved = offset(position, moves[name]);
  const all =
    type.kind === "enumeration" ? { left: int(0), right: int(type.literals.length - 1), descending: false } : undefined;
  if (all) demand(context, "range", `range of ${type.name}'${name}`, span, covers(all, moved));
  if (type.predefined === "std_ulogic" && moved.op !== "const")
    throw unsupported(`std_ulogic'${name} of a signal`, span);
  return valueAtPosition(type, moved);
}

export function attributeValue(context: Context, attribute: Attribute): Value {
  const { name, prefix, argument, span } = attribute;
  if (BOUND_ATTRIBUTES.has(name) && attribute.type.kind !== "real") return boundAttribute(context, attribute);
  if (["event", "stable", "last_value"].includes(name) && prefix.kind !== "subtype")
    return signalAttribute(context, attribute, prefix);
  if (argument) return positionAttribute(context, attribute, argument);
  throw unsupported(`the attribute '${name}`, span);
}
