import type { Pipeline } from "../pipeline/index.js";
import { bubbleMonitors } from "./bubbles.js";
import { consistencyMonitor } from "./consistency.js";
import type { Monitor } from "./monitor.js";
import { operandMonitor } from "./operand-check.js";
import { operandsIn } from "./operands.js";

export { automatonOf, PICK, type Monitor, type Prophecy, type Read, type Rule, type Use } from "./monitor.js";
export { POSITION } from "./token.js";

/** Together their rules say that each instruction has the effects that it would have alone, and nothing else has any. */
export function monitorsOf(pipeline: Pipeline): Monitor[] {
  const operands = operandsIn(pipeline);
  return [
    consistencyMonitor(pipeline, operands),
    ...bubbleMonitors(pipeline),
    ...operands.map((operand, number) => operandMonitor(pipeline, operand, number)),
  ].filter(({ rules }) => rules.length > 0);
}
