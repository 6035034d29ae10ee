import { add, int, le, offset, sub, within, ZERO, type Term } from "../../logic/index.js";
import type { Statics } from "../generics/statics.js";
import type { Bounds, Extent } from "./value.js";

export const lowOf = (bounds: Bounds): Term => (bounds.descending ? bounds.right : bounds.left);
export const highOf = (bounds: Bounds): Term => (bounds.descending ? bounds.left : bounds.right);
export const covers = (bounds: Bounds, index: Term): Term => within(index, lowOf(bounds), highOf(bounds));

/** Undefined where a signal has a say in the length. */
export function extentOf(statics: Statics, bounds: Bounds): Extent | undefined {
  const settle = (term: Term): Term => (statics.isStatic(term) ? statics.resolve(term) : term);
  const settled = { left: settle(bounds.left), right: settle(bounds.right), descending: bounds.descending };
  const length = offset(sub(highOf(settled), lowOf(settled)), 1);
  if (!statics.isStatic(length)) return undefined;
  return { ...settled, length: statics.decide(le(ZERO, length)) ? statics.simplify(length) : ZERO };
}

/** `length` elements from `left` on. */
export function extentFrom(left: Term, length: Term, descending: boolean): Extent {
  const reach = offset(length, -1);
  return { left, right: descending ? sub(left, reach) : add(left, reach), descending, length };
}

/** `length - 1 downto 0`. */
export const downToZero = (length: Term): Extent => extentFrom(offset(length, -1), length, true);

/** `1 to length`. */
export const fromOne = (length: Term): Extent => extentFrom(int(1), length, false);

export const distanceFromLeft = (bounds: Bounds, index: Term): Term =>
  bounds.descending ? sub(bounds.left, index) : sub(index, bounds.left);

export const distanceFromRight = (bounds: Bounds, index: Term): Term =>
  bounds.descending ? sub(index, bounds.right) : sub(bounds.right, index);

export const indexFromLeft = (bounds: Bounds, distance: Term): Term =>
  bounds.descending ? sub(bounds.left, distance) : add(bounds.left, distance);

export const indexFromRight = (bounds: Bounds, distance: Term): Term =>
  bounds.descending ? add(bounds.right, distance) : sub(bounds.right, distance);

export const sameBounds = (a: Bounds, b: Bounds): boolean =>
  a.left === b.left && a.right === b.right && a.descending === b.descending;
