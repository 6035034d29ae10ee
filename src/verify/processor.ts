import { machineOf, type Roles } from "../psg/machine/index.js";
import { pipelineOf, type Pipeline } from "../psg/pipeline/index.js";
import type { Model } from "../rules/index.js";
import { resetOf } from "./design.js";
import type { DesignOptions } from "./options.js";

/** The pipeline of one case of the generics. */
export function pipelineFor(model: Model, options: Roles & Pick<DesignOptions, "resetCycles" | "resetOnce">): Pipeline {
  return pipelineOf(machineOf(model, options, resetOf(model, options)));
}
