/** Logic on bits and vectors of bits, clock edges, and conversions between the kinds of bit. */
import {
  all,
  allOnes,
  and,
  bitwise,
  eq,
  FALSE,
  indicator,
  ONE,
  isConstant,
  ite,
  not,
  or,
  some,
  sub,
  xor,
  ZERO,
  ne,
  type BitOperator,
  type Term,
} from "../../logic/index.js";
import { twoValued } from "../code/assignments.js";
import { passes } from "../code/checks.js";
import { termOf, vectorOf } from "../values/columns.js";
import { equal } from "../values/compare.js";
import { downToZero, fromOne } from "../values/extent.js";
import { parity } from "../values/gray.js";
import { aligned, definite, numberOf, singleBits, tidy } from "../values/parts.js";
import { asVector, scalar, type Extent, type Host, type Part, type Value, type Vector } from "../values/value.js";
import type { Family, Operation } from "./operation.js";

const GATES = { and, or, xor } as const;
type Gate = keyof typeof GATES;

/** A reduction of a vector up to this wide is spelt out bit by bit. */
const MAX_SPELT_OUT = 64n;

const SAME_BITS = /^to_(bit|stdulogic|bitvector|stdlogicvector|stdulogicvector|x01|x01z|ux01|01)$/;

function gateOf(name: string): { gate: Gate; inverted: boolean } | undefined {
  const match = /^(n?)(and|or|xor)$/.exec(name.replace("_reduce", "").replace("xnor", "nxor"));
  return match ? { gate: match[2] as Gate, inverted: match[1] === "n" } : undefined;
}

/** Each package has its own habit. */
function resultExtent(operation: Operation, operand: Extent): Extent {
  if (operation.package === "implicit") return operand;
  return (operation.package === "std_logic_1164" ? fromOne : downToZero)(operand.length);
}

const complement = (host: Host, parts: readonly Part[]): Part[] =>
  definite(host, parts).map(({ width, bits }) => ({
    width,
    bits: width === ONE ? indicator(eq(bits, ZERO)) : sub(allOnes(width), bits),
  }));

function reduction(host: Host, gate: Gate, { parts, extent }: Vector): Term {
  const runs = definite(host, parts);
  if (gate === "and") return all(runs.map(({ width, bits }) => eq(bits, allOnes(width))));
  if (gate === "or") return some(runs.map(({ bits }) => ne(bits, ZERO)));
  if (!isConstant(extent.length) || extent.length.value > MAX_SPELT_OUT)
    return parity(numberOf(host, runs), extent.length);
  return xor(...definite(host, singleBits(host.statics, runs)).map(({ bits }) => ne(bits, ZERO)));
}

function combined(host: Host, gate: Gate, a: Vector, b: Vector): Part[] {
  const operator: BitOperator = `bit${gate}`;
  const [left, right] = [definite(host, a.parts), definite(host, b.parts)];
  const { length } = a.extent;
  // Whole numbers first, since the parts of `x xor (x srl 1)` do not show that it is a Gray code.
  const whole = bitwise(operator, numberOf(host, left), numberOf(host, right), length);
  if (whole.op !== operator) return [{ width: length, bits: whole }];
  return aligned(host.statics, left, right).map(([x, y]) => ({
    width: x.width,
    bits: bitwise(operator, numberOf(host, [x]), numberOf(host, [y]), x.width),
  }));
}

function vectorGate(operation: Operation, gate: Gate, inverted: boolean): Value {
  const { context, call, operands } = operation;
  const { design } = context;
  const { extent } = asVector(operands[operands[0].kind === "vector" ? 0 : 1]);
  const [a, b] = operands.map((operand) =>
    operand.kind === "vector" ? operand : vectorOf(extent, ite(termOf(design, operand), allOnes(extent.length), ZERO)),
  );
  const fits = passes(
    context,
    "length",
    `lengths of the operands of ${operation.name}`,
    call.span,
    eq(a.extent.length, b.extent.length),
  );
  const parts = fits ? combined(design, gate, a, b) : a.parts;
  return {
    kind: "vector",
    extent: resultExtent(operation, extent),
    parts: tidy(inverted ? complement(design, parts) : parts),
  };
}

function gateOperation(operation: Operation, gate: Gate, inverted: boolean): Value {
  const {
    context: { design },
    operands,
  } = operation;
  if (operands.length === 2 && operands.some(({ kind }) => kind === "vector"))
    return vectorGate(operation, gate, inverted);
  const result =
    operands.length === 1
      ? reduction(design, gate, asVector(operands[0]))
      : GATES[gate](...operands.map((operand) => termOf(design, operand)));
  return scalar(inverted ? not(result) : result);
}

function sameBits({ context: { design }, name, operands: [operand] }: Operation): Value {
  const value = name.startsWith("to_std") ? operand : twoValued(design, operand);
  if (value.kind !== "vector" || name === "to_01") return value;
  return { ...value, extent: (name.endsWith("vector") ? downToZero : fromOne)(value.extent.length) };
}

export const logicOperation: Family = (operation) => {
  const {
    context: { design },
    call,
    name,
    operands,
  } = operation;
  const [operand] = operands;
  const gate = gateOf(name);
  if (gate) return gateOperation(operation, gate.gate, gate.inverted);
  if (SAME_BITS.test(name) && operation.types[0].kind !== "integer") return sameBits(operation);
  switch (name) {
    case "not":
      if (operand.kind !== "vector") return scalar(not(termOf(design, operand)));
      return {
        kind: "vector",
        extent: resultExtent(operation, operand.extent),
        parts: complement(design, operand.parts),
      };
    case "??":
      return scalar(termOf(design, operand));
    case "rising_edge":
    case "falling_edge": {
      const level = termOf(design, operand);
      return scalar(and(design.event(level, call.span), name === "rising_edge" ? level : not(level)));
    }
    case "is_x":
      return scalar(FALSE);
    case "std_match":
      return scalar(equal(design, operand, operands[1], true));
    default:
      return undefined;
  }
};
