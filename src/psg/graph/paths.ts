/** The way that a value takes from its read to a target, within one instruction. */
import { lineOf, locationOf } from "../../diagnostics/source.js";
import { contains, FALSE, substitute, type Term } from "../../logic/index.js";
import type { Register } from "../machine/index.js";
import type { Read, Rule } from "../monitors/index.js";
import { writersOf, type Target } from "../pipeline/index.js";
import { spanOf } from "./location.js";
import {
  isClocked,
  isShown,
  labelOf,
  type Connection,
  type Structure,
  type Vertex,
  type VertexKind,
} from "./structure.js";

export interface PathStep {
  /** Of the vertex. */
  readonly id: string;
  readonly name: string;
  readonly kind: VertexKind;
  readonly isBypass?: boolean;
  /** Where the instruction is when the value is here. For the target: when it is written. */
  readonly stage: number;
  /** At which the value arrives. The first step has none. */
  readonly input?: Connection;
  /** `file:line`, and the text of that line. */
  readonly location?: string;
  readonly source?: string;
}

export interface InfluencePath {
  readonly steps: readonly PathStep[];
  /** For a redirect of the program counter: the stage that must then hold a bubble. */
  readonly uncleared?: number;
}

interface Visit {
  readonly vertex: Vertex;
  readonly stage: number;
  readonly input?: Connection;
  readonly previous?: Visit;
}

/** Unnamed logic counts as part of the step that it feeds. */
function stepsTo(structure: Structure, last: Visit): PathStep[] {
  const visits: Visit[] = [];
  for (let at: Visit | undefined = last; at; at = at.previous) if (isShown(at.vertex)) visits.unshift(at);
  return visits.map(({ vertex, stage, input }, i) => {
    const { id, kind, isBypass } = vertex;
    const span = spanOf(structure, vertex, visits[i - 1]?.vertex);
    const place = span && { location: locationOf(span), source: lineOf(span).trim() };
    return { id, name: labelOf(vertex), kind, ...(isBypass && { isBypass }), stage, input, ...place };
  });
}

/** Breadth-first. A clear or a visible storage is a target, so the search goes on only through data inputs of the next stage. */
function search(structure: Structure, starts: readonly Visit[], target: Target): PathStep[] | undefined {
  const writers = writersOf(structure.pipeline, target).map(({ number }) => number);
  const queue = [...starts];
  const seen = new Set<string>();
  for (const previous of queue) {
    for (const { to: vertex, input } of structure.outputsOf(previous.vertex)) {
      const isTarget = isClocked(vertex) && vertex.storage === target.register;
      // Holding the program counter is no write of it.
      const writes = writers.includes(previous.stage) && (target !== structure.pipeline.redirect || input === "d");
      if (isTarget && writes) return stepsTo(structure, { ...previous, vertex, input, previous });
      const stage = previous.stage + Number(isClocked(vertex));
      const passes = !isClocked(vertex) || (vertex.kind === "pipeline" && input === "d" && vertex.stage === stage);
      const key = `${vertex.id} ${stage}`;
      if (!passes || seen.has(key)) continue;
      seen.add(key);
      queue.push({ vertex, stage, input, previous });
    }
  }
  return undefined;
}

/** The stage's view of a read is simplified, and may match no port. Then each port of the memory is a candidate. */
function readersFor({ vertices }: Structure, { source, stage, value }: Read): Visit[] {
  const outputs = vertices.filter(({ storage, kind }) => storage === source.register && kind !== "write port");
  const exact = outputs.filter(({ word }) => word && contains(stage.alone(word), value));
  return (exact.length > 0 ? exact : outputs).map((vertex) => ({ vertex, stage: stage.number }));
}

/** The registers, in stages from `first` on, that can alone forbid a redirect or ask for one. Operands do neither. */
function steeringRegisters({ vertices, pipeline }: Structure, first: number): Visit[] {
  const { stages, redirect, idle } = pipeline;
  const withIdle = (enable: Term, isIdle: (variable: Term) => boolean): Term =>
    substitute(enable, new Map([...idle].filter(([variable]) => isIdle(variable))));
  return stages.slice(first - 1).flatMap(({ number, effects, registers }) => {
    const enable = effects.find(({ target }) => target === redirect)?.enable ?? FALSE;
    const steers = ({ variable }: Register): boolean =>
      withIdle(enable, (other) => other === variable) === FALSE ||
      withIdle(enable, (other) => other !== variable) !== FALSE;
    const read = registers.filter(({ variable }) => contains(enable, variable));
    const steering = read.some(steers) ? read.filter(steers) : read;
    return vertices
      .filter(({ storage }) => storage && steering.includes(storage))
      .map((vertex) => ({ vertex, stage: number }));
  });
}

/** A minimal influence path of a hazard. Other rules have none. */
export function influencePath(structure: Structure, { kind, storage, ends, stage }: Rule): InfluencePath | undefined {
  const { machine, redirect } = structure.pipeline;
  if (!ends && (kind !== "hazard" || storage !== machine.pc)) return undefined;
  const steps = ends
    ? search(structure, readersFor(structure, ends.read), ends.target)
    : search(structure, steeringRegisters(structure, stage ?? 2), redirect);
  return steps && { steps, uncleared: stage };
}
