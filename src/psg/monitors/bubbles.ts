/** What is no instruction, or no longer one, must have no effect. */
import { and, FALSE, int, ite, not, some, ZERO, type Term } from "../../logic/index.js";
import type { Pipeline, Stage } from "../pipeline/index.js";
import { frozen, PICK, type Monitor, type Rule } from "./monitor.js";
import { isAt, POSITION, writtenAddresses } from "./token.js";

/** Follows a bubble that `arises` in the stage at some edge. */
function bubbleMonitor(pipeline: Pipeline, first: Stage, arises: Term, rule: Omit<Rule, "alarm">): Monitor {
  const later = pipeline.stages.slice(first.number - 1);
  const after = ({ number, holds }: Stage): Term => {
    const next = pipeline.stages.at(number);
    return ite(holds, int(number), next ? ite(next.holds, ZERO, int(next.number)) : ZERO);
  };
  const moved = later.reduceRight((rest, stage) => ite(isAt(stage.number), after(stage), rest), ZERO);
  const next = ite(isAt(1), ite(and(PICK, arises), int(first.number), int(1)), moved);
  const alarm = some(later.map(({ number, effects }) => and(isAt(number), some(effects.map(({ acts }) => acts)))));
  const prophecies = writtenAddresses(pipeline);
  const ghosts = [{ variable: POSITION, initial: int(1), next }, ...prophecies.map((one) => frozen(one.variable))];
  return { rules: [{ ...rule, alarm }], ghosts, prophecies, uses: [] };
}

function duplication(pipeline: Pipeline, before: Stage, stage: Stage): Monitor[] {
  const arises = and(before.holds, not(before.cancelled), not(stage.holds));
  if (arises === FALSE) return [];
  const rule = {
    key: `duplicated ${before.number}`,
    name: `stage ${before.number} duplicates no instruction`,
    kind: "consistency",
    span: stage.registers[0].net.span,
    message: `stage ${before.number} holds, but stage ${stage.number} neither holds nor takes a bubble`,
  } as const;
  return [bubbleMonitor(pipeline, stage, arises, rule)];
}

function wrongPath(pipeline: Pipeline, before: Stage, stage: Stage): Monitor[] {
  if (before.cancelled === FALSE) return [];
  const arises = ite(stage.holds, stage.cancelled, before.cancelled);
  const { pc } = pipeline.machine;
  const rule = {
    key: `wrong path ${stage.number}`,
    name: `a redirect of ${pc.variable.name} leaves a bubble in stage ${stage.number}`,
    kind: "hazard",
    storage: pc,
    stage: stage.number,
    span: stage.registers[0].net.span,
    message: "an instruction from the wrong path takes effect; a delay slot looks the same",
  } as const;
  return [bubbleMonitor(pipeline, stage, arises, rule)];
}

export function bubbleMonitors(pipeline: Pipeline): Monitor[] {
  const { stages } = pipeline;
  return [duplication, wrongPath].flatMap((monitorsOf) =>
    stages.slice(1).flatMap((stage, index) => monitorsOf(pipeline, stages[index], stage)),
  );
}
