export { LinearSolver, type Model } from "./solver.js";
export { factsFor } from "./facts.js";
export { lower, raise } from "./lower.js";
