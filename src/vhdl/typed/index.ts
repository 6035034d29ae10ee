export type * from "./code.js";
export type * from "./units.js";
