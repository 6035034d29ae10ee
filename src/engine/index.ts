export { stepCount } from "../automaton/runs.js";
export { Engine, type DecideOptions } from "./portfolio/engine.js";
export { replay, ReplayTimeout, type Replayed, type ReplayOptions } from "./replay/replay.js";
export { InvalidRun } from "./replay/stepper.js";
export type { Verdict } from "./verdict.js";
export { withMixesLoosened } from "./prove/mixes.js";
