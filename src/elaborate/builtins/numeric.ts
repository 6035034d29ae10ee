/** Arithmetic and comparison in `numeric_std`, its relatives, and the Synopsys packages. */
import {
  abs,
  add,
  all,
  and,
  eq,
  FALSE,
  ite,
  le,
  lt,
  maximum,
  minimum,
  mul,
  neg,
  not,
  offset,
  ONE,
  or,
  pow2,
  signedValue,
  within,
  ZERO,
  type Term,
} from "../../logic/index.js";
import { demand } from "../code/checks.js";
import { isAPowerOfTwo } from "../generics/closed-form.js";
import { bitsEqual } from "../values/compare.js";
import { numberOf } from "../values/parts.js";
import { asVector, scalar, type Host, type Value } from "../values/value.js";
import { divide, DIVISIONS } from "./integers.js";
import { fitted, numberVector, operandOf, valueOf, wrapped, wrappedSum, type Bits, type Operand } from "./numbers.js";
import { relation, type Family, type Operation } from "./operation.js";

const isSynopsys = (operation: Operation): boolean => operation.package.startsWith("std_logic_");

/** In `numeric_bit` the matching relations are just the ordinary ones. */
const isMatching = (operation: Operation): boolean =>
  operation.name.startsWith("?") && operation.package !== "numeric_bit";

/** The operands that are vectors. A single bit has no say in the width of a result. */
const vectorsOf = (operation: Operation, operands: readonly Operand[]): Bits[] =>
  operands.filter((operand, i): operand is Bits => operand.kind === "bits" && operation.types[i].kind === "array");

/** Beside a signed vector, an unsigned one needs a bit for its sign. */
function widthsOf(vectors: readonly Bits[]): Term[] {
  return vectors.map(({ width, signed }) =>
    !signed && vectors.some((other) => other.signed) ? offset(width, 1) : width,
  );
}

function widest({ statics }: Host, widths: readonly Term[]): Term {
  return widths.reduce((a, b) => (statics.proves(le(a, b)) ? b : statics.resolve(maximum(a, b))));
}

function sum(host: Host, a: Operand, b: Operand, subtract: boolean, width: Term): Term {
  const bitsOf = (operand: Operand): Term => numberOf(host, fitted(host, operand, width));
  if (a.kind === "integer" && !subtract) return sum(host, b, a, false, width);
  if (b.kind === "integer") {
    // Adding 1 is the common case, and stays plain even where the vector may be null.
    if (host.statics.proves(within(b.value, ZERO, pow2(width)))) return wrappedSum(bitsOf(a), b.value, subtract, width);
    if (host.statics.proves(within(neg(b.value), ZERO, pow2(width))))
      return wrappedSum(bitsOf(a), neg(b.value), !subtract, width);
  }
  return wrappedSum(bitsOf(a), bitsOf(b), subtract, width);
}

/** An integer that is converted to a vector of `width` bits before it is used. */
function truncated(host: Host, operand: Operand, width: Term, signed: boolean): Term {
  if (operand.kind === "bits") return valueOf(host, operand);
  const half = pow2(offset(width, -1));
  if (signed && host.statics.proves(and(le(ONE, width), within(operand.value, neg(half), offset(half, -1)))))
    return operand.value;
  const bits = wrapped(host, operand.value, width);
  return signed ? signedValue(bits, width) : bits;
}

/** IEEE's code for `natural rem unsigned` fails unless the natural fits the vector. */
function checkDividend({ context, call, package: origin }: Operation, dividend: Term, width: Term): void {
  const fits = and(le(ONE, width), lt(dividend, pow2(width)));
  if (origin !== "numeric_bit") demand(context, "length", "length of the dividend of rem", call.span, fits);
}

/** The bits of a signed quotient or remainder with an integer, which IEEE's code makes as wide as both need, and cuts. */
function besideInteger(
  { context: { design }, name }: Operation,
  a: Operand,
  b: Operand,
  exact: Term,
  width: Term,
): Term {
  const half = pow2(offset(width, -1));
  if (name === "/" && b.kind === "integer") return ite(lt(b.value, half), wrapped(design, exact, width), ZERO);
  // The least number of that greater width has no opposite, and stays negative.
  const overflows =
    name === "/" && a.kind === "integer"
      ? and(eq(valueOf(design, b), neg(ONE)), le(half, exact), isAPowerOfTwo(exact))
      : FALSE;
  const cut = wrapped(design, exact, offset(width, -1));
  return ite(or(lt(exact, ZERO), overflows), add(cut, half), cut);
}

function arithmetic(operation: Operation, a: Operand, b: Operand): Value | undefined {
  const {
    context: { design },
    name,
  } = operation;
  const vectors = vectorsOf(operation, [a, b]);
  const widths = widthsOf(vectors);
  const signed = vectors.some((vector) => vector.signed);
  const anyNull =
    widths.length === 2 &&
    widths[0] !== widths[1] &&
    !isSynopsys(operation) &&
    widths.some((width) => design.statics.decide(le(width, ZERO)));
  if (anyNull) return numberVector(ZERO, ZERO);
  if (name === "+" || name === "-") {
    const width = widest(design, widths);
    return numberVector(width, sum(design, a, b, name === "-", width));
  }
  if (name === "*") {
    const width = add(widths[0], widths[1] ?? widths[0]);
    const product = mul(truncated(design, a, widths[0], signed), truncated(design, b, widths[0], signed));
    return numberVector(width, signed ? ite(lt(product, ZERO), add(product, pow2(width)), product) : product);
  }
  if (name === "minimum" || name === "maximum") {
    const width = widest(design, widths);
    const [x, y] = [a, b].map((operand) => truncated(design, operand, width, signed));
    const result = name === "minimum" ? minimum(x, y) : maximum(x, y);
    return numberVector(width, signed ? wrapped(design, result, width) : result);
  }
  if (!(name in DIVISIONS)) return undefined;
  const width = name === "/" ? widths[0] : widths[widths.length - 1];
  const result = divide(operation, valueOf(design, a), valueOf(design, b));
  if (a.kind === "integer" && !signed && name === "rem") checkDividend(operation, a.value, width);
  const isMixed = signed && vectors.length === 1;
  return numberVector(width, isMixed ? besideInteger(operation, a, b, result, width) : wrapped(design, result, width));
}

function comparison(operation: Operation, a: Operand, b: Operand): Term | undefined {
  const {
    context: { design },
    name,
    operands,
  } = operation;
  const vectors = vectorsOf(operation, [a, b]);
  const [first] = vectors;
  // The matching relations cut an integer to the width of the vector. So do the Synopsys packages, with a sign bit.
  const number = (operand: Operand): Term => {
    if (isMatching(operation)) return truncated(design, operand, first.width, first.signed);
    if (!isSynopsys(operation)) return valueOf(design, operand);
    return truncated(design, operand, first.signed ? first.width : offset(first.width, 1), true);
  };
  const alike = vectors.length === 2 && first.width === vectors[1].width && first.signed === vectors[1].signed;
  const same = (x: Operand, y: Operand): Term => {
    if (alike && name.startsWith("?"))
      return bitsEqual(design, asVector(operands[0]).parts, asVector(operands[1]).parts, true);
    return alike ? bitsEqual(design, first.parts, vectors[1].parts) : eq(number(x), number(y));
  };
  const holds = relation(name, a, b, same, (x, y) => lt(number(x), number(y)));
  if (!holds || isSynopsys(operation)) return holds;
  // Every comparison with a null vector is false, but for `/=`.
  const present = design.statics.simplify(all(vectors.map(({ width }) => le(ONE, width))));
  return name.endsWith("/=") ? or(not(present), holds) : and(present, holds);
}

function unary({ context: { design }, name }: Operation, operand: Operand): Value | undefined {
  if (operand.kind !== "bits") return undefined;
  const { width, parts } = operand;
  const bits = numberOf(design, parts);
  if (name === "abs") return numberVector(width, abs(valueOf(design, operand)));
  return name === "+"
    ? numberVector(width, bits)
    : name === "-"
      ? numberVector(width, wrappedSum(ZERO, bits, true, width))
      : undefined;
}

export const numericOperation: Family = (operation) => {
  if (operation.package === "implicit" || !/^(\??[<>=/]+|[-+*]|mod|rem|abs|minimum|maximum)$/.test(operation.name))
    return undefined;
  const [a, b] = operation.operands.map((_, i) => operandOf(operation, i));
  if (!b) return unary(operation, a);
  const isNull = ({ width }: Bits): boolean => operation.context.design.statics.decide(le(width, ZERO));
  if (isMatching(operation) && vectorsOf(operation, [a, b]).some(isNull)) return { kind: "metavalue", literal: "X" };
  const holds = comparison(operation, a, b);
  return holds ? scalar(holds) : arithmetic(operation, a, b);
};
