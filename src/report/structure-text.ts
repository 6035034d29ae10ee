import type { InfluencePath, PathStep } from "../psg/graph/paths.js";
import type { StorageRow } from "../psg/graph/table.js";
import { aligned, joined } from "./columns.js";
import { shortened } from "./words.js";

const MAX_NAME = 60;

const stagesText = (stages: readonly number[]): string => stages.join(",") || "-";

export const STORAGE_HEADINGS = ["storage", "kind", "stage", "write stages", "read stages", "potential hazard"];

export const storageCells = ({ name, kind, stage, writeStages, readStages, potentialHazard }: StorageRow): string[] => [
  shortened(name, MAX_NAME),
  kind,
  `${stage ?? "-"}`,
  stagesText(writeStages),
  stagesText(readStages),
  potentialHazard === undefined ? "-" : potentialHazard ? "yes" : "no",
];

export const stageTableLines = (rows: readonly StorageRow[]): string[] =>
  aligned([STORAGE_HEADINGS, ...rows.map(storageCells)]).map(joined);

/** Steps that follow each other on one source line show it once. */
function stepCells({ stage, name, kind, isBypass, location, source }: PathStep, previous?: PathStep): string[] {
  const place = location === previous?.location ? [] : [location ?? "", source ?? ""];
  return [`stage ${stage}`, shortened(name, MAX_NAME), isBypass ? "bypass" : kind, ...place];
}

export function pathLines({ steps, uncleared }: InfluencePath): string[] {
  const lines = aligned(steps.map((step, i) => stepCells(step, steps[i - 1]))).map(joined);
  return uncleared === undefined ? lines : [...lines, `this redirect must leave a bubble in stage ${uncleared}`];
}
