import { allOnes, pow2 } from "./arithmetic.js";
import { and, indicator, isTable, ite, leavesOf, mapLeaves, or, xor } from "./boolean.js";
import { eq, lt } from "./compare.js";
import { bitsOf, fromGray, onesIn, reverseBits, toGray } from "./integers.js";
import { add, apply, linearForm, offset, sub } from "./linear.js";
import { byId, int, isConstant, ONE, TRUE, ZERO, type Term } from "./term.js";

const isAtMost = (a: Term, b: Term): boolean => a.max <= b.min || (a.min <= b.max && sub(a, b).max <= 0);

/** With more leaves that gain nothing, as in a bypass network, each slice would only copy the multiplexer. */
const MOST_PLAIN_LEAVES = 3;
/** Writing bit after bit of a word that a signal addresses would double the leaves each time. */
const MOST_LEAVES = 32;

/** Whether an operator on bits gains from being pushed into the decision tree `term`. */
function hasStructure(term: Term): boolean {
  if (term.op !== "ite") return false;
  const leaves = leavesOf(term).filter((leaf) => !isConstant(leaf));
  const plain = leaves.filter((leaf) => leaf.op !== "concat").length;
  return isTable(term) || (plain < leaves.length && plain <= MOST_PLAIN_LEAVES && leaves.length <= MOST_LEAVES);
}

function sliceOfConcat({ args: [high, low, split] }: Term, from: Term, width: Term, n: Term): Term | undefined {
  const highWidth = sub(n, split);
  if (isAtMost(add(from, width), split)) return slice(low, from, width, split);
  if (isAtMost(split, from)) return slice(high, sub(from, split), width, highWidth);
  if (!isAtMost(from, split) || !isAtMost(split, add(from, width))) return undefined;
  const below = sub(split, from);
  return concat(slice(high, ZERO, sub(width, below), highWidth), slice(low, from, below, split), below);
}

/** `y` where `x` is its complement in `n` bits. */
function complemented(x: Term, n: Term): Term | undefined {
  if (x.op !== "sum") return undefined;
  const y = sub(allOnes(n), x);
  return y.op !== "sum" && !isConstant(y) && linearForm(x).atoms.includes(y) ? y : undefined;
}

const BIT_OPERATORS = { bitand: and, bitor: or, bitxor: xor } as const;
export type BitOperator = keyof typeof BIT_OPERATORS;

const slices = new Map<string, Term>();

/** The `width` bits from bit `from` up, of a vector `x` of `n` bits that has them all. */
export function slice(x: Term, from: Term, width: Term, n: Term): Term {
  const key = `${x.id} ${from.id} ${width.id} ${n.id}`;
  let result = slices.get(key);
  if (!result) slices.set(key, (result = simplestSlice(x, from, width, n)));
  return result;
}

function simplestSlice(x: Term, from: Term, width: Term, n: Term): Term {
  if (width.max <= 0 || x === ZERO) return ZERO;
  if (from === ZERO && (width === n || (x.min >= 0 && x.max < pow2(width).min))) return x;
  if (isConstant(x) && isConstant(from) && isConstant(width)) return int(bitsOf(x.value, from.value, width.value));
  if (x === allOnes(n)) return allOnes(width);
  if (hasStructure(x)) return mapLeaves(x, (leaf) => slice(leaf, from, width, n));
  // Bits beyond a narrower operand are zeros, and must not be read from what it was cut from.
  if (x.op === "slice" && isAtMost(add(from, width), x.args[2]))
    return slice(x.args[0], add(x.args[1], from), width, x.args[3]);
  const part = x.op === "concat" && isAtMost(x.args[2], n) ? sliceOfConcat(x, from, width, n) : undefined;
  if (part) return part;
  const inverse = complemented(x, n);
  if (inverse) return sub(allOnes(width), slice(inverse, from, width, n));
  if (x.op in BIT_OPERATORS && x.args[2] === n) {
    return bitwise(x.op as BitOperator, slice(x.args[0], from, width, n), slice(x.args[1], from, width, n), width);
  }
  return apply("slice", "int", [x, from, width, n]);
}

/** Whether bit `position` of the vector `x` of `n` bits is set. */
export const bitAt = (x: Term, position: Term, n: Term): Term => eq(slice(x, position, ONE, n), ONE);

/** `high * 2**lowWidth + low`. */
export function concat(high: Term, low: Term, lowWidth: Term): Term {
  if (high === ZERO) return low;
  if (lowWidth.max <= 0) return high;
  if (isConstant(high) && isConstant(low) && isConstant(pow2(lowWidth)))
    return int(high.value * pow2(lowWidth).value + low.value);
  if (high.op === "slice" && low.op === "slice" && high.args[0] === low.args[0]) {
    const [whole, from, width, n] = low.args;
    if (width === lowWidth && high.args[1] === add(from, width) && high.args[3] === n) {
      return slice(whole, from, add(width, high.args[2]), n);
    }
  }
  return apply("concat", "int", [high, low, lowWidth]);
}

const halved = (x: Term, n: Term): Term => slice(x, ONE, offset(n, -1), n);

/** `and`, `or` or `xor` of two vectors of `n` bits. */
export function bitwise(op: BitOperator, a: Term, b: Term, n: Term): Term {
  if (n === ONE) return indicator(BIT_OPERATORS[op](eq(a, ONE), eq(b, ONE)));
  if (isConstant(a) && isConstant(b)) {
    return int(op === "bitand" ? a.value & b.value : op === "bitor" ? a.value | b.value : a.value ^ b.value);
  }
  if (a === b) return op === "bitxor" ? ZERO : a;
  const full = allOnes(n);
  for (const [x, y] of [
    [a, b],
    [b, a],
  ]) {
    if (x === ZERO) return op === "bitand" ? ZERO : y;
    if (x === full) return op === "bitand" ? y : op === "bitor" ? full : sub(full, y);
    if (x === sub(full, y)) return op === "bitand" ? ZERO : full;
    if (x.op === "ite" && leavesOf(x).every((leaf) => leaf === ZERO || leaf === full)) {
      return mapLeaves(x, (leaf) => bitwise(op, leaf, y, n));
    }
    if (op === "bitxor" && y === halved(x, n)) return gray(x, n);
  }
  return apply(op, "int", [...[a, b].sort(byId), n]);
}

/** The bits of `other` where `choice` has ones, and elsewhere those of `base`. */
export const blend = (base: Term, other: Term, choice: Term, n: Term): Term =>
  bitwise("bitxor", base, bitwise("bitand", bitwise("bitxor", base, other, n), choice, n), n);

/** The two vectors of which the term is a `blend`. */
export function blended({ op, args }: Term): readonly Term[] | undefined {
  if (op !== "bitxor") return undefined;
  const [base, chosen] = args[0].op === "bitand" ? [args[1], args[0]] : args;
  if (chosen.op !== "bitand") return undefined;
  return chosen.args.find((arg) => arg.op === "bitxor" && arg.args.includes(base))?.args.slice(0, 2);
}

/** Operators that are their own inverse or each other's, and that leave a single bit alone. */
function recode(op: "gray" | "ungray", inverse: "gray" | "ungray", x: Term, n: Term): Term {
  if (isConstant(x)) return int((op === "gray" ? toGray : fromGray)(x.value));
  if (n.max <= 1 || (x.min >= 0 && x.max <= 1)) return x;
  if (x.op === inverse) return x.args[0];
  if (isTable(x) || (x.op === "ite" && leavesOf(x).some((leaf) => leaf.op === inverse))) {
    return mapLeaves(x, (leaf) => recode(op, inverse, leaf, n));
  }
  return apply(op, "int", [x, n]);
}

export const gray = (x: Term, n: Term): Term => recode("gray", "ungray", x, n);
export const ungray = (x: Term, n: Term): Term => recode("ungray", "gray", x, n);

export function reverse(x: Term, n: Term): Term {
  if (isConstant(x) && isConstant(n)) return int(reverseBits(x.value, n.value));
  if (x === ZERO || n.max <= 1 || x === allOnes(n)) return x;
  return x.op === "reverse" && x.args[1] === n ? x.args[0] : apply("reverse", "int", [x, n]);
}

/** The number of bits set in the vector `x` of `n` bits. */
export function ones(x: Term, n: Term): Term {
  if (isConstant(x)) return int(onesIn(x.value));
  return n.max <= 1 ? x : apply("ones", "int", [x, n]);
}

/** The two's complement value of the vector `x` of `n` bits. */
export function signedValue(x: Term, n: Term): Term {
  const positive = n.max <= 0 ? TRUE : lt(x, pow2(offset(n, -1)));
  return ite(positive, x, sub(x, pow2(n)));
}

/** Whether two counts of `n` bits are at most one step apart on their ring. Then so are their Gray codes, in bits. */
export function areNeighbours(a: Term, b: Term, n: Term): Term {
  const follows = (p: Term, q: Term): Term => or(eq(p, offset(q, 1)), and(eq(p, ZERO), eq(q, allOnes(n))));
  return or(eq(a, b), follows(a, b), follows(b, a));
}
