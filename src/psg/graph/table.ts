/** The stage of each storage, and the stages in which it is written and read. */
import { contains, variablesOf } from "../../logic/index.js";
import { resultsOf, writersOf } from "../pipeline/index.js";
import { isClocked, isStorage, labelOf, type StorageKind, type Structure, type Vertex } from "./structure.js";

export interface StorageRow {
  readonly name: string;
  readonly kind: StorageKind;
  /** Read ports and micro-architectural registers have none. */
  readonly stage?: number;
  readonly writeStages: readonly number[];
  readonly readStages: readonly number[];
  /** For a visible storage: it is read in an earlier stage than one that writes it. */
  readonly potentialHazard?: boolean;
}

const ascending = (stages: readonly number[]): number[] => [...new Set(stages)].sort((a, b) => a - b);

function writeStagesOf(structure: Structure, vertex: Vertex): number[] {
  const sources = isClocked(vertex) ? structure.neighbours(vertex, "from") : [];
  const fictitious = vertex.storage === structure.pipeline.machine.pc ? [0] : [];
  return ascending([...fictitious, ...sources.flatMap(({ stage }) => stage ?? [])]);
}

/** A read of a visible storage belongs to the instruction that makes it, wherever a bypass or a redirect takes it. */
function readStagesOf(structure: Structure, vertex: Vertex): number[] {
  const { machine, stages } = structure.pipeline;
  const { kind, stage, storage } = vertex;
  if (!isClocked(vertex) && stage !== undefined) return [stage];
  if (kind === "architectural" && storage && storage !== machine.pc) {
    const readers = stages.filter((one) => resultsOf(one).some((term) => contains(one.alone(term), storage.variable)));
    return readers.map(({ number }) => number);
  }
  return ascending(structure.neighbours(vertex, "to").flatMap((to) => (to.stage === undefined ? [] : to.stage - 1)));
}

function isPotentialHazard(structure: Structure, { kind, storage }: Vertex): boolean | undefined {
  const { pipeline } = structure;
  if (kind === "fetch port") return false;
  if (storage === pipeline.machine.pc) return true;
  const target = pipeline.writes.find(({ register }) => register === storage);
  if (!target) return undefined;
  const reads = structure.vertices.filter((v) => v.storage === storage).flatMap((v) => readStagesOf(structure, v));
  return writersOf(pipeline, target).some(({ number }) => reads.some((read) => read < number));
}

export function rowOf(structure: Structure, vertex: Vertex): StorageRow {
  return {
    name: labelOf(vertex),
    kind: vertex.kind as StorageKind,
    stage: isClocked(vertex) ? vertex.stage : undefined,
    writeStages: writeStagesOf(structure, vertex),
    readStages: readStagesOf(structure, vertex),
    potentialHazard: isPotentialHazard(structure, vertex),
  };
}

/** In the order in which an instruction meets them. */
export function stageTable(structure: Structure): StorageRow[] {
  const last = structure.pipeline.stages.length + 2;
  const rank = (vertex: Vertex): number => 2 * (vertex.stage ?? last) + Number(!isClocked(vertex));
  const storages = structure.vertices.filter(isStorage).sort((a, b) => rank(a) - rank(b));
  return storages.map((vertex) => rowOf(structure, vertex));
}

/** A stall holds the earlier stages too, so it may never end if it waits for one of them. */
export function stallWarnings({ pipeline: { stages } }: Structure): string[] {
  return stages.flatMap(({ number, holds }) => {
    const read = variablesOf(holds);
    return stages.slice(0, number - 1).flatMap((earlier) => {
      const names = earlier.registers.flatMap(({ variable }) => (read.includes(variable) ? variable.name : []));
      const cause = `${names.join(", ")} in stage ${earlier.number}`;
      return names.length > 0 ? `the stall of stage ${number} depends on ${cause}, so it may never end` : [];
    });
  });
}
