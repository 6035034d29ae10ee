/** Finds the gates on critical paths at which one source arrives twice. Only those can cancel, and so hide a glitch. */
import { groupBy } from "../../group-by.js";
import { variablesOf, type Term } from "../../logic/index.js";
import { memoised } from "../../memoised.js";
import type { Gate, Model, Net } from "../../rules/index.js";
import type { Domain, Domains } from "../domains.js";

class Reconvergence {
  /** For each register its own domain, and for each variable behind one, the domains that load it. */
  private readonly loaders = new Map<Term, Set<Domain>>();
  private readonly driven: ReadonlyMap<number | undefined, Net[]>;
  private readonly sourcesOf = memoised((term: Term) =>
    this.domains.registersBehind(term).map(({ net }) => net.variable),
  );

  constructor(
    nets: readonly Net[],
    private readonly domains: Domains,
  ) {
    this.driven = groupBy(nets, ({ process }) => process);
    for (const register of domains.registers) {
      const loaded = [register.settled, ...domains.edgesOf(register).map((edge) => domains.updateAt(register, edge))];
      for (const read of loaded.flatMap((term) => [...domains.cone(term)])) {
        if (read !== register.net.variable && domains.of(read)) continue;
        this.loaders.set(read, (this.loaders.get(read) ?? new Set<Domain>()).add(domains.ofRegister(register)));
      }
    }
  }

  isCritical(gate: Gate): boolean {
    const arriving = gate.inputs.flatMap((terms) => [...new Set(terms.flatMap(this.sourcesOf))]);
    const repeated = arriving.filter((source, i) => arriving.indexOf(source) < i);
    return repeated.some((source) => this.destinations(gate, source).some((into) => into !== this.domains.of(source)));
  }

  /** The domains to which the gate may pass the source on. */
  private destinations({ buffers, process, output }: Gate, source: Term): Domain[] {
    const loading = (nets: readonly Term[]): Domain[] => nets.flatMap((net) => [...(this.loaders.get(net) ?? [])]);
    const live = variablesOf(...buffers).filter((buffer) => this.domains.netlist.driverOf(buffer));
    if (live.length > 0) return loading(live);
    const driven = this.driven.get(process);
    // The actual of a port drives no net, and is used elsewhere.
    if (!driven) return this.domains.all;
    const carries = (term: Term | undefined): boolean => term !== undefined && this.sourcesOf(term).includes(source);
    // A source that has cancelled leaves no trail, so it may lead to anything that the process drives.
    const hasCancelled = output.length === 0 || !output.every(carries);
    return loading(driven.filter(({ update }) => hasCancelled || carries(update)).map(({ variable }) => variable));
  }
}

/** The keys of such gates. It may name too many among those that have no buffers yet. */
export function reconvergentGates({ nets, gates = [] }: Model, domains: Domains): Set<string> {
  const reconvergence = new Reconvergence(nets, domains);
  return new Set(gates.filter((gate) => reconvergence.isCritical(gate)).map(({ key }) => key));
}
