import type { Location } from "../../formats/read/index.js";
import { groupBy } from "../../group-by.js";
import { and, substitution, type Term } from "../../logic/index.js";
import { solved } from "./definitions.js";
import { inputsOf, numbered, type Edge, type Graph } from "./edge.js";
import { anyOf } from "./union.js";

/** A location is bypassed where that adds no edges, or takes no more than this many. */
const MAX_BYPASSES = 16;

/** Edges that differ only in their guards become one. */
export function withEqualEffectsMerged(graph: Graph): Graph {
  const merged = (edges: Edge[]): Edge =>
    edges.length === 1
      ? edges[0]
      : { ...edges[0], guard: anyOf(edges.map(({ guard }) => guard)), origin: { kind: "choice", edges } };
  const edges = [...groupBy(graph.edges, ({ from }) => from).values()]
    .flatMap((leaving) => [...groupBy(leaving, ({ to }) => to).values()])
    .flatMap((parallel) => [...groupBy(parallel, ({ updates }) => updates.map(({ id }) => id).join()).values()])
    .map(merged);
  return { ...graph, edges };
}

export function inSequence(first: Edge, second: Edge, variables: readonly Term[]): Edge[] {
  const used = inputsOf(first).reduce((count, { name }) => Math.max(count, Number(name.replace(/\D/g, "")) + 1), 0);
  const inputs = numbered(inputsOf(second), used);
  const after = substitution(
    new Map([...inputs, ...variables.map((variable, i) => [variable, first.updates[i]] as const)]),
  );
  const renamed: Edge = { ...second, origin: { kind: "rewritten", edge: second, inputs } };
  const joined: Edge = {
    from: first.from,
    to: second.to,
    guard: and(first.guard, after(second.guard)),
    updates: second.updates.map(after),
    origin: { kind: "sequence", edges: [first, renamed] },
  };
  return solved(joined, variables);
}

/** The edges at each location. */
class Incidence {
  readonly edges = new Set<Edge>();
  readonly at = new Map<Location, Set<Edge>>();

  add(edge: Edge): void {
    this.edges.add(edge);
    for (const end of [edge.from, edge.to]) this.at.set(end, (this.at.get(end) ?? new Set<Edge>()).add(edge));
  }

  remove(edge: Edge): void {
    this.edges.delete(edge);
    for (const end of [edge.from, edge.to]) this.at.get(end)?.delete(edge);
  }
}

/** Replaces locations that have no loop of their own by edges that pass through them. */
export function withChainsMerged(graph: Graph): Graph {
  const { variables, start, goals } = graph;
  const incidence = new Incidence();
  for (const edge of graph.edges) incidence.add(edge);
  // Plain chains go first, so that the heads of loops are what remains.
  for (const limit of [0, MAX_BYPASSES]) {
    for (const [location, incident] of incidence.at) {
      if (location === start || goals.has(location)) continue;
      const entering = [...incident].filter(({ to }) => to === location);
      const leaving = [...incident].filter(({ from }) => from === location);
      if (entering.length * leaving.length > Math.max(limit, incident.size - 1)) continue;
      if (entering.some(({ from }) => from === location || (from === start && leaving.length > 1))) continue;
      for (const edge of [...incident]) incidence.remove(edge);
      const bypasses = entering.flatMap((first) => leaving.flatMap((second) => inSequence(first, second, variables)));
      for (const edge of bypasses) incidence.add(edge);
    }
  }
  return { ...graph, edges: [...incidence.edges] };
}
