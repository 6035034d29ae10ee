/** The clocks and generics that a specification names, as the design has them. */
import { alg, Graph } from "@dagrejs/graphlib";
import { InputError } from "../../diagnostics/diagnostic.js";
import { textOf, type Span } from "../../diagnostics/source.js";
import { variable, variablesOf, type Term } from "../../logic/index.js";
import { literalOf, Netlist, type Edge, type Model } from "../../rules/index.js";
import type { ClockSpec } from "./spec.js";

/** The key in `Model.probes` of a clock or a factor of the specification. */
export const clockProbe = ({ start }: Span): string => `--clocks ${start}`;

function probed(model: Model, span: Span): Term {
  const probe = model.probes.get(clockProbe(span));
  if (!probe) throw new Error(`${textOf(span)} was not elaborated`);
  return probe.term;
}

export function factorOf(model: Model, span: Span): Term {
  const term = probed(model, span);
  const isInteger = model.probes.get(clockProbe(span))?.format.kind === "integer";
  if (isInteger && variablesOf(term).every((read) => model.parameters.includes(read))) return term;
  throw new InputError("a factor must be an integer, over the generics alone", span);
}

/** The clock inputs that are named, numbered in the order of their first mention. */
export class NamedClocks {
  readonly inputs: Term[] = [];
  /** The edge at which each of them ticks. The design may lack it. */
  readonly edges: Edge[] = [];
  private readonly numbers = new Map<Span, number>();
  private readonly netlist: Netlist;

  constructor(
    private readonly spec: ClockSpec,
    private readonly model: Model,
  ) {
    this.netlist = new Netlist(model);
    for (const span of spec.clocks) {
      const clock = this.netlist.throughWires(probed(model, span));
      const input = this.inputOf(clock, span);
      if (!this.inputs.includes(input)) {
        this.inputs.push(input);
        this.edges.push(this.edgeOf(clock, input, span));
      }
      this.numbers.set(span, this.inputs.indexOf(input));
    }
  }

  /** `span` is one of the specification's clocks. */
  numberOf(span: Span): number {
    return this.numbers.get(span) as number;
  }

  /** The clocks that `sync` joins, directly or through others. */
  get synced(): number[][] {
    const graph = new Graph({ directed: false });
    for (const group of this.spec.synced) graph.setPath(group.map((span) => String(this.numberOf(span))));
    return alg.components(graph).map((group) => group.map(Number));
  }

  private inputOf(clock: Term, span: Span): Term {
    const input = clock.sort === "bool" ? literalOf(clock)?.variable : undefined;
    if (input && this.netlist.free.some((net) => net.variable === input && net.role === "input")) return input;
    const hint = "name a one-bit input port; a clock that the design makes or gates follows its source";
    throw new InputError(`${textOf(span)} is not a clock input of ${this.model.name}`, span, hint);
  }

  /** The rising edge, unless the design uses only the falling one. */
  private edgeOf(clock: Term, input: Term, span: Span): Edge {
    const { model, netlist } = this;
    const direct = model.edges.filter((edge) => literalOf(netlist.throughWires(edge.clock))?.variable === input);
    const used = direct.find((edge) => (netlist.throughWires(edge.clock) === clock) === edge.rising) ?? direct.at(0);
    if (used) return used;
    // A clock may reach its registers only through a gate, or go unused at some generics.
    const reaches = (terms: readonly Term[]): boolean => netlist.cone(terms, "latches").has(input);
    const data = [...netlist.storage.map(({ update }) => update), ...model.checks.map(({ violation }) => violation)];
    if (reaches(data) && !reaches(model.edges.map((edge) => edge.clock))) {
      throw new InputError(`nothing in ${model.name} is clocked by ${textOf(span)}`, span);
    }
    return { variable: variable(`#clocks.edge.${this.edges.length}`, "bool"), clock, rising: true };
  }
}
