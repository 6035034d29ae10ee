export { defaultValue, Solver, type Answer } from "./solver.js";
export { hasAborted, loadZ3 } from "./z3.js";
export { findInvariant, solveClauses, type HornClause, type TransitionSystem } from "./horn.js";
export { isInterpreted } from "./syntax.js";
export { EQUALITY } from "./equality.js";
