import type { Problem } from "../../formats/read/index.js";
import { graphOf } from "./definitions.js";
import type { Graph } from "./edge.js";
import { withChainsMerged, withEqualEffectsMerged } from "./merge.js";
import { sliced, withoutUnreachable } from "./prune.js";

const pruned = (graph: Graph): Graph => withEqualEffectsMerged(sliced(withoutUnreachable(graph)));

/** A small graph in which the same goals can be reached. */
export function simplified(problem: Problem): Graph {
  let graph = pruned(graphOf(problem));
  for (;;) {
    const merged = withChainsMerged(graph);
    if (merged.edges.length === graph.edges.length && merged.edges.every((edge, i) => edge === graph.edges[i]))
      return graph;
    graph = pruned(merged);
  }
}
