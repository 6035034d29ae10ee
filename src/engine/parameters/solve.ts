import type { Term, Valuation } from "../../logic/index.js";
import { LinearSolver } from "../linear/index.js";
import { smallestModel } from "../search/smallest-model.js";
import { isLegal } from "./enumerate.js";

export type FoundParameters = Valuation | "none" | "unknown";

const EFFORT = 5_000_000;

/** Small legal values by way of the solver, which must be loaded. */
export function solveParameters(parameters: readonly Term[], legal: Term, deadline: number): FoundParameters {
  const solver = new LinearSolver();
  try {
    solver.assert(legal);
    const answer = solver.checkExactly([], EFFORT);
    if (answer !== "sat") return answer === "unsat" ? "none" : "unknown";
    const limits = { effort: EFFORT / 20, deadline };
    const values = smallestModel(solver, parameters, [], () => solver.valuation(parameters), limits);
    return isLegal(legal, values) ? values : "unknown";
  } finally {
    solver.close();
  }
}
