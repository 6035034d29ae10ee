/** From the typed tree to behavioural rules, with the generics left symbolic. */
export { Elaboration } from "./elaboration.js";
export { OutOfTime } from "./interruptions.js";
export type { Case, Coverage, Request } from "./request.js";
