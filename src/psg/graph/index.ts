export { structureOf } from "./build.js";
export { spanOf } from "./location.js";
export { influencePath, type InfluencePath, type PathStep } from "./paths.js";
export { isStorage, type Structure, type Vertex } from "./structure.js";
export { rowOf, stageTable, stallWarnings, type StorageRow } from "./table.js";
