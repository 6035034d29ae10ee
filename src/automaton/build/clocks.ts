import { FALSE, ite, not, TRUE, variable, variablesOf, type Term } from "../../logic/index.js";
import { cofactor, literalOf, STEP, type Edge, type Model, type Net, type Netlist } from "../../rules/index.js";

/** An input on which a clock depends. */
export interface ClockInput {
  readonly net: Net;
  readonly before: Term;
  readonly after: Term;
  /** Whether some clock is just this input, or its inverse. */
  readonly direct: boolean;
  /** Whether its level matters, and so is state. Otherwise it returns to rest between steps. */
  readonly isState: boolean;
}

/**
 * What an edge guards reads the values from before it, except for the clock itself. The rules of a process say so
 * already. Those that monitors add do not, and may read a clock that the design makes.
 */
export function withClockLevels(model: Model): Model {
  const atEdge = (term: Term, edge: Edge): Term => {
    const sampled = cofactor(term, edge.variable, true);
    const known = cofactor(sampled, edge.clock, edge.rising);
    return known === sampled ? term : ite(edge.variable, known, cofactor(term, edge.variable, false));
  };
  const edges = new Map(model.edges.map((edge) => [edge.variable, edge]));
  const fix = (term: Term): Term =>
    variablesOf(term)
      .flatMap((read) => edges.get(read) ?? [])
      .reduce(atEdge, term);
  return {
    ...model,
    nets: model.nets.map((net) => (net.update ? { ...net, update: fix(net.update) } : net)),
    checks: model.checks.map((check) => ({ ...check, violation: fix(check.violation) })),
    assumptions: model.assumptions.map(fix),
  };
}

/** For each input that is itself a clock, the levels to which it moves at an edge that is used. */
function directClocks(model: Model, netlist: Netlist): { levels: Map<Term, Set<boolean>>; indirect: Term[] } {
  const resolve = netlist.throughWires;
  const levels = new Map<Term, Set<boolean>>();
  const indirect: Term[] = [];
  for (const edge of model.edges) {
    const clock = resolve(edge.clock);
    const input = literalOf(clock);
    if (!input || netlist.driverOf(input.variable)) indirect.push(clock);
    else
      levels.set(
        input.variable,
        (levels.get(input.variable) ?? new Set<boolean>()).add(input.positive === edge.rising),
      );
  }
  return { levels, indirect };
}

/** The inputs that change in the second half of a step. */
export function clockInputs(model: Model, netlist: Netlist): ClockInput[] {
  const { levels, indirect } = directClocks(model, netlist);
  const gating = netlist.cone(indirect, "latches");
  const judged = [...model.checks.map((check) => check.violation), ...model.assumptions];
  const data = netlist.cone([...judged, ...netlist.storage.map(({ update }) => update)], "wires");
  const nets = netlist.free.filter((net) => levels.has(net.variable) || gating.has(net.variable));
  // A step without an edge would change nothing.
  const isStill = !model.edges.includes(STEP) && netlist.storage.every(({ net, settled }) => settled === net.variable);
  const alwaysTicks = nets.length === 1 && isStill;
  return nets.map((net) => {
    const own = net.variable;
    const active = [...(levels.get(own) ?? [])];
    if (active.length !== 1 || gating.has(own) || data.has(own)) {
      const after = variable(`${own.name}#next`, own.sort, own);
      return { net, before: own, after, direct: active.length > 0, isState: true };
    }
    const before = active[0] ? FALSE : TRUE;
    return { net, before, after: alwaysTicks ? not(before) : own, direct: true, isState: false };
  });
}
