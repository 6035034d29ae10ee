import type { Reset } from "../../automaton/build/index.js";
import { InputError, unsupported } from "../../diagnostics/diagnostic.js";
import { groupBy } from "../../group-by.js";
import { all, some, substitution, variablesOf, type Rewriter, type Term } from "../../logic/index.js";
import { isFatal, Netlist, type Model, type Net } from "../../rules/index.js";
import { cycleOf } from "./cycle.js";
import { withOpenProgram } from "./fetch.js";
import type { Machine, Register, Roles } from "./machine.js";
import { registersNamed } from "./names.js";
import { startOf } from "./reset.js";
import { withValidBitsApart } from "./valid-bits.js";

export type { Machine, Register, Roles };

function programCounter(model: Model, netlist: Netlist, name: string): Net {
  const [pc, ...others] = registersNamed(model, netlist, "--pc", name);
  if (others.length === 0 && pc.variable.sort === "int") return pc;
  const hint = "each program counter has a pipeline of its own, and only one pipeline can be checked";
  throw new InputError(`--pc: ${name} is not one register that holds an address`, pc.span, hint);
}

/** One step is one cycle only if nothing but the reset changes a register between edges. */
function refuseAsynchronous(netlist: Netlist, registers: Iterable<Net>, release: Rewriter): void {
  for (const { variable, update = variable, span } of registers) {
    if (release(netlist.throughWires(netlist.atRest(update))) === variable) continue;
    throw unsupported(`${variable.name} changes between clock edges`, span, "only the reset may; name it with --reset");
  }
}

export function machineOf(rules: Model, roles: Roles, reset?: Reset): Machine {
  const whole = new Netlist(rules);
  const { model, fetch } = withOpenProgram(rules, whole, programCounter(rules, whole, roles.pc), roles.fetch);
  const netlist = new Netlist(model);
  const pc = programCounter(model, netlist, roles.pc);
  const named = new Set(roles.arch.flatMap((name) => registersNamed(model, netlist, "--arch", name)));
  const visible = [...named].filter((net) => net !== pc);
  const clocked = cycleOf(model, netlist, pc, visible);
  const cycle = withValidBitsApart(clocked, [pc, ...visible]);
  const isFixed = (term: Term): boolean => variablesOf(term).every((read) => model.parameters.includes(read));
  const start = startOf({ netlist, pc, next: cycle.next, isFixed }, reset);
  const release = substitution(start.released);
  refuseAsynchronous(netlist, clocked.next.keys(), release);
  const resolve = (term: Term): Term => release(cycle.resolve(term));

  const registers = new Map<Net, Register>();
  for (const [net, next] of cycle.next) {
    registers.set(net, { net, variable: net.variable, next: release(next), start: start.known.get(net.variable) });
  }
  const guard = all(model.assumptions.flatMap((assumed) => [resolve(assumed), resolve(netlist.atRest(assumed))]));
  const read = new Set(variablesOf(guard, ...cycle.next.values()));
  const inputs = [...netlist.free, ...cycle.apart].filter(
    (net) => read.has(net.variable) && net !== fetch && net !== start.reset?.input,
  );
  const known = new Set([...model.parameters, ...[...registers.keys(), ...inputs, fetch].map((net) => net.variable)]);
  const stops = model.checks.filter(isFatal).map(({ violation }) => resolve(violation));
  const wires = groupBy(
    netlist.ordered.filter(({ kind }) => kind === "wire").map(({ net }) => net),
    ({ variable }) => resolve(variable),
  );
  return {
    model,
    registers: [...registers.values()],
    pc: registers.get(pc) as Register,
    visible: visible.map((net) => registers.get(net) as Register),
    fetch,
    inputs,
    guard,
    stops: some(stops.filter((stop) => variablesOf(stop).every((variable) => known.has(variable)))),
    reset: start.reset,
    prologue: start.prologue,
    resolve,
    isFixed,
    wiresOf: (term) => wires.get(term) ?? [],
  };
}
