import type { Location } from "../../formats/read/index.js";
import { groupBy } from "../../group-by.js";
import { FALSE, isConstant, substitution, variablesOf, ZERO, type Term } from "../../logic/index.js";
import { isInput, type Edge, type Graph } from "./edge.js";
import { isContradictory } from "./guards.js";

/** Visits locations until `visit` names no more. A location may come up again. */
export function propagate(first: Iterable<Location>, visit: (location: Location) => Iterable<Location>): void {
  const pending = new Set(first);
  for (const location of pending) {
    pending.delete(location);
    for (const changed of visit(location)) pending.add(changed);
  }
}

/** Drops the edges that no run takes, judged by the variables that have just one value at a location. */
export function withoutUnreachable(graph: Graph): Graph {
  const { variables, start, edges } = graph;
  const leaving = groupBy(edges, ({ from }) => from);
  const constants = new Map([[start, new Map<Term, Term>()]]);
  const taken = new Set<Edge>();
  propagate([start], function* (location) {
    const known = substitution(new Map(constants.get(location)));
    for (const edge of leaving.get(location) ?? []) {
      if (isContradictory(known(edge.guard))) continue;
      taken.add(edge);
      const before = constants.get(edge.to);
      const after = new Map<Term, Term>();
      variables.forEach((variable, i) => {
        if (before && !before.has(variable)) return;
        const value = known(edge.updates[i]);
        if (before ? before.get(variable) === value : isConstant(value)) after.set(variable, value);
      });
      constants.set(edge.to, after);
      if (after.size !== before?.size) yield edge.to;
    }
  });
  return { ...graph, edges: edges.filter((edge) => taken.has(edge)) };
}

const knownReads = new WeakMap<Term, Term[]>();

function readsOf(term: Term): Term[] {
  const reads = knownReads.get(term) ?? variablesOf(term).filter((variable) => !isInput(variable));
  knownReads.set(term, reads);
  return reads;
}

/** For each location from which a goal can be reached, the variables on which that depends. */
export function liveVariables({ variables, goals, edges }: Graph): Map<Location, Set<Term>> {
  const entering = groupBy(edges, ({ to }) => to);
  const live = new Map([...goals].map((goal) => [goal, new Set<Term>()]));
  propagate(goals, function* (location) {
    for (const { from, guard, updates } of entering.get(location) ?? []) {
      const count = live.get(from)?.size;
      const needed = live.get(from) ?? new Set();
      for (const term of [guard, ...updates.filter((_, i) => live.get(location)?.has(variables[i]))]) {
        for (const variable of readsOf(term)) needed.add(variable);
      }
      live.set(from, needed);
      if (needed.size !== count) yield from;
    }
  });
  return live;
}

/** Drops the edges that lead to no goal, and the assignments on which none depends. */
export function sliced(graph: Graph): Graph {
  const { variables, start } = graph;
  const live = liveVariables(graph);
  const plain = variables.map(({ sort }) => (sort === "bool" ? FALSE : ZERO));
  const edges = graph.edges.flatMap((edge) => {
    const needed = live.get(edge.to);
    const idle = edge.from === start ? plain : variables;
    return needed
      ? { ...edge, updates: edge.updates.map((update, i) => (needed.has(variables[i]) ? update : idle[i])) }
      : [];
  });
  const stutters = ({ from, to, updates }: Edge): boolean =>
    from === to && updates.every((update, i) => update === variables[i]);
  return { ...graph, edges: edges.filter((edge) => !stutters(edge)) };
}
