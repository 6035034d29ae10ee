export type { Protocol } from "./graph.js";
export { monitorProtocol, signalProbe } from "./monitor.js";
export { protocolOf } from "./protocol.js";
export { readGraph } from "./read.js";
