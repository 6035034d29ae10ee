import type { Location } from "../../../formats/read/index.js";
import { subterms, type Term } from "../../../logic/index.js";
import { solveClauses, type HornClause } from "../../../smt/index.js";
import { isInterpreted } from "../../../smt/syntax.js";
import type { Graph } from "../edge.js";
import { liveVariables } from "../prune.js";

/** Asks Z3's Spacer, with one predicate for each location, for invariants that exclude a goal. They are not yet checked. */
export function spacerInvariants(graph: Graph, goal: Location, effort: number): Map<Location, Term> | undefined {
  const { variables, start, edges } = graph;
  const terms = subterms(edges.flatMap(({ guard, updates }) => [guard, ...updates]));
  if (terms.some((term) => term.args.length > 0 && !isInterpreted(term))) return undefined;
  const live = liveVariables(graph);
  const locations = [...live.keys()].filter((location) => location !== start && location !== goal);
  const application = (location: Location, values: readonly Term[]): HornClause["head"] => {
    const predicate = locations.indexOf(location);
    return predicate < 0
      ? undefined
      : { predicate, values: values.filter((_, i) => live.get(location)?.has(variables[i])) };
  };
  const invariants = solveClauses(
    locations.map((location) => application(location, variables)?.values ?? []),
    edges.map(({ from, to, guard, updates }) => ({
      body: application(from, variables),
      condition: guard,
      head: application(to, updates),
    })),
    effort,
  );
  return invariants && new Map(locations.map((location, i) => [location, invariants[i]]));
}
