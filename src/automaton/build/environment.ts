import { all, and, implies, not, or, some, TRUE, type Term } from "../../logic/index.js";
import { STEP, type Model, type Netlist } from "../../rules/index.js";
import type { ClockInput } from "./clocks.js";
import { changes, type Step } from "./step.js";

/** What the assumptions allow, over parameters, state and inputs. */
export interface Environment {
  /** The stable state is one that counts. */
  readonly judged: Term;
  /** The whole step may happen. */
  readonly allowed: Term;
}

/** No input changes together with an edge that samples it, unless it causes that edge. */
function setUpTimes(model: Model, netlist: Netlist, clocks: readonly ClockInput[], step: Step): Term[] {
  const levels = clocks.filter((clock) => clock.isState);
  if (levels.length === 0) return [];
  const clocked = [...netlist.storage.map(({ update }) => update), ...model.checks.map((check) => check.violation)];
  const edgesOf = clocked.map((term) => netlist.edgesOf(term));
  return [...step.waves[0].fires].flatMap(([edge, fires]) => {
    if (edge === STEP) return [];
    const sampled = netlist.cone(
      clocked.filter((_, i) => edgesOf[i].length === 1 && edgesOf[i][0] === edge),
      "wires",
    );
    const causes = netlist.cone([edge.clock], "latches");
    return levels
      .filter(({ net }) => sampled.has(net.variable) && !causes.has(net.variable))
      .map((clock) => not(and(fires, changes(clock))));
  });
}

export function environmentOf(model: Model, netlist: Netlist, clocks: readonly ClockInput[], step: Step): Environment {
  const atRest = all(model.assumptions.map(netlist.atRest));
  const judged = step.before.read(atRest);
  const atEdges = step.waves.flatMap((wave) => model.assumptions.map((assumption) => wave.sample(assumption, TRUE)));
  // An input that gates a clock changes with the clocks, but like any other input it may mend an assumption, and must not break one.
  const gates = some(clocks.filter((clock) => !clock.direct).map(changes));
  const ticks = some(clocks.filter((clock) => clock.direct).map(changes));
  const kept = and(or(judged, and(gates, not(ticks))), implies(gates, step.moved.read(atRest)));
  return { judged, allowed: all([kept, ...atEdges, ...setUpTimes(model, netlist, clocks, step)]) };
}
