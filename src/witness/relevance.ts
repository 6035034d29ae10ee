import { variablesOf, type Term } from "../logic/index.js";
import type { Net, Signal } from "../rules/index.js";
import type { Trace, Witness } from "./trace.js";

const MAX_INPUTS = 6;
const MAX_OBSERVED = 6;
/** A property with fewer signals than this gets the nearest registers behind them too. */
const MIN_OBSERVED = 4;

export interface Columns {
  readonly inputs: readonly Signal[];
  readonly observed: readonly Signal[];
}

export const pathOf = ({ scope, name }: Signal): string => [...scope, name].join(".");

/** For each net, the signal by which the user knows it best. */
export function signalsByNet(signals: readonly Signal[]): Map<Term, Signal> {
  const known = new Map<Term, Signal>();
  const rank = (signal: Signal, net: Term): number =>
    (pathOf(signal) === net.name ? 0 : 1) + (signal.term === net ? 0 : 2) + signal.scope.length / 100;
  for (const signal of signals) {
    for (const net of variablesOf(signal.term)) {
      const rival = known.get(net);
      if (!rival || rank(signal, net) < rank(rival, net)) known.set(net, signal);
    }
  }
  return known;
}

/** The nets that the property depends on, nearest first. The walk does not go past a net at which `stop` holds. */
export function netsBehind({ model, key }: Witness, stop: (net: Net) => boolean = () => false): Net[] {
  const nets = new Map(model.nets.map((net) => [net.variable, net]));
  const violations = model.checks.filter((check) => check.key === key).map((check) => check.violation);
  const reached = new Set(variablesOf(...violations));
  for (const variable of reached) {
    const net = nets.get(variable);
    if (net?.update && !stop(net)) for (const read of variablesOf(net.update)) reached.add(read);
  }
  return [...reached].flatMap((variable) => nets.get(variable) ?? []);
}

/** Where there are too many inputs, those that are always 0 go first. */
function liveliest(inputs: readonly Signal[], trace: Trace): Signal[] {
  const read = trace.reader(inputs);
  const states = trace.steps.flatMap(read);
  const lively = inputs.filter((_, i) => states.some((values) => values[i] !== 0n));
  return [...new Set([...lively, ...inputs])].slice(0, MAX_INPUTS);
}

/** The signals in the property, and the inputs that drive them. */
export function columnsOf(trace: Trace): Columns {
  const { witness } = trace;
  const { signals } = witness.model;
  const byNet = signalsByNet(signals);
  const signalOf = ({ variable, format, isVariable }: Net): Signal | undefined =>
    byNet.get(variable) ??
    (isVariable && variable.sort !== "array" ? { scope: [], name: variable.name, term: variable, format } : undefined);
  const signalsOf = (nets: readonly Net[]): Signal[] => [...new Set(nets.flatMap((net) => signalOf(net) ?? []))];
  const clocks = new Set(witness.built.clocks.map(({ net }) => net));
  const hidden = trace.isCyclic ? clocks : new Set<Net>();
  const behind = netsBehind(witness);
  const driving = [...clocks, ...behind].filter((net) => net.role === "input" && !hidden.has(net));
  const inputs = new Set(liveliest(signalsOf(driving), trace));
  const mentioned = netsBehind(witness, (net) => signalOf(net) !== undefined).filter((net) => net.role === "signal");
  const stored = new Set(witness.built.storage.map(({ variable }) => variable));
  const registers = behind.filter(({ variable }) => stored.has(variable) && variable.sort !== "array");
  const count = Math.max(MIN_OBSERVED, Math.min(MAX_OBSERVED, signalsOf(mentioned).length));
  return {
    inputs: signals.filter((signal) => inputs.has(signal)),
    observed: signalsOf([...mentioned, ...registers]).slice(0, count),
  };
}
