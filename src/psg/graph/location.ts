/** Where a vertex stands in the VHDL. */
import { textOf, type Span } from "../../diagnostics/source.js";
import type { Structure, Vertex } from "./structure.js";

/** The identifier that stands for it in a statement: the last part of its path. */
function identifierOf({ storage, name = "" }: Vertex): string | undefined {
  return (storage?.variable.name ?? name).replace(/\(.*/, "").split(".").at(-1)?.toLowerCase();
}

function mentions(statement: Span, vertices: readonly Vertex[]): boolean {
  const [, ...words] = textOf(statement).toLowerCase().split(/\W+/);
  return vertices.some((vertex) => words.includes(identifierOf(vertex) ?? ""));
}

/** The statement that assigns it, or else its declaration. Of several, one that reads `source` or some other input. */
export function spanOf(structure: Structure, vertex: Vertex, source?: Vertex): Span | undefined {
  const { assignments = [], span } = vertex.net ?? {};
  const reading = (read: readonly Vertex[]): Span | undefined => assignments.findLast((one) => mentions(one, read));
  const wanted = vertex.kind === "read port" ? vertex : source;
  const inputs = structure.shownInputsOf(vertex).flatMap(({ from }) => (from === vertex ? [] : from));
  return reading(wanted ? [wanted] : []) ?? reading(inputs) ?? assignments.at(-1) ?? span;
}
