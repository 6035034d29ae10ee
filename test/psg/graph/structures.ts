import { readFileSync } from "node:fs";
import { structureOf, type Structure, type Vertex } from "../../../src/psg/graph/index.js";
import type { Roles } from "../../../src/psg/machine/index.js";
import { pipelineFor } from "../../../src/verify/processor.js";
import { designOf } from "../../support/instances.js";
import { inProject } from "../../support/scratch.js";

type Edit = (text: string) => string;

/** The graph of a core among the test designs, whose word at `pc` is `instr`. */
export async function structureFor(
  names: readonly string[],
  arch: Roles["arch"],
  edit: Edit = (text) => text,
): Promise<Structure> {
  const files = names.map((path) => ({
    path,
    text: edit(readFileSync(inProject(`test/designs/hazards/${path}`), "utf8")),
  }));
  const found = await designOf({ files }).elaborate(Infinity).next();
  if (!found) throw new Error("the core has no legal generics");
  return structureOf(pipelineFor(found.model, { pc: "pc", arch, fetch: "instr" }));
}

export const risc3 = (edit?: Edit): Promise<Structure> => structureFor(["risc3.vhd"], ["rf"], edit);

export const dlx = (edit?: Edit): Promise<Structure> =>
  structureFor(["dlx_pkg.vhd", "dlx_bypass.vhd"], ["regs", "dmem"], edit);

export function vertexNamed({ vertices }: Structure, name: string): Vertex {
  const vertex = vertices.find((candidate) => candidate.name === name);
  if (!vertex) throw new Error(`the graph has no ${name}`);
  return vertex;
}
