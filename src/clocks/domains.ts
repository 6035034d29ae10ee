import { isConstant, variablesOf, type Term } from "../logic/index.js";
import { cofactor, literalOf, Netlist, type Driven, type Edge, type Model } from "../rules/index.js";

/** The registers and memories of one clock, or of clocks with one source. Equal domains are the same object. */
export interface Domain {
  readonly name: string;
  /** The inputs from which its clocks are made. */
  readonly clocks: readonly Term[];
  readonly registers: readonly Driven[];
}

/** A register that reaches a register of another domain through gates alone. */
export interface CriticalPath {
  readonly source: Driven;
  readonly destination: Driven;
  /** Those of the destination at which its update reads the source. With none, only its asynchronous path does. */
  readonly edges: readonly Edge[];
  /** Whether the source acts between edges too, as an asynchronous reset does. */
  readonly isAsynchronous: boolean;
}

/** The clock domains of a design. Monitors belong to none, and a latch counts as a gate. */
export class Domains {
  readonly netlist: Netlist;
  readonly registers: readonly Driven[];
  private readonly byName = new Map<string, Domain & { registers: Driven[] }>();
  private readonly ofEdges = new Map<Edge, Term[]>();
  private readonly ofRegisters = new Map<Term, Domain>();
  private readonly plainClocks: ReadonlySet<Term>;

  /** Each group in `synchronous` holds clock inputs that have one source. Groups may overlap. */
  constructor(
    model: Model,
    private readonly synchronous: readonly (readonly Term[])[] = [],
  ) {
    const netlist = (this.netlist = new Netlist(model));
    const plain = model.edges.flatMap(({ clock }) => literalOf(netlist.throughWires(clock))?.variable ?? []);
    this.plainClocks = new Set(plain.filter((clock) => !netlist.driverOf(clock)));
    this.registers = netlist.storage.filter(({ kind, net }) => kind === "register" && !net.isMonitor);
    for (const register of this.registers) {
      const domain = this.ofRegister(register);
      this.byName.get(domain.name)?.registers.push(register);
      this.ofRegisters.set(register.net.variable, domain);
    }
  }

  get all(): Domain[] {
    return [...this.byName.values()].filter(({ registers }) => registers.length > 0);
  }

  /** Of a register or a memory. One that loads at several unrelated clocks is in a domain of its own. */
  of(variable: Term): Domain | undefined {
    return this.ofRegisters.get(variable);
  }

  ofRegister(register: Driven): Domain {
    return this.domainWith(this.edgesOf(register).flatMap((edge) => this.inputsBehind(edge)));
  }

  /** Those at which it loads. The reader of a shared variable also mentions the writer's edge, but does not load there. */
  edgesOf(register: Driven): Edge[] {
    const mentioned = this.netlist.edgesOf(register.update);
    if (mentioned.length === 1) return mentioned;
    const own = mentioned.filter((edge) => this.updateAt(register, edge) !== register.settled);
    return own.length > 0 ? own : mentioned;
  }

  ofEdge(edge: Edge): Domain {
    return this.domainWith(this.inputsBehind(edge));
  }

  /** The variables that reach the term through gates alone: wires, latches, and the registers and inputs behind them. */
  cone(term: Term): Set<Term> {
    const cone = new Set(variablesOf(term));
    for (const variable of cone) {
      const driven = this.netlist.driverOf(variable);
      if (driven && driven.kind !== "register") driven.reads.forEach((read) => cone.add(read));
    }
    return cone;
  }

  /** The registers that reach the term through gates alone. */
  registersBehind(term: Term): Driven[] {
    return [...this.cone(term)].flatMap((read) => (this.of(read) && this.netlist.driverOf(read)) ?? []);
  }

  /** The register's update when this edge alone occurs. */
  updateAt({ update }: Driven, edge: Edge): Term {
    return this.netlist.atRest(cofactor(update, edge.variable, true));
  }

  criticalPaths(): CriticalPath[] {
    return this.registers.flatMap((destination) => this.pathsTo(destination));
  }

  private pathsTo(destination: Driven): CriticalPath[] {
    const foreign = (term: Term, domain?: Domain): Driven[] =>
      this.registersBehind(term).filter((source) => source !== destination && this.of(source.net.variable) !== domain);
    const asynchronous = foreign(destination.settled, this.of(destination.net.variable));
    const sampled = this.edgesOf(destination).map((edge) => ({
      edge,
      sources: foreign(this.updateAt(destination, edge), this.ofEdge(edge)),
    }));
    return [...new Set([...sampled.flatMap(({ sources }) => sources), ...asynchronous])].map((source) => ({
      source,
      destination,
      edges: sampled.filter(({ sources }) => sources.includes(source)).map(({ edge }) => edge),
      isAsynchronous: asynchronous.includes(source),
    }));
  }

  /** The clock of an edge, or the input of which it is a gated copy: one level of that input holds it still. */
  private ungated({ clock }: Edge): Term {
    const resolved = this.netlist.throughWires(clock);
    const gated = variablesOf(resolved).filter(
      (input) => this.plainClocks.has(input) && [false, true].some((at) => isConstant(cofactor(resolved, input, at))),
    );
    return gated.length === 1 ? gated[0] : resolved;
  }

  /** The inputs that make an edge, through gates and through the clocks of dividers. */
  private inputsBehind(edge: Edge): Term[] {
    const known = this.ofEdges.get(edge);
    if (known) return known;
    const edges = new Set([edge]);
    const reads = new Set<Term>();
    for (const next of edges) {
      for (const read of this.cone(this.ungated(next))) {
        reads.add(read);
        const driven = this.netlist.driverOf(read);
        if (driven) this.netlist.edgesOf(driven.update).forEach((earlier) => edges.add(earlier));
      }
    }
    const inputs = this.netlist.free.map((net) => net.variable).filter((input) => reads.has(input));
    this.ofEdges.set(edge, inputs);
    return inputs;
  }

  private domainWith(inputs: readonly Term[]): Domain {
    const joined = new Set(inputs);
    for (const clock of joined) {
      for (const group of this.synchronous) if (group.includes(clock)) group.forEach((other) => joined.add(other));
    }
    const clocks = [...joined].sort((a, b) => (a.name < b.name ? -1 : 1));
    const name = clocks.map((clock) => clock.name).join(" + ") || "no clock";
    const domain = this.byName.get(name) ?? { name, clocks, registers: [] };
    this.byName.set(name, domain);
    return domain;
  }
}
