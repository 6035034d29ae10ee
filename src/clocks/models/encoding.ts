import {
  abs,
  add,
  bitlen,
  bitwise,
  eq,
  indicator,
  int,
  maximum,
  mod,
  neg,
  offset,
  ONE,
  pow2,
  signedValue,
  type Term,
} from "../../logic/index.js";
import type { Net } from "../../rules/index.js";

const INTEGER_BITS = 32;

/** How a value lies on wires: in binary, or in two's complement. */
export class Encoding {
  static readonly FLAG = new Encoding(ONE, "flag");

  private constructor(
    /** Over the parameters. */
    readonly width: Term,
    /** A `natural` has no upper bound in the rules, and is cut to its width. */
    readonly kind: "flag" | "unsigned" | "natural" | "signed",
  ) {}

  /** Of a net, or of each word of a memory. */
  static of({ variable, format, low, high }: Net): Encoding {
    if (variable.sort === "bool") return Encoding.FLAG;
    if (format.kind === "vector") return Encoding.unsigned(format.width);
    if (low && high) return low.min >= 0 ? Encoding.unsigned(bitlen(high)) : Encoding.signed(low, high);
    return low && low.min >= 0
      ? new Encoding(int(INTEGER_BITS - 1), "natural")
      : new Encoding(int(INTEGER_BITS), "signed");
  }

  static unsigned(width: Term): Encoding {
    return new Encoding(width, "unsigned");
  }

  static signed(low: Term, high: Term): Encoding {
    return new Encoding(add(bitlen(maximum(abs(high), offset(neg(low), -1))), ONE), "signed");
  }

  /** The value as a vector. */
  bits(value: Term): Term {
    if (this.kind === "flag") return indicator(value);
    return this.kind === "unsigned" ? value : mod(value, pow2(this.width));
  }

  value(bits: Term): Term {
    if (this.kind === "flag") return eq(bits, ONE);
    return this.kind === "signed" ? signedValue(bits, this.width) : bits;
  }

  /** The bits in which two values differ. */
  difference(a: Term, b: Term): Term {
    return bitwise("bitxor", this.bits(a), this.bits(b), this.width);
  }

  /** The value with those bits inverted. */
  flipped(value: Term, bits: Term): Term {
    return this.value(bitwise("bitxor", this.bits(value), bits, this.width));
  }
}
