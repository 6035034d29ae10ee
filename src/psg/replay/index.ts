/** Confirms the alarms of a pipeline's monitors by running programs on it. */
export { alarmsOf, type Alarm, type StaleUse } from "./alarms.js";
export { compiledOf } from "./circuit.js";
export { divergenceOf, type Difference, type Divergence } from "./compare.js";
export { Core } from "./core.js";
export type { Passage } from "./runs.js";
export { Search } from "./search.js";
export { seedOf } from "./seeds.js";
export type { Trial } from "./trial.js";
