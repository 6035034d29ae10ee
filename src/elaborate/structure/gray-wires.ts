/** Gray coding that is spread over several concurrent assignments, or that feeds on its own bits. */
import {
  add,
  bitwise,
  contains,
  eq,
  offset,
  ONE,
  slice,
  substitute,
  ungray,
  ZERO,
  mapLeaves,
  type Term,
} from "../../logic/index.js";
import { recogniseGray } from "../values/gray.js";
import { numberOf, tidy, type Stretch } from "../values/parts.js";
import type { Host } from "../values/value.js";

export interface Assigned extends Stretch {
  readonly update: Term;
}

/** `x(i) <= x(i + 1) xor g(i)` is no loop: it has the one solution `ungray(g)`. */
function decoding(host: Host, net: Term, n: Term, stretches: readonly Assigned[]): Term | undefined {
  const withZeros = (update: Term): Term => substitute(update, new Map([[net, ZERO]]));
  const code = numberOf(host, tidy(stretches.map(({ width, update }) => ({ width, bits: withZeros(update) }))));
  const chained = ({ from, width, update }: Assigned): boolean => {
    if (add(from, width) === n) return width === ONE && !contains(update, net);
    const expected = bitwise("bitxor", withZeros(update), slice(net, offset(from, 1), width, n), width);
    return update === expected || (width === ONE && mapLeaves(update, (leaf) => eq(leaf, ONE)) === eq(expected, ONE));
  };
  return stretches.length > 1 && stretches.every(chained) ? ungray(code, n) : undefined;
}

/** The whole of a vector of `n` bits as a Gray code or its decoding. The stretches cover it, from the right. */
export function grayWire(host: Host, net: Term, n: Term, stretches: readonly Assigned[]): Term | undefined {
  if (stretches.some(({ update }) => contains(update, net))) return decoding(host, net, n, stretches);
  return stretches.length > 1
    ? recogniseGray(stretches.map(({ width, update }) => ({ width, bits: update })))
    : undefined;
}
