// The syntax tree, with names left undecided until analysis. Absent parts are `undefined`, absent lists empty.
export type * from "./ast/expressions.js";
export type * from "./ast/sequential.js";
export type * from "./ast/psl.js";
export type * from "./ast/declarations.js";
export type * from "./ast/concurrent.js";
export type * from "./ast/units.js";
