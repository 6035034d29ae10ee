import type { Automaton } from "../../../automaton/automaton.js";
import type { Certificate } from "../../../engine/prove/certificate.js";
import type { Location } from "../../../formats/read/index.js";
import { pack, subterms, unpack, type Packed, type Term } from "../../../logic/index.js";
import type { HornClause } from "../../../smt/index.js";
import { isInterpreted } from "../../../smt/syntax.js";
import { bundleOf, startThread } from "../../../threads/start.js";
import type { Definitions, Graph } from "../edge.js";
import { errorOf, type Encoding } from "../encode.js";
import { liveVariables } from "../prune.js";

/** Clauses to solve, and the automaton in which the solution must exclude the error. Locations are predicate numbers. */
export interface SpacerJob {
  readonly formals: readonly (readonly Term[])[];
  readonly clauses: readonly HornClause[];
  readonly automaton: Automaton;
  readonly error: Term;
  readonly places: ReadonlyMap<number, Term>;
  readonly values: Definitions;
}

function jobFor(graph: Graph, encoding: Encoding, goal: Location): SpacerJob {
  const { automaton, places, values } = encoding;
  const { variables, start, edges } = graph;
  const live = liveVariables(graph);
  const locations = [...live.keys()].filter((location) => location !== start && location !== goal);
  const numbers = new Map(locations.map((location, i) => [location, i]));
  const application = (location: Location, terms: readonly Term[]): HornClause["head"] => {
    const predicate = numbers.get(location);
    if (predicate === undefined) return undefined;
    return { predicate, values: terms.filter((_, i) => live.get(location)?.has(variables[i])) };
  };
  return {
    formals: locations.map((location) => application(location, variables)?.values ?? []),
    clauses: edges.map(({ from, to, guard, updates }) => ({
      body: application(from, variables),
      condition: guard,
      head: application(to, updates),
    })),
    automaton,
    error: errorOf(encoding, goal),
    places: new Map([...places].map(([location, isThere]) => [numbers.get(location) ?? -1, isThere])),
    values,
  };
}

/** Asks Z3's Spacer, with one predicate for each location, to exclude a goal. The validator has accepted its answer. */
export function proveWithSpacer(
  graph: Graph,
  encoding: Encoding,
  goal: Location,
  signal: AbortSignal,
): Promise<Certificate | undefined> {
  const terms = subterms(graph.edges.flatMap(({ guard, updates }) => [guard, ...updates]));
  if (signal.aborted || terms.some((term) => term.args.length > 0 && !isInterpreted(term)))
    return Promise.resolve(undefined);
  const worker = startThread(bundleOf("spacer"), { workerData: pack(jobFor(graph, encoding, goal)) });
  return new Promise((resolve) => {
    const end = (certificate?: Packed<Certificate>): void => {
      signal.removeEventListener("abort", giveUp);
      void worker.terminate();
      resolve(certificate && unpack(certificate));
    };
    // A thread that runs out of memory costs only this attempt.
    const giveUp = (): void => end();
    signal.addEventListener("abort", giveUp);
    worker.on("message", end).on("error", giveUp).on("exit", giveUp);
  });
}
