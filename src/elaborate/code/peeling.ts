/** Loops often treat an end apart, as in `if i = x'left`. What lies between the ends may have a summary all the same. */
import { int, lt, offset, ZERO, type Term } from "../../logic/index.js";
import type { Statics } from "../generics/statics.js";
import { extentFrom, indexFromLeft } from "../values/extent.js";
import type { Extent } from "../values/value.js";

export interface Iterations {
  /** Returns false, with nothing changed, where there is no summary. */
  summarise(extent: Extent): boolean;
  single(index: Term): void;
}

const shortened = (extent: Extent, skipped: Term): Extent =>
  extentFrom(indexFromLeft(extent, skipped), offset(extent.length, -1), extent.descending);

function summariseUpToLast(statics: Statics, extent: Extent, { summarise, single }: Iterations): boolean {
  if (!statics.decide(lt(ZERO, extent.length)) || summarise(extent)) return true;
  if (!summarise(shortened(extent, ZERO))) return false;
  single(extent.right);
  return true;
}

/** Carries out what it can, in order, and returns the iterations that are left to be unrolled. */
export function summariseBetweenEnds(statics: Statics, extent: Extent, iterations: Iterations): Extent | undefined {
  if (summariseUpToLast(statics, extent, iterations)) return undefined;
  iterations.single(extent.left);
  const rest = shortened(extent, int(1));
  return summariseUpToLast(statics, rest, iterations) ? undefined : rest;
}
