/** Infers the pipeline of a processor. */
import type { Machine } from "../machine/index.js";
import { refuseLongInstructions } from "./long-instructions.js";
import { outlineOf } from "./outline.js";
import type { Pipeline } from "./pipeline.js";
import { stagesOf } from "./stages.js";

export * from "./pipeline.js";

export function pipelineOf(machine: Machine): Pipeline {
  const outline = outlineOf(machine);
  refuseLongInstructions(outline);
  const { advances, successor, redirect, writes, idle, units } = outline;
  return { machine, stages: stagesOf(outline), advances, successor, redirect, writes, idle, units };
}
