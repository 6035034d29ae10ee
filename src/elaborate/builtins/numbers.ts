/** Vectors as unsigned or two's complement numbers. */
import {
  add,
  allOnes,
  FALSE,
  bitAt,
  ge,
  ite,
  le,
  lt,
  mod,
  neg,
  offset,
  ONE,
  pow2,
  signedValue,
  sub,
  within,
  ZERO,
  indicator,
  type Term,
} from "../../logic/index.js";
import type { Type } from "../../vhdl/typed/index.js";
import { termOf, vectorOf } from "../values/columns.js";
import { downToZero } from "../values/extent.js";
import { definite, extract, numberOf, tidy } from "../values/parts.js";
import type { Host, Part, Value, Vector } from "../values/value.js";
import type { Operation } from "./operation.js";

/** An operand of arithmetic. A single bit is a vector of width 1. */
export type Operand =
  | { readonly kind: "integer"; readonly value: Term }
  | { readonly kind: "bits"; readonly parts: readonly Part[]; readonly width: Term; readonly signed: boolean };

export type Bits = Extract<Operand, { kind: "bits" }>;

export const isSignedType = (operation: Operation, type: Type): boolean =>
  type.kind === "array" && (type.predefined === "signed" || operation.package === "std_logic_signed");

export function operandOf(operation: Operation, at: number): Operand {
  const { design } = operation.context;
  const [value, type]: [Value, Type] = [operation.operands[at], operation.types[at]];
  if (value.kind === "vector") {
    return {
      kind: "bits",
      parts: definite(design, value.parts),
      width: value.extent.length,
      signed: isSignedType(operation, type),
    };
  }
  const term = termOf(design, value);
  return term.sort === "bool"
    ? { kind: "bits", parts: [{ width: ONE, bits: indicator(term) }], width: ONE, signed: false }
    : { kind: "integer", value: term };
}

export function valueOf(host: Host, operand: Operand): Term {
  if (operand.kind === "integer") return operand.value;
  const bits = numberOf(host, operand.parts);
  return operand.signed ? signedValue(bits, operand.width) : bits;
}

export const numberVector = (width: Term, bits: Term): Vector => vectorOf(downToZero(width), bits);
export const partsVector = (width: Term, parts: readonly Part[]): Vector => ({
  kind: "vector",
  extent: downToZero(width),
  parts: tidy(parts),
});

/** The low `width` bits of an integer in two's complement. */
export function wrapped(host: Host, value: Term, width: Term): Term {
  const modulus = pow2(width);
  const { statics } = host;
  if (statics.proves(within(value, ZERO, allOnes(width)))) return value;
  if (statics.proves(within(value, neg(modulus), allOnes(width))))
    return ite(lt(value, ZERO), add(value, modulus), value);
  return mod(value, modulus);
}

/** The sum or difference of two numbers in `[0, 2**width]`, the first below that end, wrapped to the width. */
export function wrappedSum(a: Term, b: Term, subtract: boolean, width: Term): Term {
  const modulus = pow2(width);
  const exact = subtract ? sub(a, b) : add(a, b);
  return subtract
    ? ite(lt(exact, ZERO), add(exact, modulus), exact)
    : ite(ge(exact, modulus), sub(exact, modulus), exact);
}

export function signOf(host: Host, { parts, width }: Pick<Bits, "parts" | "width">): Term {
  if (!host.statics.decide(le(ONE, width))) return FALSE;
  return bitAt(numberOf(host, extract(host, parts, offset(width, -1), ONE)), ZERO, ONE);
}

/** The low `width` bits of an operand, which is extended by its sign where it has one. */
export function fitted(host: Host, operand: Operand, width: Term): Part[] {
  if (operand.kind === "integer") return [{ width, bits: wrapped(host, operand.value, width) }];
  const { statics } = host;
  if (width === operand.width) return [...operand.parts];
  if (statics.proves(le(width, operand.width)) || !statics.decide(le(operand.width, width)))
    return extract(host, operand.parts, ZERO, width);
  const extra = sub(width, operand.width);
  return [
    ...operand.parts,
    { width: extra, bits: operand.signed ? ite(signOf(host, operand), allOnes(extra), ZERO) : ZERO },
  ];
}
