import { InputError } from "../../diagnostics/diagnostic.js";
import { variablesOf } from "../../logic/index.js";
import type { Model, Net, Netlist } from "../../rules/index.js";

const MAX_LISTED = 12;

const keyOf = (name: string): string => name.toLowerCase().replace(/\s+/g, "");

/** Whether the path is the name, or a field, an element or a stretch of it. */
const isWithin = (path: string, name: string): boolean =>
  path === name || path.startsWith(`${name}.`) || path.startsWith(`${name}(`);

/** A variable's path holds the label of its process, which the user may leave out. */
function pathsOf({ variable, isVariable }: Net): string[] {
  const parts = keyOf(variable.name).split(".");
  const unlabelled = isVariable ? parts.slice(0, -1).map((_, i) => parts.toSpliced(i, 1).join(".")) : [];
  return [parts.join("."), ...unlabelled];
}

/** The nets behind a name such as `r.pc` or `fetch.pc`. */
export function netsNamed(model: Model, name: string): Net[] {
  const key = keyOf(name);
  const nets = model.nets.filter((net) => pathsOf(net).some((path) => isWithin(path, key)));
  if (nets.length > 0) return nets;
  const signals = model.signals.filter((signal) => isWithin(keyOf([...signal.scope, signal.name].join(".")), key));
  const read = new Set(variablesOf(...signals.map(({ term }) => term)));
  return model.nets.filter(({ variable }) => read.has(variable));
}

/** The registers behind a name. A wire that only passes one on, such as a port, stands for it. */
export function registersNamed(model: Model, netlist: Netlist, option: string, name: string): Net[] {
  const nets = netsNamed(model, name);
  const registers = nets.flatMap(({ variable }) => {
    const driven = netlist.driverOf(netlist.throughWires(variable));
    return driven?.kind === "register" ? driven.net : [];
  });
  if (registers.length > 0) return registers;
  if (nets.length > 0) {
    const hint = "name the signal or variable that a clocked process assigns";
    throw new InputError(`${option}: ${name} is not a register or a memory`, nets[0].span, hint);
  }
  const last = keyOf(name).split(".").at(-1) ?? "";
  const known = netlist.storage.map(({ net }) => net.variable.name);
  const alike = known.filter((path) => keyOf(path).includes(last));
  const shown = (alike.length > 0 ? alike : known).slice(0, MAX_LISTED).join(", ");
  const hint = shown === "" ? "it has no registers" : `among its registers are ${shown}`;
  throw new InputError(`${option}: ${model.name} has no register ${name}`, undefined, hint);
}
