/** Arithmetic and comparison in `numeric_std`, its relatives, and the Synopsys packages. */
import {
  abs,
  add,
  all,
  and,
  eq,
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
import { bitsEqual } from "../values/compare.js";
import { numberOf } from "../values/parts.js";
import { asVector, scalar, type Host, type Value } from "../values/value.js";
import { divide, DIVISIONS } from "./integers.js";
import { fitted, numberVector, operandOf, valueOf, wrapped, wrappedSum, type Bits, type Operand } from "./numbers.js";
import { relation, type Family, type Operation } from "./operation.js";

const isSynopsys = (operation: Operation): boolean => operation.package.startsWith("std_logic_");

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
  if (!signed || vectors.length === 2) return numberVector(width, wrapped(design, result, width));
  // Beside an integer the operation is made at a greater width, and the result keeps its sign when it is cut.
  const cut = wrapped(design, result, offset(width, -1));
  const exact = name === "/" && a.kind === "bits";
  return numberVector(
    width,
    exact ? wrapped(design, result, width) : ite(lt(result, ZERO), add(cut, pow2(offset(width, -1))), cut),
  );
}

function comparison(operation: Operation, a: Operand, b: Operand): Term | undefined {
  const {
    context: { design },
    name,
    operands,
  } = operation;
  const vectors = vectorsOf(operation, [a, b]);
  const [first] = vectors;
  // The Synopsys packages cut an integer to the width of the vector, with a sign bit.
  const number = (operand: Operand): Term =>
    isSynopsys(operation)
      ? truncated(design, operand, first.signed ? first.width : offset(first.width, 1), true)
      : valueOf(design, operand);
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
  const holds = comparison(operation, a, b);
  return holds ? scalar(holds) : arithmetic(operation, a, b);
};
