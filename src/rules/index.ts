export * from "./decisions.js";
export { cofactor, isMonotone } from "./holding.js";
export * from "./model.js";
export * from "./netlist.js";
