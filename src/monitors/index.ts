export { monitorPsl, type NotChecked } from "./psl/index.js";
export * from "./queue/index.js";
export * from "./stg/index.js";
