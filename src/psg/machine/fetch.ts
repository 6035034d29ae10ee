/** Cuts the program out of a processor, so that what is proved holds for every program. */
import { InputError } from "../../diagnostics/diagnostic.js";
import {
  int,
  isConstant,
  leavesOf,
  lengthInBits,
  substitution,
  subterms,
  variable,
  variablesOf,
  type Term,
} from "../../logic/index.js";
import { Netlist, type Model, type Net } from "../../rules/index.js";
import { netsNamed } from "./names.js";

/** Fewer constants than this are a choice, not a program. */
const FEWEST_WORDS = 3;

const HINT = "name the signal that carries the word at the program counter with --fetch";

export interface OpenProgram {
  readonly model: Model;
  readonly fetch: Net;
}

function namedFetch(model: Model, netlist: Netlist, name: string): OpenProgram {
  const [net, ...others] = netsNamed(model, name);
  if (!net) throw new InputError(`--fetch: ${model.name} has no signal ${name}`, undefined, HINT);
  const isStored = (netlist.driverOf(net.variable)?.kind ?? "wire") !== "wire";
  if (others.length > 0 || net.variable.sort !== "int" || isStored) {
    throw new InputError(`--fetch: ${name} is not an input or a wire that carries one word`, net.span, HINT);
  }
  const fetch: Net = { ...net, role: "input", update: undefined, initial: undefined };
  return { fetch, model: { ...model, nets: model.nets.map((other) => (other === net ? fetch : other)) } };
}

/** The reads of a memory or a constant table at an address that follows from the program counter alone. */
function programReads(model: Model, netlist: Netlist, pc: Net): Map<Term, Net> {
  const followsPc = (term: Term): boolean => {
    const read = variablesOf(netlist.throughWires(term)).filter((other) => !model.parameters.includes(other));
    return read.length === 1 && read[0] === pc.variable;
  };
  const isTable = (term: Term): boolean => {
    const words = term.op === "ite" && term.sort === "int" ? leavesOf(term) : [];
    return words.length >= FEWEST_WORDS && words.every(isConstant);
  };
  const isRead = (term: Term): boolean =>
    term.op === "select" ? followsPc(term.args[1]) : isTable(term) && followsPc(term);
  const reads = new Map<Term, Net>();
  for (const net of model.nets) {
    const roots = net === pc || !net.update ? [] : [net.update];
    for (const read of subterms(roots, isRead).filter(isRead)) reads.set(read, net);
  }
  return reads;
}

function innerFetch(model: Model, netlist: Netlist, pc: Net): OpenProgram {
  const reads = [...programReads(model, netlist, pc)];
  if (reads.length !== 1) {
    const count = reads.length === 0 ? "no memory is" : "several memories are";
    throw new InputError(`no program found: ${count} read at ${pc.variable.name}`, pc.span, HINT);
  }
  const [[read, reader]] = reads;
  const memory = model.nets.find((net) => read.op === "select" && net.variable === read.args[0]);
  const { format } = memory ?? reader;
  const width = format.kind === "vector" ? format.width : int(lengthInBits(BigInt(read.max)));
  const bounds = isConstant(width) ? { min: 0n, max: 2n ** width.value - 1n } : { min: 0n };
  const name = `${memory?.variable.name ?? "program"}(${pc.variable.name})`;
  const fetch: Net = {
    variable: variable(name, "int", bounds),
    role: "input",
    format: { kind: "vector", width, signed: false },
    span: reader.span,
  };
  const cut = substitution(new Map([[read, fetch.variable]]));
  const nets = model.nets.map((net) => (net.update ? { ...net, update: cut(net.update) } : net));
  return { fetch, model: { ...model, nets: [...nets, fetch] } };
}

export function withOpenProgram(model: Model, netlist: Netlist, pc: Net, name?: string): OpenProgram {
  return name === undefined ? innerFetch(model, netlist, pc) : namedFetch(model, netlist, name);
}
