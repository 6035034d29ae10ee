/** Shifts and rotations. */
import {
  add,
  allOnes,
  div,
  eq,
  FALSE,
  int,
  isConstant,
  ite,
  le,
  lt,
  minimum,
  mod,
  mul,
  neg,
  ONE,
  pow2,
  sub,
  ZERO,
  bitAt,
  type Term,
} from "../../logic/index.js";
import { demand } from "../code/checks.js";
import { downToZero, fromOne } from "../values/extent.js";
import { merge } from "../values/merge.js";
import { definite, extract, numberOf, tidy } from "../values/parts.js";
import { asVector, type Host, type Part, type Vector } from "../values/value.js";
import { isSignedType, operandOf, signOf, valueOf } from "./numbers.js";
import type { Family, Operation } from "./operation.js";

/** A vector up to this wide is multiplexed, count by count, where a signal gives the count. */
const MAX_MULTIPLEXED = 128n;

const LEFTWARD = ["sll", "sla", "rol", "shift_left", "rotate_left", "shl"];
const RIGHTWARD = ["srl", "sra", "ror", "shift_right", "rotate_right", "shr"];

/** `fill` is the bit that is shifted in; a rotation has none. */
interface Shift {
  readonly left: boolean;
  readonly fill?: Term;
}

function byStaticCount(host: Host, { parts, extent: { length } }: Vector, { left, fill }: Shift, count: Term): Part[] {
  const { statics } = host;
  const distance = statics.resolve(
    fill ? minimum(count, length) : statics.decide(lt(count, length)) ? count : mod(count, length),
  );
  const rest = sub(length, distance);
  const [kept, lost] = left
    ? [extract(host, parts, ZERO, rest), () => extract(host, parts, rest, distance)]
    : [extract(host, parts, distance, rest), () => extract(host, parts, ZERO, distance)];
  const entering = fill ? [{ width: distance, bits: ite(fill, allOnes(distance), ZERO) }] : lost();
  return tidy(left ? [...entering, ...kept] : [...kept, ...entering]);
}

function byArithmetic(bits: Term, width: Term, { left, fill }: Shift, count: Term): Term {
  const distance = fill ? minimum(count, width) : mod(count, width);
  const up = (value: Term, by: Term): Term => mod(mul(value, pow2(by)), pow2(width));
  const down = (value: Term, by: Term): Term => div(value, pow2(by));
  const [forward, backward] = left ? [up, down] : [down, up];
  return add(forward(bits, distance), backward(fill ? ite(fill, allOnes(width), ZERO) : bits, sub(width, distance)));
}

function shifted(host: Host, vector: Vector, shift: Shift, count: Term): Vector {
  const { length } = vector.extent;
  const by = (distance: Term): Vector => ({ ...vector, parts: byStaticCount(host, vector, shift, distance) });
  if (length === ZERO) return vector;
  if (isConstant(count) || (host.statics.isStatic(count) && !isConstant(length))) return by(count);
  if (!isConstant(length) || length.value > MAX_MULTIPLEXED) {
    return {
      ...vector,
      parts: [{ width: length, bits: byArithmetic(numberOf(host, vector.parts), length, shift, count) }],
    };
  }
  const distance = shift.fill ? count : mod(count, length);
  const counts = Array.from({ length: Number(length.value) + 1 }, (_, i) => int(i)).filter(
    ({ value }) => value <= distance.max,
  );
  if (counts.length === 0) return vector;
  return counts.map(by).reduceRight((rest, value, i) => asVector(merge(host, eq(distance, counts[i]), value, rest)));
}

/** The bit that enters a vector which moves in that direction. */
function fillOf(operation: Operation, vector: Vector, left: boolean): Term | undefined {
  const {
    context: { design },
    name,
  } = operation;
  if (name.startsWith("ro")) return undefined;
  const logical = name === "sll" || name === "srl";
  const arithmetic =
    operation.package === "implicit" ? !logical : !left && !logical && isSignedType(operation, operation.types[0]);
  if (!arithmetic || vector.extent.length === ZERO) return FALSE;
  if (!left) return signOf(design, { parts: vector.parts, width: vector.extent.length });
  return bitAt(numberOf(design, extract(design, vector.parts, ZERO, ONE)), ZERO, ONE);
}

/** `std_logic_1164` takes the count of a rotation modulo the length, even where that is zero. */
function checkRotation({ context, call, name, package: origin }: Operation, length: Term): void {
  const hasBits = lt(ZERO, length);
  if (origin !== "std_logic_1164" || !name.startsWith("ro") || context.design.statics.proves(hasBits)) return;
  demand(context, "division", "rotation of a null vector", call.span, hasBits);
}

export const shiftOperation: Family = (operation) => {
  const {
    context: { design },
    name,
    operands,
  } = operation;
  if (!LEFTWARD.includes(name) && !RIGHTWARD.includes(name)) return undefined;
  const given = asVector(operands[0]);
  const { length } = given.extent;
  checkRotation(operation, length);
  const extent =
    operation.package === "implicit"
      ? given.extent
      : operation.package === "std_logic_1164"
        ? fromOne(length)
        : downToZero(length);
  const vector: Vector = { kind: "vector", extent, parts: definite(design, given.parts) };
  const amount = operandOf(operation, 1);
  const count = valueOf(design, amount.kind === "bits" ? { ...amount, signed: false } : amount);
  const move = (left: boolean, by: Term): Vector =>
    shifted(design, vector, { left, fill: fillOf(operation, vector, left) }, by);
  const left = LEFTWARD.includes(name);
  const forward = le(ZERO, count);
  if (design.statics.isStatic(forward))
    return design.statics.decide(forward) ? move(left, count) : move(!left, neg(count));
  return merge(design, forward, move(left, count), move(!left, neg(count)));
};
