import type { Graph } from "@dagrejs/graphlib";
import type { Term } from "../../logic/index.js";
import type { Net } from "../../rules/index.js";
import type { Register } from "../machine/index.js";
import type { Pipeline } from "../pipeline/index.js";

const LOADED_KINDS = ["architectural", "pipeline", "micro-architectural", "write port"] as const;
const PORT_KINDS = ["read port", "fetch port"] as const;

export type StorageKind = (typeof LOADED_KINDS)[number] | (typeof PORT_KINDS)[number];
export type VertexKind = StorageKind | "multiplexer" | "circuit" | "input" | "constant";

/** The input at which an edge arrives. An `m` edge joins a write port to a read port of the same memory. */
export type Connection = "d" | "en" | "st" | "cl" | "addr" | "m" | "sel" | `case_${number}` | `a_${number}`;

/** As VHDL-like text. Clear beats stall, and stall beats enable. */
export interface Conditions {
  readonly enable: string;
  readonly stall?: string;
  readonly clear?: string;
}

export interface Vertex {
  readonly id: string;
  readonly kind: VertexKind;
  /** Absent for logic that is no wire of the design. */
  readonly name?: string;
  /** What logic computes, as VHDL-like text. */
  readonly expression?: string;
  /** For logic and read ports, the earliest stage among their inputs. A visible storage comes after its writer. */
  readonly stage?: number;
  /** For a register, or the memory of a port. */
  readonly storage?: Register;
  /** For a read port: the word, as the machine has it. */
  readonly word?: Term;
  readonly isBypass?: boolean;
  readonly conditions?: Conditions;
  /** The signal that it is, or in whose rules it stands. */
  readonly net?: Net;
}

export interface Link {
  readonly from: Vertex;
  readonly to: Vertex;
  readonly input: Connection;
}

/** It takes its inputs at the clock edge. */
export const isClocked = ({ kind }: Vertex): boolean => LOADED_KINDS.some((loaded) => loaded === kind);

export const isStorage = (vertex: Vertex): boolean =>
  isClocked(vertex) || PORT_KINDS.some((port) => port === vertex.kind);

/** A reader of the design would know it. */
export const isShown = ({ name, isBypass }: Vertex): boolean => name !== undefined || isBypass === true;

export const labelOf = ({ name, expression, id }: Vertex): string => name ?? expression ?? id;

/** The processor structure graph. It explains a design and its hazards; no verdict rests on it. */
export class Structure {
  /** `graph` has a vertex at each node, and names each edge by its connection. */
  constructor(
    readonly pipeline: Pipeline,
    private readonly graph: Graph,
  ) {}

  get vertices(): Vertex[] {
    return this.graph.nodes().map((id) => this.graph.node(id) as Vertex);
  }

  inputsOf({ id }: Vertex): Link[] {
    return this.linksOf(this.graph.inEdges(id) ?? []);
  }

  outputsOf({ id }: Vertex): Link[] {
    return this.linksOf(this.graph.outEdges(id) ?? []);
  }

  /** Like `inputsOf`, with unnamed logic taken as part of the vertex that it feeds. */
  shownInputsOf(to: Vertex): Link[] {
    return this.inputsOf(to).flatMap(({ from: source, input }) => {
      const reached = new Set([source]);
      for (const at of reached) if (!isShown(at)) for (const { from } of this.inputsOf(at)) reached.add(from);
      return [...reached].filter(isShown).map((from) => ({ from, to, input }));
    });
  }

  /** The clocked storages that reach a vertex, or that it reaches, through logic alone. */
  neighbours(vertex: Vertex, side: "from" | "to"): Vertex[] {
    const step = (at: Vertex): Vertex[] =>
      (side === "from" ? this.inputsOf(at) : this.outputsOf(at)).flatMap((link) =>
        link.input === "m" ? [] : link[side],
      );
    const reached = new Set(step(vertex));
    for (const at of reached) if (!isClocked(at)) for (const next of step(at)) reached.add(next);
    return [...reached].filter(isClocked);
  }

  private linksOf(edges: readonly { v: string; w: string; name?: string }[]): Link[] {
    return edges.map(({ v, w, name }) => ({
      from: this.graph.node(v) as Vertex,
      to: this.graph.node(w) as Vertex,
      input: name as Connection,
    }));
  }
}
