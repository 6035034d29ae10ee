export { LinearSolver, type Model } from "./solver.js";
export { spellOut } from "./expand.js";
export { factsFor, factsOnAdding, precondition, operandsFit } from "./facts.js";
export { lower, opaque, opaqueBehind, raise, type Opaque } from "./lower.js";
export { refinement, type Correction } from "./refine.js";
