/** One clock cycle as one step. */
import { unsupported } from "../../diagnostics/diagnostic.js";
import { bool, contains, substitution, variablesOf, type Rewriter, type Term } from "../../logic/index.js";
import type { Driven, Model, Net, Netlist } from "../../rules/index.js";

export interface Cycle {
  /** The next value of each register that matters. */
  readonly next: ReadonlyMap<Net, Term>;
  /** The value of a term over nets just before the clock edge, with that edge taken as true. */
  readonly resolve: Rewriter;
  /** The registers on other clocks that those read. */
  readonly apart: readonly Net[];
}

/** The clock input of a register that has one edge of it and no other. */
function clockOf(netlist: Netlist, { kind, update }: Driven): Term | undefined {
  const [edge, ...others] = kind === "register" ? netlist.edgesOf(update) : [];
  const clock = edge && others.length === 0 ? netlist.throughWires(edge.clock) : undefined;
  const [source, ...gates] = clock ? variablesOf(clock) : [];
  return gates.length === 0 && !netlist.driverOf(source) ? clock : undefined;
}

/** The storage on which the roots depend, in the order of the design. It does not look behind that of other clocks. */
function storageBehind(netlist: Netlist, roots: readonly Term[], isInStep: (driven: Driven) => boolean): Driven[] {
  const reached = new Set(variablesOf(...roots));
  for (const variable of reached) {
    const driven = netlist.driverOf(variable);
    if (!driven || (driven.kind !== "wire" && !isInStep(driven))) continue;
    for (const read of variablesOf(driven.update)) reached.add(read);
  }
  return netlist.storage.filter(({ net }) => reached.has(net.variable));
}

/**
 * A register on the other edge of the clock, such as a register file that is written early, has its new value by the end
 * of the cycle. Those who read it then read through its input.
 */
export function cycleOf(model: Model, netlist: Netlist, pc: Net, visible: readonly Net[]): Cycle {
  const counter = netlist.driverOf(pc.variable) as Driven;
  const level = clockOf(netlist, counter);
  const isInStep = (driven: Driven): boolean => level !== undefined && clockOf(netlist, driven) === level;
  const roots = [pc, ...visible].map(({ variable }) => variable);
  const behind = storageBehind(netlist, [...roots, ...model.assumptions], isInStep);
  const storage = behind.filter(isInStep);
  const apart = behind.filter((driven) => !isInStep(driven));
  const stray = apart.find(({ net, kind }) => kind === "latch" || roots.includes(net.variable));
  if (stray) {
    const what = `${stray.net.variable.name} ${stray.kind === "latch" ? "is a latch" : "has a clock of its own"}`;
    throw unsupported(what, stray.net.span, "the pipeline must be built of registers on one clock input");
  }
  const [main] = netlist.edgesOf(counter.update);
  const at = (rising: boolean): Rewriter => {
    const occurs = substitution(new Map(model.edges.map((edge) => [edge.variable, bool(edge.rising === rising)])));
    return (term) => netlist.throughWires(occurs(term));
  };
  const [atEnd, halfway] = [at(main.rising), at(!main.rising)];
  const early = new Map<Term, Term>();
  for (const { net, update } of storage) {
    if (netlist.edgesOf(update)[0].rising !== main.rising) early.set(net.variable, halfway(update));
  }
  const readThrough = substitution(early);
  const resolve: Rewriter = (term) => readThrough(atEnd(term));
  const next = new Map(storage.map(({ net, update }) => [net, early.get(net.variable) ?? resolve(update)]));
  const [clock] = variablesOf(netlist.throughWires(main.clock));
  for (const [net, value] of next) {
    if (contains(value, clock)) throw unsupported(`${net.variable.name} reads the level of the clock`, net.span);
  }
  return { next, resolve, apart: apart.map(({ net }) => net) };
}
