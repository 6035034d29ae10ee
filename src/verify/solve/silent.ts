/** Locations that reach each other by edges which test and change nothing, as a free input's toggling does, are one. */
import { alg, Graph as Network } from "@dagrejs/graphlib";
import type { Location } from "../../formats/read/index.js";
import { groupBy } from "../../group-by.js";
import { TRUE } from "../../logic/index.js";
import type { Edge, Graph } from "./edge.js";

/** A shortest path from `root` to each location, or with the ends swapped, from each location to `root`. */
function pathsWithin(edges: readonly Edge[], root: Location, near: "from" | "to"): Map<Location, Edge[]> {
  const adjacent = groupBy(edges, (edge) => edge[near]);
  const paths = new Map([[root, [] as Edge[]]]);
  for (const [location, path] of paths) {
    for (const edge of adjacent.get(location) ?? []) {
      const far = near === "from" ? edge.to : edge.from;
      if (!paths.has(far)) paths.set(far, near === "from" ? [...path, edge] : [edge, ...path]);
    }
  }
  return paths;
}

/** The edges within each strongly connected component. */
function cyclesOf(edges: readonly Edge[]): Edge[][] {
  const ids = new Map([...new Set(edges.flatMap(({ from, to }) => [from, to]))].map((end, i) => [end, String(i)]));
  const idOf = (location: Location): string => ids.get(location) ?? "";
  const network = new Network();
  for (const { from, to } of edges) network.setEdge(idOf(from), idOf(to));
  const components = new Map(alg.tarjan(network).flatMap((members, i) => members.map((id) => [id, i] as const)));
  const inner = edges.filter(({ from, to }) => components.get(idOf(from)) === components.get(idOf(to)));
  return [...groupBy(inner, ({ from }) => components.get(idOf(from))).values()];
}

export function withSilentCyclesMerged(graph: Graph): Graph {
  const isSilent = ({ guard, updates }: Edge): boolean =>
    guard === TRUE && updates.every((update, i) => update === graph.variables[i]);
  const cycles = cyclesOf(graph.edges.filter(isSilent));
  const [outwards, inwards] = (["from", "to"] as const).map(
    (near) => new Map(cycles.flatMap((cycle) => [...pathsWithin(cycle, cycle[0].from, near)])),
  );
  const edges = graph.edges.map((edge): Edge => {
    const path = [...(outwards.get(edge.from) ?? []), edge, ...(inwards.get(edge.to) ?? [])];
    if (path.length === 1) return edge;
    return { ...edge, from: path[0].from, to: path[path.length - 1].to, origin: { kind: "sequence", edges: path } };
  });
  return { ...graph, edges };
}
