/** From what one iteration of a loop does with single bits to what all iterations do with whole vectors. */
import {
  add,
  allOnes,
  bitwise,
  concat,
  contains,
  eq,
  FALSE,
  indicator,
  ite,
  linearForm,
  mapLeaves,
  maximum,
  minimum,
  offset,
  ONE,
  pow2,
  reverse,
  scale,
  slice,
  sub,
  substitute,
  ungray,
  within,
  ZERO,
  type BitOperator,
  type Term,
} from "../../logic/index.js";
import { NoSummary } from "../interruptions.js";
import { highOf, lowOf } from "../values/extent.js";
import type { Extent } from "../values/value.js";

const BIT_OPERATORS: Partial<Record<Term["op"], BitOperator>> = { and: "bitand", or: "bitor", xor: "bitxor" };

/** Whether a number that is 0 or 1 is 1. */
export const isSet = (bit: Term): Term => mapLeaves(bit, (leaf) => eq(leaf, ONE));

/** The iterations of a loop, each of which is one bit of a vector: the one at `position`. */
export class Lanes {
  /** 1 where the position rises with the index, -1 where it falls. */
  readonly slope: bigint;
  readonly width: Term;
  /** The lowest position. */
  readonly from: Term;

  constructor(
    readonly index: Term,
    readonly extent: Extent,
    readonly position: Term = index,
  ) {
    this.slope = this.slopeOf(position);
    this.width = extent.length;
    this.from = this.lowest(position);
  }

  /** How the position moves from one iteration to the next. */
  get step(): bigint {
    return this.extent.descending ? -this.slope : this.slope;
  }

  at(term: Term, index: Term): Term {
    return substitute(term, new Map([[this.index, index]]));
  }

  /** The one index at which an equation holds. */
  indexWhere({ args: [form, limit] }: Term): Term {
    return scale(this.slopeOf(form), sub(limit, this.at(form, ZERO)));
  }

  /** The vector whose bits are the values of a condition. */
  vectorOf(condition: Term): Term {
    const { width } = this;
    const full = allOnes(width);
    if (!contains(condition, this.index)) return ite(condition, full, ZERO);
    const [a, b, c] = condition.args;
    const operator = BIT_OPERATORS[condition.op];
    if (operator)
      return condition.args.map((arg) => this.vectorOf(arg)).reduce((x, y) => bitwise(operator, x, y, width));
    if (condition.op === "not") return sub(full, this.vectorOf(a));
    if (condition.op === "ite") {
      const [chosen, then, otherwise] = [a, b, c].map((arg) => this.vectorOf(arg));
      if (!contains(a, this.index)) return ite(a, then, otherwise);
      return bitwise(
        "bitor",
        bitwise("bitand", chosen, then, width),
        bitwise("bitand", sub(full, chosen), otherwise, width),
        width,
      );
    }
    if (condition.op === "eq" && b === ONE && a.op === "ite") return this.vectorOf(isSet(a));
    if (condition.op === "eq" && b === ONE && a.op === "slice" && a.args[2] === ONE) return this.bitsRead(a);
    if (condition.op === "le" || condition.op === "eq") return this.mask(condition);
    throw new NoSummary();
  }

  /** Each bit is the parity of `carry` and of the condition from the top down to it: a Gray decoding. */
  runningParity(carry: Term, condition: Term): Term {
    if (this.step !== -1n) throw new NoSummary();
    const { width } = this;
    const n = carry === FALSE ? width : offset(width, 1);
    return slice(ungray(concat(indicator(carry), this.vectorOf(condition), width), n), ZERO, width, n);
  }

  private slopeOf(term: Term): bigint {
    const { atoms, coefficients } = linearForm(term);
    const slope = coefficients[atoms.indexOf(this.index)];
    if ((slope !== 1n && slope !== -1n) || contains(sub(term, scale(slope, this.index)), this.index))
      throw new NoSummary();
    return slope;
  }

  private lowest(term: Term): Term {
    return this.at(term, this.slopeOf(term) > 0n ? lowOf(this.extent) : highOf(this.extent));
  }

  private bitsRead({ args: [source, position, , n] }: Term): Term {
    if (contains(source, this.index) || contains(n, this.index)) throw new NoSummary();
    const bits = slice(source, this.lowest(position), this.width, n);
    return this.slopeOf(position) === this.slope ? bits : reverse(bits, this.width);
  }

  /** A comparison of the index with something that the loop does not change. */
  private mask({ op, args: [form, limit] }: Term): Term {
    const { width } = this;
    const rising = this.slopeOf(form) === this.slope;
    const first = rising ? this.lowest(form) : add(this.lowest(form), offset(width, -1));
    const lane = rising ? sub(limit, first) : sub(first, limit);
    const below = (count: Term): Term => allOnes(maximum(ZERO, minimum(count, width)));
    if (op === "eq") return ite(within(lane, ZERO, offset(width, -1)), pow2(lane), ZERO);
    return rising ? below(offset(lane, 1)) : sub(allOnes(width), below(lane));
  }
}
