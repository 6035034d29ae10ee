import type { Problem } from "../../formats/read/index.js";
import { graphOf } from "./definitions.js";
import type { Graph } from "./edge.js";
import { withChainsMerged, withEqualEffectsMerged } from "./merge.js";
import { sliced, withoutUnreachable } from "./prune.js";
import { withSilentCyclesMerged } from "./silent.js";

/** Merging shortens guards, and so may free further variables. */
function pruned(graph: Graph): Graph {
  const merged = withEqualEffectsMerged(sliced(withSilentCyclesMerged(graph)));
  return merged.edges.length < graph.edges.length ? pruned(merged) : merged;
}

/** A small graph in which the same goals can be reached. */
export function simplified(problem: Problem): Graph {
  let graph = pruned(withoutUnreachable(graphOf(problem)));
  for (;;) {
    const merged = withChainsMerged(graph);
    if (merged.edges.length === graph.edges.length && merged.edges.every((edge, i) => edge === graph.edges[i]))
      return graph;
    graph = pruned(withoutUnreachable(merged));
  }
}
