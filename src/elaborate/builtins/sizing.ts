/** Conversions between integers and vectors, and changes of width. */
import { unsupported } from "../../diagnostics/diagnostic.js";
import {
  bitlen,
  indicator,
  int,
  ite,
  le,
  eq,
  maximum,
  offset,
  ONE,
  reverse,
  sub,
  allOnes,
  ZERO,
  type Term,
} from "../../logic/index.js";
import { watchOverflow } from "../code/checks.js";
import { termOf } from "../values/columns.js";
import { indexFromLeft, indexFromRight } from "../values/extent.js";
import { extract } from "../values/parts.js";
import { asVector, scalar, type Value } from "../values/value.js";
import { fitted, operandOf, partsVector, signOf, valueOf } from "./numbers.js";
import type { Family, Operation } from "./operation.js";

const TO_WIDTH =
  /^(resize|to_unsigned|to_signed|to_stdu?logicvector|conv_unsigned|conv_signed|conv_std_logic_vector|ext|sxt)$/;

function sizeOf({ context: { design }, call, operands: [, size] }: Operation): Term {
  if (size.kind === "vector") return size.extent.length;
  const width = termOf(design, size);
  if (!design.statics.isStatic(width)) throw unsupported("a width that depends on a signal", call.span);
  return design.statics.resolve(maximum(width, ZERO));
}

function resized(operation: Operation): Value {
  const {
    context: { design },
    name,
  } = operation;
  const width = sizeOf(operation);
  const given = operandOf(operation, 0);
  const operand = name === "sxt" ? { ...given, signed: true } : given;
  // `resize` keeps the sign of a signed number that it shortens. The Synopsys functions just drop bits.
  const keepsSign = name === "resize" && operand.kind === "bits" && operand.signed;
  if (!keepsSign || design.statics.decide(le(operand.width, width)) || !design.statics.decide(le(ONE, width))) {
    return partsVector(width, fitted(design, operand, width));
  }
  const low = extract(design, operand.parts, ZERO, offset(width, -1));
  return partsVector(width, [...low, { width: ONE, bits: indicator(signOf(design, operand)) }]);
}

function found({ context: { design }, name, operands }: Operation): Value {
  const { extent } = asVector(operands[0]);
  const bits = termOf(design, operands[0]);
  const matches = ite(termOf(design, operands[1]), bits, sub(allOnes(extent.length), bits));
  const index =
    name === "find_leftmost"
      ? indexFromRight(extent, offset(bitlen(matches), -1))
      : indexFromLeft(extent, offset(bitlen(reverse(matches, extent.length)), -1));
  return scalar(ite(eq(matches, ZERO), int(-1), index));
}

export const sizingOperation: Family = (operation) => {
  const { context, call, name } = operation;
  if (TO_WIDTH.test(name)) return resized(operation);
  if (name === "find_leftmost" || name === "find_rightmost") return found(operation);
  if (name !== "to_integer" && name !== "conv_integer") return undefined;
  const value = valueOf(context.design, operandOf(operation, 0));
  watchOverflow(context, value, call.span);
  return scalar(value);
};
