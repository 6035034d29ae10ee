export type * from "./declarations.js";
export type * from "./expressions.js";
export type * from "./statements.js";
export type * from "./types.js";
export type * from "./units.js";
