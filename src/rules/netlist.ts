import { alg, Graph } from "@dagrejs/graphlib";
import { contains, FALSE, substitution, variablesOf, type Rewriter, type Term } from "../logic/index.js";
import { mapProperty } from "../logic/psl.js";
import { onlyHolds } from "./holding.js";
import type { Edge, Model, Net } from "./model.js";

/** A signal or variable, with what its update says about it. */
export interface Driven {
  readonly net: Net;
  /** A `register` has an edge, and perhaps an asynchronous path too. A `latch` holds its value without one. */
  readonly kind: "wire" | "latch" | "register";
  readonly update: Term;
  /** The update between edges. */
  readonly settled: Term;
  /** The other variables in `settled`. */
  readonly reads: readonly Term[];
}

export function observedTerms(model: Model): Term[] {
  const terms = [
    ...model.assumptions,
    ...model.checks.map((check) => check.violation),
    ...model.edges.map((edge) => edge.clock),
    ...[...model.signals, ...model.probes.values()].map(({ term }) => term),
  ];
  for (const { directive } of model.directives) {
    terms.push(directive.clock);
    mapProperty(directive.property, (leaf) => terms.push(leaf));
  }
  return terms;
}

/** All nets but the variables that nothing reads. */
function liveNets(model: Model): Net[] {
  const unread = new Map(model.nets.filter((net) => net.isVariable).map((net) => [net.variable, net]));
  const updatesOf = (nets: readonly Net[]): Term[] => nets.flatMap((net) => net.update ?? []);
  let terms = [...observedTerms(model), ...updatesOf(model.nets.filter((net) => !net.isVariable))];
  while (terms.length > 0 && unread.size > 0) {
    const read = variablesOf(...terms).flatMap((variable) => unread.get(variable) ?? []);
    for (const net of read) unread.delete(net.variable);
    terms = updatesOf(read);
  }
  return model.nets.filter((net) => !unread.has(net.variable));
}

/** The nets of a model as wires, latches and registers, and how they depend on each other between edges. */
export class Netlist {
  /** Inputs and choices. */
  readonly free: readonly Net[];
  /** The term with all edges false. */
  readonly atRest: Rewriter;
  private readonly driven = new Map<Term, Driven>();
  private readonly edges: ReadonlyMap<Term, Edge>;
  private readonly graph = new Graph();
  private order?: readonly Driven[];
  private resolve?: Rewriter;
  private resolveWritten?: Rewriter;

  constructor(model: Model) {
    this.edges = new Map(model.edges.map((edge) => [edge.variable, edge]));
    this.atRest = substitution(new Map(model.edges.map((edge) => [edge.variable, FALSE])));
    this.free = model.nets.filter((net) => net.role !== "signal");
    for (const net of liveNets(model)) if (net.role === "signal") this.driven.set(net.variable, this.classify(net));
    for (const driven of this.driven.values()) this.graph.setNode(nodeOf(driven.net.variable), driven);
    for (const { net, reads } of this.driven.values()) {
      for (const read of reads) if (this.driven.has(read)) this.graph.setEdge(nodeOf(read), nodeOf(net.variable));
    }
  }

  private classify(net: Net): Driven {
    const update = net.update ?? net.initial ?? net.variable;
    const settled = this.atRest(update);
    const reads = variablesOf(settled).filter((variable) => variable !== net.variable);
    const kind = !contains(settled, net.variable) ? "wire" : settled === update ? "latch" : "register";
    return { net, kind, update, settled, reads };
  }

  /** The nets of one combinational loop, if there is any. */
  loop(): Net[] | undefined {
    for (const { net, kind, settled } of this.driven.values()) {
      if (kind !== "wire" && !onlyHolds(settled, net.variable)) return [net];
    }
    return alg
      .findCycles(this.graph)
      .at(0)
      ?.map((node) => (this.graph.node(node) as Driven).net);
  }

  /** Each net comes after those that it reads between edges. There must be no loop. */
  get ordered(): readonly Driven[] {
    return (this.order ??= alg.topsort(this.graph).map((node) => this.graph.node(node) as Driven));
  }

  /** Replaces each wire by what drives it. */
  get throughWires(): Rewriter {
    return (this.resolve ??= this.through(() => true));
  }

  /** The same, but buffers stay, and with them the gates as they are written. */
  get upToBuffers(): Rewriter {
    return (this.resolveWritten ??= this.through(({ isBuffer }) => !isBuffer));
  }

  private through(passes: (wire: Net) => boolean): Rewriter {
    const wires = new Map<Term, Term>();
    const resolve = substitution(wires);
    for (const { net, kind, settled } of this.ordered) {
      if (kind === "wire" && passes(net)) wires.set(net.variable, resolve(settled));
    }
    return resolve;
  }

  get storage(): Driven[] {
    return [...this.driven.values()].filter(({ kind }) => kind !== "wire");
  }

  driverOf(variable: Term): Driven | undefined {
    return this.driven.get(variable);
  }

  edgesOf(term: Term): Edge[] {
    return variablesOf(term).flatMap((variable) => this.edges.get(variable) ?? []);
  }

  /** The variables whose changes reach the terms with no edge between: through wires only, or open latches too. */
  cone(terms: readonly Term[], through: "wires" | "latches"): Set<Term> {
    const cone = new Set(variablesOf(...terms));
    for (const variable of cone) {
      const driven = this.driven.get(variable);
      if (driven && (driven.kind === "wire" || through === "latches")) driven.reads.forEach((read) => cone.add(read));
    }
    return cone;
  }
}

const nodeOf = (variable: Term): string => `n${variable.id}`;

export const combinationalLoop = (model: Model): Net[] | undefined => new Netlist(model).loop();
