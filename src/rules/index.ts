export * from "./decisions.js";
export { cofactor, isMonotone, literalOf } from "./holding.js";
export * from "./model.js";
export * from "./netlist.js";
