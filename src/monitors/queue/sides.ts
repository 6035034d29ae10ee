import { InputError } from "../../diagnostics/diagnostic.js";
import { contains, eq, FALSE, ite, not, ONE, some, subterms, TRUE, variablesOf, type Term } from "../../logic/index.js";
import { cofactor, literalOf, type Edge, type Model, type Netlist } from "../../rules/index.js";
import type { Probe, Queue } from "./queue.js";

/** One edge for all those that happen together because wires join their clocks. */
export interface Domain {
  readonly edge: Edge;
  /** It turns true at the edge. It reads no wires. */
  readonly active: Term;
}

/** How the design's clocks and its reset act on the queue. */
export interface Sides {
  readonly write: Domain;
  readonly read: Domain;
  /** The clocks that make up a round. */
  readonly clocks: readonly Domain[];
  /** Over the parameters: the reset acts with no edge. */
  readonly asynchronous: Term;
}

const MAX_SPLITS = 6;

const atomOf = (term: Term): Term => (term.op === "not" ? term.args[0] : term);

class Domains {
  private readonly byActive = new Map<Term, Domain>();

  constructor(
    model: Model,
    private readonly netlist: Netlist,
  ) {
    for (const edge of model.edges) {
      const active = this.activeAt(edge);
      if (variablesOf(active).some((read) => !model.parameters.includes(read)) && !this.byActive.has(active))
        this.byActive.set(active, { edge, active });
    }
  }

  get all(): Domain[] {
    return [...this.byActive.values()];
  }

  private activeAt({ clock, rising }: Edge): Term {
    return this.netlist.throughWires(rising ? clock : not(clock));
  }

  private of(updates: readonly Term[]): Domain[] {
    const edges = updates.flatMap((update) => this.netlist.edgesOf(update));
    return [...new Set(edges.flatMap((edge) => this.byActive.get(this.activeAt(edge)) ?? []))];
  }

  /** Those whose registers read one of the inputs. */
  sampling(inputs: readonly Term[]): Domain[] {
    const reads = (update: Term): boolean => {
      const cone = this.netlist.cone([update], "latches");
      return inputs.some((input) => cone.has(input));
    };
    return this.of(this.netlist.storage.map(({ update }) => update).filter(reads));
  }

  /** Those whose registers the term reads. */
  driving(term: Term): Domain[] {
    return this.of(
      [...this.netlist.cone([term], "wires")].flatMap((read) => this.netlist.driverOf(read)?.update ?? []),
    );
  }

  named({ term, span }: Probe, option: string): Domain[] {
    const clock = atomOf(this.netlist.throughWires(term.sort === "bool" ? term : eq(term, ONE)));
    const exact = this.all.filter(({ active }) => atomOf(active) === clock);
    const found = exact.length > 0 ? exact : this.all.filter(({ active }) => contains(active, clock));
    if (found.length === 0) throw new InputError(`${option}: nothing in the design is clocked by this signal`, span);
    return found;
  }
}

/** Each clue narrows the candidates, unless it would leave none. */
function theOne(candidates: readonly Domain[], clues: readonly (() => readonly Domain[])[], option: string): Domain {
  let left = candidates;
  for (const clue of clues) {
    if (left.length <= 1) break;
    const suggested = clue();
    if (left.some((domain) => suggested.includes(domain))) left = left.filter((domain) => suggested.includes(domain));
  }
  if (left.length === 0) throw new InputError("the design has no clock, so it cannot be checked as a queue");
  if (new Set(left.map(({ active }) => atomOf(active))).size === 1)
    return left.find(({ active }) => active.op !== "not") ?? left[0];
  throw new InputError("it is not clear which clock each side of the queue runs on", undefined, `give ${option}`);
}

/** The storage on whose past the terms depend. */
function storageBehind(netlist: Netlist, terms: readonly Term[]): Term[] {
  const behind = new Set(variablesOf(...terms));
  for (const read of behind) variablesOf(netlist.driverOf(read)?.update ?? FALSE).forEach((next) => behind.add(next));
  return netlist.storage.map(({ net }) => net.variable).filter((variable) => behind.has(variable));
}

/** The condition over the parameters under which the term reads one of the sources. */
function readsWhen(term: Term, sources: readonly Term[], parameters: readonly Term[], splits = MAX_SPLITS): Term {
  if (!sources.some((source) => contains(term, source))) return FALSE;
  const isStatic = (part: Term): boolean =>
    part.op !== "const" && variablesOf(part).every((read) => parameters.includes(read));
  const atom = subterms([term]).find((part) => part.sort === "bool" && isStatic(part));
  if (!atom || splits === 0) return TRUE;
  const [then, otherwise] = [true, false].map((value) =>
    readsWhen(cofactor(term, atom, value), sources, parameters, splits - 1),
  );
  return ite(atom, then, otherwise);
}

/** A reset is asynchronous where it reaches the state behind the handshakes and flags with no edge. */
function asynchronousReset(model: Model, netlist: Netlist, { roles }: Queue): Term {
  if (!roles.reset) return FALSE;
  const sources = variablesOf(netlist.throughWires(roles.reset.term)).filter(
    (read) => !model.parameters.includes(read),
  );
  const termsOf = (...probes: (Probe | undefined)[]): Term[] => probes.flatMap((probe) => probe?.term ?? []);
  const control = storageBehind(netlist, termsOf(roles.push, roles.pop, roles.full, roles.empty, roles.level));
  const storage = control.length > 0 ? control : storageBehind(netlist, termsOf(roles["data-out"]));
  const settled = storage
    .filter((held) => !sources.includes(held))
    .flatMap((held) => netlist.driverOf(held)?.settled ?? []);
  return some(settled.map((term) => readsWhen(netlist.throughWires(term), sources, model.parameters)));
}

export function sidesOf(model: Model, netlist: Netlist, queue: Queue): Sides {
  const { roles } = queue;
  const domains = new Domains(model, netlist);
  const resets = netlist.cone([roles.reset?.term ?? FALSE], "wires");
  const inputsOf = (probe: Probe | undefined): Term[] => {
    const cone = netlist.cone([probe?.term ?? FALSE], "wires");
    return netlist.free.map(({ variable }) => variable).filter((input) => cone.has(input) && !resets.has(input));
  };
  const side = (role: "write-clock" | "read-clock", transfer: Probe, data?: Probe): Domain => {
    const named = roles[role];
    const clues = [
      () => domains.sampling(inputsOf(transfer)),
      () => domains.sampling(inputsOf(data)),
      () => domains.driving(transfer.term),
    ];
    return theOne(named ? domains.named(named, `--${role}`) : domains.all, clues, `--${role}`);
  };
  const [write, read] = [side("write-clock", roles.push, roles["data-in"]), side("read-clock", roles.pop)];
  const external = domains.all.filter(({ active }) => literalOf(active) && !netlist.driverOf(atomOf(active)));
  return {
    write,
    read,
    clocks: [...new Set([write, read, ...external])],
    asynchronous: asynchronousReset(model, netlist, queue),
  };
}
