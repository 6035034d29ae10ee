import { lower, opaqueBehind, spellOut } from "../../engine/linear/index.js";
import {
  add,
  bitAt,
  int,
  isConstant,
  isFiniteBound,
  ite,
  le,
  lengthInBits,
  offset,
  powerOfTwo,
  rebuild,
  rewriter,
  scale,
  ZERO,
  type Operator,
  type Term,
} from "../../logic/index.js";

/** The most values of an operand, or bits of a vector, that are gone through one by one. */
const MAX_SPELLED = 128n;
const BY_BITS: readonly Operator[] = ["bitand", "gray", "ungray", "reverse", "ones"];

const upTo = (count: bigint): bigint[] => Array.from({ length: Number(count) }, (_, i) => BigInt(i));

/** `value(i)` for the first `i` below `count` at which `holds(i)`, or else for `count`. */
function firstOf(count: bigint, holds: (i: bigint) => Term, value: (i: bigint) => Term): Term {
  return upTo(count).reduceRight((rest, i) => ite(holds(i), value(i), rest), value(count));
}

function byValues(application: Term): Term | undefined {
  for (const operand of application.args.toReversed()) {
    const { min, max } = operand;
    if (isConstant(operand) || !isFiniteBound(min) || !isFiniteBound(max) || max - min > MAX_SPELLED) continue;
    const at = (i: bigint): Term[] => application.args.map((arg) => (arg === operand ? int(min + i) : arg));
    return firstOf(
      max - min,
      (i) => le(operand, int(min + i)),
      (i) => rebuild(application, at(i)),
    );
  }
  return undefined;
}

/** The bits that hold any value of a term that is never negative, if they are few. */
function widthOf({ min, max }: Term): bigint | undefined {
  return min >= 0 && isFiniteBound(max) && lengthInBits(max) <= MAX_SPELLED ? lengthInBits(max) : undefined;
}

function longProduct(x: Term, y: Term): Term | undefined {
  if (!isFiniteBound(x.min)) return undefined;
  const excess = offset(x, -x.min);
  const width = widthOf(excess);
  if (width === undefined) return undefined;
  const rows = upTo(width).map((i) => ite(bitAt(excess, int(i), int(width)), scale(powerOfTwo(i), y), ZERO));
  return add(scale(x.min, y), ...rows);
}

/** An equal term without this operator, where the operands are bounded well enough for one. */
function spelled(application: Term, isOverGenerics: boolean): Term | undefined {
  const { op, args } = application;
  const [x, n] = [args[0], args[args.length - 1]];
  if (BY_BITS.includes(op) && isConstant(n) && n.value <= MAX_SPELLED) return spellOut(application, n.value);
  const table = byValues(application);
  if (table || isOverGenerics) return table;
  const width = widthOf(x);
  if (op === "bitlen" && width !== undefined) return firstOf(width, (i) => le(x, int(powerOfTwo(i) - 1n)), int);
  return op === "mul" ? (longProduct(x, n) ?? longProduct(n, x)) : undefined;
}

/** Like the engine's `lower`, but it gives up on an operator only where size cannot buy exactness. */
export function exactLowering(readsGenerics: (term: Term) => boolean): (term: Term) => Term {
  const exact = (term: Term): Term => refine(lower(term));
  const refine = rewriter((term) => {
    const application = opaqueBehind(term)?.application;
    const form = application && spelled(application, readsGenerics(application));
    return form ? exact(form) : term;
  });
  return exact;
}
