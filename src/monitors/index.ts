export { monitorPsl, type NotChecked } from "./psl/index.js";
