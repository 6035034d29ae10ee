import { unsupported } from "../../diagnostics/diagnostic.js";
import {
  and,
  FALSE,
  ite,
  ne,
  not,
  some,
  substitute,
  substitution,
  TRUE,
  type Rewriter,
  type Term,
} from "../../logic/index.js";
import { cofactor, STEP, type Driven, type Edge, type Model, type Netlist } from "../../rules/index.js";
import type { ClockInput } from "./clocks.js";
import { Stable } from "./settle.js";

/** Edges that happen together. A clock made by a register moves in a later wave than that register's own clock. */
class Wave {
  private readonly read: Rewriter;

  constructor(
    private readonly netlist: Netlist,
    /** The condition under which each edge is in this wave. */
    readonly fires: ReadonlyMap<Edge, Term>,
    sampled: ReadonlyMap<Term, Term>,
  ) {
    this.read = substitution(
      new Map([...sampled, ...[...fires].map(([edge, when]) => [edge.variable, when] as const)]),
    );
  }

  /** The value of a term over nets and edges if one of its edges is in this wave, and `otherwise` if none is. */
  sample(term: Term, otherwise: Term): Term {
    const edges = this.netlist.edgesOf(term);
    const fired = some(edges.map((edge) => this.read(edge.variable)));
    if (fired === FALSE) return otherwise;
    return ite(fired, this.read(edges.length === 1 ? cofactor(term, edges[0].variable, true) : term), otherwise);
  }
}

export interface Step {
  /** The state that is judged, and from which the first wave loads. */
  readonly before: Stable;
  /** The clock inputs have moved, but no register has. */
  readonly moved: Stable;
  readonly waves: readonly Wave[];
  readonly after: Stable;
  /** Clocks still move after the last wave. */
  readonly restless: Term;
}

function edgesBetween(edges: readonly Edge[], from: Stable, to: Stable): Map<Edge, Term> {
  const fires = (edge: Edge): Term => {
    const [old, now] = [from.read(edge.clock), to.read(edge.clock)];
    return old === now ? FALSE : edge.rising ? and(not(old), now) : and(old, not(now));
  };
  return new Map(edges.map((edge) => [edge, fires(edge)]));
}

function load(netlist: Netlist, wave: Wave, from: Stable): Map<Term, Term> {
  const loaded = new Map<Term, Term>();
  for (const { net, kind, update } of netlist.storage) {
    const held = from.read(net.variable);
    const value = kind === "register" ? wave.sample(update, held) : held;
    if (value !== held) loaded.set(net.variable, value);
  }
  return loaded;
}

/** A wire may depend on an edge only by copying variables that the edge changes. */
function refusePulse(netlist: Netlist, { net, update, settled, reads }: Driven): void {
  // Any other value than its only one fails a range check.
  if (net.variable.min === net.variable.max) return;
  const variables = reads.flatMap((read) => netlist.driverOf(read) ?? []).filter((read) => read.net.isVariable);
  for (const edge of netlist.edgesOf(update)) {
    const atEdge = (term: Term): Term => netlist.atRest(substitute(term, new Map([[edge.variable, TRUE]])));
    const copied = substitute(settled, new Map(variables.map((read) => [read.net.variable, atEdge(read.update)])));
    if (atEdge(update) === copied || atEdge(update) === settled) continue;
    throw unsupported(
      `${net.variable.name} takes a value at a clock edge, but does not hold it until the next`,
      net.span ?? edge.span,
      "assign it only under the clock edge, or only outside it",
    );
  }
}

/** Executes one step symbolically. */
export function takeStep(model: Model, netlist: Netlist, clocks: readonly ClockInput[]): Step {
  for (const driven of netlist.ordered) if (driven.kind === "wire") refusePulse(netlist, driven);
  const before = Stable.from(netlist, new Map(clocks.map((clock) => [clock.net.variable, clock.before])));
  const levels = new Map(clocks.map((clock) => [clock.net.variable, clock.after]));
  const moved = before.following(levels);
  // An edge reads an input that caused it at its new level. A vector also has bits that did not, and these it reads as they were.
  const sampled = new Map([...before.values, ...[...levels].filter(([input]) => input.sort === "bool")]);
  const edges = edgesBetween(model.edges, before, moved);
  if (edges.has(STEP)) edges.set(STEP, TRUE);
  const first = new Wave(netlist, edges, sampled);
  const waves = [first];
  let [previous, after] = [moved, before.following(new Map([...levels, ...load(netlist, first, before)]))];
  for (;;) {
    const fires = edgesBetween(model.edges, previous, after);
    const restless = some([...fires.values()]);
    // Only clocks that feed back into themselves can need more waves than there are edges.
    if (restless === FALSE || waves.length > model.edges.length) return { before, moved, waves, after, restless };
    const wave = new Wave(netlist, fires, after.values);
    waves.push(wave);
    [previous, after] = [after, after.following(load(netlist, wave, after))];
  }
}

export const changes = (clock: ClockInput): Term => ne(clock.before, clock.after);
