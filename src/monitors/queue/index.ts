export { monitorQueue } from "./monitor.js";
export * from "./names.js";
export * from "./queue.js";
export { STATUS_ROLES, type StatusRole } from "./status.js";
export * from "./survey.js";
export { WORDS } from "./tally.js";
