export { LinearSolver, type Model } from "./solver.js";
