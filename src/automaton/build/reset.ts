import {
  all,
  and,
  conjuncts,
  eq,
  FALSE,
  indicator,
  int,
  ite,
  lt,
  add,
  not,
  or,
  some,
  substitute,
  variable,
  variablesOf,
  ZERO,
  type Term,
} from "../../logic/index.js";
import { cofactor, isMonotone, literalOf, RUNNING, type Edge, type Model, type Netlist } from "../../rules/index.js";
import type { StateVariable } from "../automaton.js";
import type { Reset } from "./built.js";
import type { ClockInput } from "./clocks.js";
import type { Step } from "./step.js";

/** The reset as assumptions over nets. */
export function resetAssumptions({ condition, once }: Reset): Term[] {
  return [or(RUNNING, condition), ...(once ? [not(and(RUNNING, condition))] : [])];
}

/** The boolean inputs whose levels, over the parameters, follow from a condition, and whether they are all it asks. */
export function forcedInputs(netlist: Netlist, condition: Term): { levels: Map<Term, Term>; whole: boolean } {
  const free = new Set(netlist.free.map((net) => net.variable));
  const parts = conjuncts(netlist.throughWires(condition));
  const levels = new Map<Term, Term>();
  for (const part of parts) {
    const [input, ...others] = variablesOf(part).filter((read) => free.has(read) || netlist.driverOf(read));
    if (!free.has(input) || input.sort !== "bool" || others.length > 0) continue;
    const level = cofactor(part, input, true);
    if (cofactor(part, input, false) === not(level)) levels.set(input, level);
  }
  return { levels, whole: levels.size === parts.length };
}

/** Drives the inputs that the reset fixes, so that no step has to be guessed and then refused by the guard. */
export function drivenInputs(netlist: Netlist, clocks: readonly ClockInput[], reset: Reset): Map<Term, Term> {
  const { levels, whole } = forcedInputs(netlist, reset.condition);
  const staysOff = reset.once && whole && levels.size === 1;
  const data = [...levels].filter(([input]) => !clocks.some(({ net }) => net.variable === input));
  return new Map(data.map(([input, level]) => [input, ite(RUNNING, staysOff ? not(level) : input, level)]));
}

/**
 * The ticks for which the reset waits: each edge in use of each clock input. It does not wait for a clock made by
 * registers or gated by them, which the reset itself may stop.
 */
function awaitedTicks(model: Model, netlist: Netlist, clocks: readonly ClockInput[], step: Step, reset: Reset): Term[] {
  const resolve = netlist.throughWires;
  const { levels } = forcedInputs(netlist, reset.condition);
  const ticksOf = (edge: Edge): Term[] => {
    const clock = resolve(edge.clock);
    const reads = variablesOf(clock);
    const sources = clocks.filter(({ net }) => reads.includes(net.variable) && !levels.has(net.variable));
    if (sources.length === 0) return [];
    if (literalOf(clock)) return [step.waves[0].fires.get(edge) ?? FALSE];
    if (sources.some((source) => source.direct)) return [];
    const [{ net, before, after }] = sources;
    if (sources.length > 1 || net.variable.sort !== "bool") {
      const stopped = variablesOf(substitute(clock, levels)).length === 0;
      return stopped ? [] : [some(step.waves.map((wave) => wave.fires.get(edge) ?? FALSE))];
    }
    const [rises, falls] = [and(not(before), after), and(before, not(after))];
    const active = edge.rising ? clock : not(clock);
    return isMonotone(active, net.variable)
      ? [rises]
      : isMonotone(not(active), net.variable)
        ? [falls]
        : [rises, falls];
  };
  return [...new Set(model.edges.flatMap(ticksOf))];
}

function tickCounter(name: string, tick: Term, cycles: number): { state: StateVariable; done: Term } {
  if (cycles === 1) {
    const ticked = variable(name, "bool");
    return { state: { variable: ticked, initial: FALSE, next: or(ticked, tick) }, done: or(ticked, tick) };
  }
  const [count, high] = [variable(name, "int", { min: 0n, max: BigInt(cycles) }), int(cycles)];
  const next = add(count, indicator(and(tick, lt(count, high))));
  return { state: { variable: count, low: ZERO, high, initial: ZERO, next }, done: eq(next, high) };
}

/** `RUNNING`, and the counters that tell when to set it. */
export function resetStates(
  model: Model,
  netlist: Netlist,
  clocks: readonly ClockInput[],
  step: Step,
  reset: Reset,
): StateVariable[] {
  const ticks = awaitedTicks(model, netlist, clocks, step, reset);
  const running = (done: Term): StateVariable => ({ variable: RUNNING, initial: FALSE, next: or(RUNNING, done) });
  if (ticks.length === 1 && reset.cycles === 1) return [running(ticks[0])];
  const counters = ticks.map((tick, i) => tickCounter(`#ticks.${i}`, tick, reset.cycles));
  return [running(all(counters.map(({ done }) => done))), ...counters.map(({ state }) => state)];
}
