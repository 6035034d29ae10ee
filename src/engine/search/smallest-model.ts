import { abs, add, int, le, type Term, type Valuation } from "../../logic/index.js";
import type { LinearSolver } from "../linear/index.js";
import { sizeOf } from "../parameters/enumerate.js";

/** That the magnitudes of the parameters add up to at most `size`. */
export const noLargerThan = (parameters: readonly Term[], size: bigint): Term =>
  le(add(...parameters.map(abs)), int(size));

const MAX_QUERIES = 80;

/**
 * After a satisfiable check of `assumptions`: what `read` makes of the model with the smallest parameters.
 * A query that is too hard counts as having no model.
 */
export function smallestModel<T>(
  solver: LinearSolver,
  parameters: readonly Term[],
  assumptions: readonly Term[],
  read: () => T,
  { effort, deadline }: { effort: number; deadline: number },
): T {
  const values = (): Valuation => solver.valuation(parameters);
  let [best, size, floor] = [read(), sizeOf(values()), 0n];
  for (let query = 0; floor < size && query < MAX_QUERIES && Date.now() < deadline; query++) {
    // Solvers like the ends of ranges, so the model at hand is often the least already.
    const limit = query % 4 === 0 ? size - 1n : (floor + size - 1n) / 2n;
    if (solver.checkExactly([...assumptions, noLargerThan(parameters, limit)], effort) !== "sat") floor = limit + 1n;
    else [best, size] = [read(), sizeOf(values())];
  }
  return best;
}
