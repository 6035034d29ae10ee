/** Arithmetic on integers and physical values. */
import { unsupported } from "../../diagnostics/diagnostic.js";
import {
  abs,
  add,
  exponentOf,
  int,
  isConstant,
  ite,
  eq,
  le,
  mod,
  mul,
  ne,
  neg,
  ONE,
  pow2,
  rem,
  sub,
  truncatedDiv,
  ZERO,
  type Term,
} from "../../logic/index.js";
import { demand, demandOf, watchOverflow } from "../code/checks.js";
import { isLiteral } from "../code/staticness.js";
import { expect, scalar } from "../values/value.js";
import type { Family, Operation } from "./operation.js";

/** Any base but 0 and 1 is beyond `integer` long before this. */
const MAX_EXPONENT = 256n;

export const DIVISIONS: Readonly<Record<string, (a: Term, b: Term) => Term>> = { "/": truncatedDiv, mod, rem };

export function divide({ context, call, name }: Operation, a: Term, b: Term): Term {
  demandOf(context, b, "division", "division by zero", call.span, ne(b, ZERO));
  return DIVISIONS[name](a, b);
}

function raised(base: Term, exponent: bigint): Term {
  if (exponent <= 0n) return ONE;
  const half = raised(base, exponent / 2n);
  return mul(mul(half, half), exponent % 2n === 1n ? base : ONE);
}

function power({ context, call }: Operation, base: Term, exponent: Term): Term {
  const { statics } = context.design;
  demand(context, "range", "range of an exponent", call.span, le(ZERO, exponent));
  const bits = exponentOf(base);
  if (bits) return pow2(mul(bits, exponent));
  if (base === ZERO) return ite(le(exponent, ZERO), ONE, ZERO);
  if (base === ONE || base === neg(ONE)) return ite(eq(mod(exponent, int(2)), ZERO), ONE, base);
  const { min, max } = statics.estimate(exponent);
  if (isConstant(base) && typeof max === "bigint" && max <= MAX_EXPONENT && min !== max) {
    const values = Array.from({ length: Number(max) + 1 }, (_, i) => BigInt(i));
    return values.reduce((rest, value) => ite(eq(exponent, int(value)), raised(base, value), rest), ONE);
  }
  if (!statics.isStatic(exponent))
    throw unsupported("a power whose exponent is a signal, with a base that is no power of two", call.span);
  // Beyond that the result overflows whatever the exponent is, so one case serves for all of them.
  const huge = (base.min > 1 || base.max < -1) && statics.decide(le(int(MAX_EXPONENT), exponent));
  return raised(base, huge ? MAX_EXPONENT : statics.constantOf(exponent));
}

function compute(operation: Operation, a: Term, b: Term | undefined): Term | undefined {
  const { name } = operation;
  if (!b) return name === "-" ? neg(a) : name === "abs" ? abs(a) : name === "+" ? a : undefined;
  if (name in DIVISIONS) return divide(operation, a, b);
  if (name === "**") return power(operation, a, b);
  return name === "+" ? add(a, b) : name === "-" ? sub(a, b) : name === "*" ? mul(a, b) : undefined;
}

export const integerOperation: Family = (operation) => {
  const { context, call, types, operands } = operation;
  if (operation.package !== "implicit" || !types.every(({ kind }) => kind === "integer" || kind === "physical"))
    return undefined;
  const [a, b] = operands.map((operand) => expect(operand, "scalar").term);
  const result = compute(operation, a, b);
  if (result && call.type.kind === "integer" && !isLiteral(call)) watchOverflow(context, result, call.span);
  return result && scalar(result);
};
