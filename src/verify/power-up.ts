/** A simulator can set neither the power-up value of a register nor a don't-care. Runs that need neither are better. */
import type { Automaton, Run, StateVariable } from "../automaton/automaton.js";
import { rewritten } from "../automaton/parts.js";
import { fitted, mapInputs } from "../automaton/runs.js";
import { initialValue, merged, rangeOf } from "../automaton/values.js";
import {
  INTEGER_LOW,
  and,
  bool,
  contains,
  evaluator,
  int,
  isFiniteBound,
  lambda,
  substitute,
  substitution,
  variable,
  type Concrete,
  type Term,
} from "../logic/index.js";
import { listed } from "../report/words.js";
import type { Net } from "../rules/index.js";
import { netsBehind } from "../witness/relevance.js";
import type { Witness } from "../witness/trace.js";
import { shortValue } from "../witness/values.js";
import { reproduces } from "./confirm.js";

/** A simulator starts a `std_logic` at 'U', so a run must work with such bits all low and with them all high. */
const LEVELS = ["low", "high"] as const;
type Level = (typeof LEVELS)[number];

const MAX_SUSPECTS = 64;

/** The registers with no initial value, and the don't-cares, that can reach the property. */
function unsetNets(witness: Witness): Net[] {
  const isUnset = (net: Net): boolean => !net.initial || contains(net.initial, net.variable);
  const stored = new Set(witness.built.storage.map(({ variable }) => variable));
  const own = netsBehind(witness).filter((net) => !net.isMonitor);
  return own.filter((net) => net.role === "choice" || (stored.has(net.variable) && isUnset(net)));
}

/** Any other type starts at its first value. */
function defaultOf(net: Net, level: Level, { run }: Witness): Term {
  const { min, max } = rangeOf(net, evaluator(run.parameters));
  const isLogic = net.format.kind === "bit" || net.format.kind === "vector";
  const bound = isLogic && level === "high" ? max : min;
  const value = isFiniteBound(bound) ? bound : INTEGER_LOW;
  const { sort } = net.variable;
  const term = sort === "bool" ? bool(value === 1n) : sort === "array" ? lambda(int(value)) : int(value);
  return net.initial ? substitute(net.initial, new Map([[net.variable, term]])) : term;
}

function withDefaults(witness: Witness, nets: readonly Net[], level: Level): Run {
  const { run, built } = witness;
  const values = new Map<string, Concrete>();
  for (const net of nets) {
    const value = initialValue({ ...net, initial: defaultOf(net, level, witness), next: net.variable }, run.parameters);
    if (value !== undefined) values.set(net.variable.name, value);
  }
  const changed = mapInputs({ ...run, start: merged(run.start, values) }, (inputs) => merged(inputs, values));
  return fitted(changed, built.automaton);
}

function survives(witness: Witness, nets: readonly Net[], deadline: number): boolean {
  const { built, key } = witness;
  return LEVELS.every((level) => reproduces(built.automaton, withDefaults(witness, nets, level), key, deadline));
}

/** The same run from a simulator's own start, if it still fails from there. */
export function fromSimulatorStart(witness: Witness, deadline: number): Witness | undefined {
  const nets = unsetNets(witness);
  if (nets.length === 0) return witness;
  return survives(witness, nets, deadline) ? { ...witness, run: withDefaults(witness, nets, "low") } : undefined;
}

function copyAt(level: Level, witness: Witness): Automaton {
  const { automaton } = witness.built;
  const defaults = new Map(unsetNets(witness).map((net) => [net.variable, defaultOf(net, level, witness)]));
  const renamed = (own: Term): Term => (level === "low" ? own : variable(`${own.name}#${level}`, own.sort, own));
  const choices = automaton.inputs.flatMap(({ variable: own }) => {
    const value = defaults.get(own);
    return value ? [[own, value] as const] : [];
  });
  const names = automaton.states.map(({ variable: own }) => [own, renamed(own)] as const);
  const copy = rewritten(automaton, substitution(new Map([...names, ...choices])));
  const started = (state: StateVariable): StateVariable => ({
    ...state,
    variable: renamed(state.variable),
    initial: defaults.get(state.variable) ?? state.initial,
  });
  return { ...copy, states: copy.states.map(started), errors: copy.errors.filter(({ key }) => key === witness.key) };
}

/** Two copies of the design with the same inputs, one at each level. Its error is that both fail at once. */
export function fromBothLevels(witness: Witness): Automaton {
  const [low, high] = LEVELS.map((level) => copyAt(level, witness));
  return {
    ...low,
    states: [...low.states, ...high.states],
    init: and(low.init, high.init),
    guard: and(low.guard, high.guard),
    errors: [{ key: witness.key, condition: and(low.errors[0].condition, high.errors[0].condition) }],
  };
}

/** Says which values the run needs that a simulator cannot set. */
export function powerUpNotes(witness: Witness, deadline: number): string[] {
  const nets = unsetNets(witness);
  const needed = nets
    .slice(0, MAX_SUSPECTS)
    .filter((net) => !survives(witness, [net], deadline) && Date.now() < deadline);
  const suspects = needed.length > 0 ? needed : nets;
  const described = ({ variable: { name }, format }: Net): string => {
    const value = witness.run.start.get(name);
    return typeof value === "bigint" ? `${name} (${shortValue(value, format)})` : name;
  };
  const registers = suspects.filter(({ role }) => role !== "choice").map(described);
  const outcome = "which a simulator cannot set, so the test bench may not fail in the same way";
  return [
    ...(registers.length > 0
      ? [`the failure depends on the power-up value of ${listed(registers, 4)}, ${outcome}`]
      : []),
    ...(suspects.some(({ role }) => role === "choice")
      ? [`the failure depends on a '-', an 'X' or the order of two processes, ${outcome}`]
      : []),
  ];
}
