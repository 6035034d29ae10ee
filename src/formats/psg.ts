/** The processor structure graph as JSON. */
import { locationOf } from "../diagnostics/source.js";
import { print } from "../logic/index.js";
import { isStorage, rowOf, spanOf, stallWarnings, type Structure, type Vertex } from "../psg/graph/index.js";
import type { Translation } from "./export.js";

function vertexData(structure: Structure, vertex: Vertex): object {
  const { id, kind, name, stage, expression, storage, isBypass, conditions } = vertex;
  const span = spanOf(structure, vertex);
  return {
    id,
    kind,
    name,
    stage,
    expression,
    memory: storage?.variable.sort === "array" ? storage.variable.name : undefined,
    ...(isBypass && { bypass: true }),
    ...conditions,
    ...(isStorage(vertex) && rowOf(structure, vertex)),
    location: span && locationOf(span),
  };
}

function caseData(structure: Structure): object {
  const { pipeline, vertices } = structure;
  const links = vertices.flatMap((vertex) => structure.inputsOf(vertex));
  return {
    generics: print(pipeline.machine.model.legal),
    stages: pipeline.stages.length,
    vertices: vertices.map((vertex) => vertexData(structure, vertex)),
    edges: links.map(({ from, to, input }) => ({ from: from.id, to: to.id, input })),
  };
}

/** Takes one graph for each case of the generics. */
export function writePsg(name: string, structures: readonly Structure[]): Translation {
  const notes = [...new Set(structures.flatMap(stallWarnings))];
  return { text: `${JSON.stringify({ name, notes, cases: structures.map(caseData) }, undefined, 2)}\n`, notes };
}
