/** Abstract interpretation: bounds on the variables and their differences, at each location. It needs no solver. */
import type { Location } from "../../../formats/read/index.js";
import { groupBy } from "../../../group-by.js";
import { all, int, le, linearForm, sub, ZERO, type Term } from "../../../logic/index.js";
import { inputsOf, type Edge, type Graph } from "../edge.js";
import { casesOf, partsOf } from "../guards.js";
import { liveVariables, propagate } from "../prune.js";
import { loosened, Zone } from "./zone.js";

/** A bound that has grown this often is given up. */
const MAX_GROWTH = 4;
/** Disjunctions that are nested deeper are ignored. */
const MAX_DEPTH = 2;
/** For the number of edges times that of the bounds in a zone. */
const MAX_WORK = 100_000;

const isExact = (value: bigint): boolean => loosened(Number(value)) === Number(value);

class Analysis {
  readonly zones = new Map<Location, Zone>();
  private readonly growth = new Map<Location, number[]>();
  private readonly live: Map<Location, Set<Term>>;
  /** Zero and the variables. The inputs are numbered after them, and last for one edge. */
  readonly nodes: readonly Term[];
  private readonly numbers: Map<Term, number>;

  constructor(private readonly graph: Graph) {
    this.live = liveVariables(graph);
    this.nodes = [
      ZERO,
      ...graph.variables.filter((each) => each.sort === "int" && [...this.live.values()].some((set) => set.has(each))),
    ];
    const inputs = new Set(graph.edges.flatMap(inputsOf).filter(({ sort }) => sort === "int"));
    this.numbers = new Map([...this.nodes, ...inputs].map((node, i) => [node, i]));
  }

  get work(): number {
    return this.graph.edges.length * this.numbers.size ** 2;
  }

  run(): void {
    const { start, edges } = this.graph;
    const leaving = groupBy(edges, ({ from }) => from);
    this.zones.set(start, new Zone(1, [0]));
    propagate([start], (location) =>
      (leaving.get(location) ?? []).filter((edge) => this.grows(edge)).map(({ to }) => to),
    );
  }

  /** Widens the zone at the end of an edge by what the edge brings, and tells whether it changed. */
  private grows(edge: Edge): boolean {
    const source = this.assuming(this.zones.get(edge.from), edge.guard, 0);
    if (!source) return false;
    const [before, after] = [this.zones.get(edge.to), this.image(source, edge)];
    if (before?.bounds.every((bound, k) => after.bounds[k] <= bound)) return false;
    const counts = this.growth.get(edge.to) ?? after.bounds.map(() => 0);
    const widened = (bound: number, k: number): number =>
      after.bounds[k] <= bound ? bound : ++counts[k] > MAX_GROWTH ? Infinity : after.bounds[k];
    this.zones.set(edge.to, before ? new Zone(after.size, before.bounds.map(widened)) : after);
    this.growth.set(edge.to, counts);
    return true;
  }

  private image(zone: Zone, { to, updates }: Edge): Zone {
    const values = this.nodes.map((node, i) => {
      if (i > 0 && !this.live.get(to)?.has(node)) return undefined;
      const value = i === 0 ? ZERO : updates[this.graph.variables.indexOf(node)];
      const [plus, minus] = this.difference(value) ?? [];
      const { constant } = linearForm(value);
      return plus !== undefined && minus === 0 && isExact(constant)
        ? { node: plus, offset: Number(constant) }
        : undefined;
    });
    return Zone.of(values.length, (i, j) => {
      const [a, b] = [values[i], values[j]];
      return a && b ? zone.bound(a.node, b.node) + a.offset - b.offset : Infinity;
    });
  }

  /** The `i` and `j` for which the term is `i - j` plus a constant. */
  private difference(term: Term): [number, number] | undefined {
    const { atoms, coefficients } = linearForm(term);
    const [plus, minus] = [1n, -1n].map((sign) => this.numbers.get(atoms[coefficients.indexOf(sign)]) ?? 0);
    return Math.sign(plus) + Math.sign(minus) === atoms.length ? [plus, minus] : undefined;
  }

  /** Twice, since an inequation can only sharpen a bound that is there. */
  private assuming(zone: Zone | undefined, guard: Term, depth: number): Zone | undefined {
    const parts = partsOf(guard);
    for (const part of parts.length > 1 ? [...parts, ...parts] : parts) zone &&= this.assumingPart(zone, part, depth);
    return zone;
  }

  private assumingPart(zone: Zone, part: Term, depth: number): Zone | undefined {
    const holds = part.op !== "not";
    const { op, args } = holds ? part : part.args[0];
    if (op !== "le" && op !== "eq") {
      const cases = depth < MAX_DEPTH ? casesOf(part) : [];
      if (cases.length < 2) return zone;
      const zones = cases.flatMap((each) => this.assuming(zone, each, depth + 1) ?? []);
      return zones.length > 0 ? zones.reduce((a, b) => a.hull(b)) : undefined;
    }
    const pair = this.difference(args[0]);
    if (!pair || !isExact(args[1].value)) return zone;
    const [[i, j], value] = [pair, Number(args[1].value)];
    if (op === "le") return holds ? zone.where(i, j, value) : zone.where(j, i, -value - 1);
    return holds ? zone.where(i, j, value)?.where(j, i, -value) : zone.without(i, j, value);
  }
}

function conditionOf(zone: Zone, nodes: readonly Term[]): Term {
  return all(
    nodes.flatMap((a, i) =>
      nodes.flatMap((b, j) => (zone.bound(i, j) < Infinity ? le(sub(a, b), int(zone.bound(i, j))) : [])),
    ),
  );
}

/** An inductive invariant for each location that may be reachable, unless the graph is too large. */
export function differenceInvariants(graph: Graph): Map<Location, Term> | undefined {
  const analysis = new Analysis(graph);
  if (analysis.work > MAX_WORK) return undefined;
  analysis.run();
  return new Map([...analysis.zones].map(([location, zone]) => [location, conditionOf(zone, analysis.nodes)]));
}
