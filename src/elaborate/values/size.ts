/** A few lines that double a type or a value again and again would fill the memory. */
import type { Span } from "../../diagnostics/source.js";
import { isConstant, MAX_BITS } from "../../logic/index.js";
import { beyondLimit, LIMITS } from "../limits.js";
import type { Shape, Value } from "./value.js";

/** A longer array is a memory even if no signal addresses it. */
export const MAX_LIST = 256n;

const leafCounts = new WeakMap<Shape, number>();

function leafCount(shape: Shape): number {
  if (shape.kind === "scalar" || (shape.kind === "array" && shape.isVector)) return 1;
  if (shape.kind === "array") {
    const length = shape.extent?.length;
    return (
      leafCount(shape.element) * (length && isConstant(length) && length.value <= MAX_LIST ? Number(length.value) : 1)
    );
  }
  const count = leafCounts.get(shape) ?? shape.fields.reduce((sum, field) => sum + leafCount(field), 0);
  leafCounts.set(shape, count);
  return count;
}

export function limitedShape(shape: Shape, span: Span | undefined): Shape {
  if (leafCount(shape) <= LIMITS.leaves) return shape;
  throw beyondLimit(`the number of fields and elements in ${shape.type.name}`, LIMITS.leaves, span);
}

export function limitedValue(value: Value, span: Span): Value {
  const parts = value.kind === "vector" ? value.parts : [];
  if ((value.kind === "list" ? value.items : parts).length > LIMITS.elements)
    throw beyondLimit("the number of elements of this array", LIMITS.elements, span);
  if (parts.some(({ bits }) => typeof bits !== "string" && bits.value >> MAX_BITS > 0n))
    throw beyondLimit("the number of bits of this value", Number(MAX_BITS), span);
  return value;
}
