/** Exact facts, added only where a model has an operator wrong. */
import {
  all,
  and,
  eq,
  ge,
  implies,
  int,
  le,
  magnitude,
  floorDiv,
  sub,
  scale,
  within,
  offset,
  MAX_BITS,
  mod,
  pow2,
  rebuild,
  STRICT_OPERATORS,
  ZERO,
  or,
  type Term,
} from "../../logic/index.js";
import { spellOut } from "./expand.js";
import { precondition } from "./facts.js";
import type { Opaque } from "./lower.js";

/** The powers of two that are listed in full: enough for every integer of a hardware language. */
const TABLE_SIZE = 34;
const MAX_PINNED_QUOTIENT = 8n;
const MAX_SPELLED_WIDTH = 64n;
/** Beyond this a power is not computed, and a model that needs it is not taken for exact. */
export const MAX_EXPONENT = MAX_BITS / 16n;

/** Values of its operands at which an operator needed an exact fact. */
export interface Correction {
  readonly op: Term["op"];
  readonly operands: readonly bigint[];
}

/** The true result for these operand values, where it can be computed. */
export function trueValue({ op, args }: Term, valueOf: (term: Term) => bigint): bigint | undefined {
  const [a, b = 0n, c = 0n] = args.map(valueOf);
  const exponent = op === "pow2" ? a : op === "reverse" ? b : 0n;
  return exponent > MAX_EXPONENT ? undefined : STRICT_OPERATORS[op]?.(a, b, c);
}

function powerTable({ application, value }: Opaque, at: bigint): Term {
  const [exponent] = application.args;
  const row = (k: Term): Term =>
    and(implies(le(exponent, k), le(value, pow2(k))), implies(ge(exponent, k), ge(value, pow2(k))));
  const rows = Array.from({ length: TABLE_SIZE }, (_, k) => row(int(k)));
  if (at >= TABLE_SIZE) rows.push(or(le(exponent, ZERO), eq(mod(value, int(2)), ZERO)));
  if (at >= TABLE_SIZE && at <= MAX_EXPONENT) rows.push(row(int(at)));
  return all(rows);
}

/** For the model's quotient, and any divisor. */
function periodFact({ application, value }: Opaque, valueOf: (term: Term) => bigint): Term {
  const [x, by] = application.args;
  const quotient = floorDiv(valueOf(x), valueOf(by));
  const rest = sub(x, scale(quotient, by));
  return implies(within(rest, ZERO, offset(by, -1)), eq(value, application.op === "div" ? int(quotient) : rest));
}

/** The operands that make an application linear once they are fixed. */
function shapeOf({ op, args }: Term, valueOf: (term: Term) => bigint): readonly Term[] {
  const [a, b] = args;
  if (op === "mul") return [magnitude(valueOf(a)) <= magnitude(valueOf(b)) ? a : b];
  return op === "div" || op === "mod" || op === "slice" ? [b] : args;
}

/** A true fact that excludes a model in which the application has a wrong value. */
export function refinement(opaque: Opaque, valueOf: (term: Term) => bigint): Term {
  const { application, value } = opaque;
  const { op, args } = application;
  if (op === "pow2") return powerTable(opaque, valueOf(args[0]));
  if (
    (op === "div" || op === "mod") &&
    valueOf(args[1]) > 0n &&
    valueOf(args[1]) > floorDiv(magnitude(valueOf(args[0])), MAX_PINNED_QUOTIENT)
  )
    return periodFact(opaque, valueOf);
  const n = args[args.length - 1];
  const onBits = ["bitand", "gray", "ungray", "reverse", "ones"].includes(op) && valueOf(n) <= MAX_SPELLED_WIDTH;
  const fixed = onBits ? [n] : shapeOf(application, valueOf);
  const pinned = args.map((arg) => (fixed.includes(arg) ? int(valueOf(arg)) : arg));
  const exact = onBits ? spellOut(application, valueOf(n) < 0n ? 0n : valueOf(n)) : rebuild(application, pinned);
  const premises = fixed.map((arg) => eq(arg, int(valueOf(arg))));
  return implies(and(precondition(application), ...premises), eq(value, exact));
}
