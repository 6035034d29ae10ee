/** What a verdict on hazards says, and what it does not. */
import { TRUE } from "../../logic/index.js";
import type { Pipeline } from "../../psg/pipeline/index.js";
import type { Scope } from "../../report/report.js";
import { listed } from "../../report/words.js";
import { literal } from "../../witness/values.js";
import type { HazardsOptions } from "./options.js";

const NEVER_COVERED = [
  "the order of two writes to one storage (write after write)",
  "code that modifies itself, and any second pipeline",
  "whether an instruction computes the right thing",
  "values that only leave through output ports, as to a data memory outside",
  "instructions that never leave the pipeline",
  "the design's own assertions, which genproof check proves",
];

export function notCovered(pipelines: readonly Pipeline[]): string[] {
  const hidden = pipelines.flatMap(({ units, machine }) => [
    ...units,
    ...machine.inputs.filter(({ role }) => role === "signal"),
  ]);
  const names = [...new Set(hidden.map(({ variable }) => variable.name))];
  return [...(names.length > 0 ? [`hazards through ${listed(names, 6)}`] : []), ...NEVER_COVERED];
}

export function processorScope(scope: Scope, { machine }: Pipeline, { fetch }: HazardsOptions): Scope {
  const { reset, model } = machine;
  const word = machine.fetch.variable.name;
  const isPort = fetch !== undefined && model.signals.some((s) => s.mode === "in" && s.term === machine.fetch.variable);
  const program = isPort ? `any, on ${word}` : `any, in the place of ${word}; not only the one that the design holds`;
  if (!reset?.isGuessed) return { ...scope, program };
  const level = literal(BigInt(reset.level === TRUE), reset.input.format);
  const guess = `${reset.input.variable.name} = ${level} for the first cycle, and at any time later`;
  return { ...scope, program, reset: `${guess} (guessed; --reset overrules it)` };
}
