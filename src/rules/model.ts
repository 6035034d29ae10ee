import type { Span } from "../diagnostics/source.js";
import { TRUE, variable, type Term } from "../logic/index.js";
import type { Directive } from "../logic/psl.js";

/** How the number behind a net, a generic or a signal is shown. */
export type Format =
  | { readonly kind: "boolean" | "bit" | "integer" }
  | { readonly kind: "enumeration"; readonly literals: readonly string[] }
  /** The number is the unsigned value of the bits, the leftmost being the most significant. */
  | { readonly kind: "vector"; readonly width: Term; readonly signed: boolean };

/** A scalar, a vector or a stretch of one, or a memory of those. Records and small arrays are split into several nets. */
export interface Net {
  /** Named by its path below the top entity, as in `ram.r.count`, `regs(2)` or `shift(3 downto 1)`. */
  readonly variable: Term;
  /** An `input` is a port of the top entity. A `choice` takes any value at each step: `'-'`, or an order of processes. */
  readonly role: "input" | "choice" | "signal";
  /**
   * Over the parameters; for a memory, of its elements. Checks keep the net within them. An integer has none on a side
   * where only the limits of `integer` bound it: it does not pass those as an input or at power-up, but may later.
   */
  readonly low?: Term;
  readonly high?: Term;
  readonly format: Format;
  /** For a memory. */
  readonly indexes?: { readonly low: Term; readonly high: Term };
  /** Over the parameters, and the net itself for any bits that power up with any value. Absent: any value. */
  readonly initial?: Term;
  /**
   * Its rules, as one decision tree over parameters, nets and edges, in which the net itself stands for "unchanged".
   * With all edges false it gives the value that the net settles to. Absent: it never changes by itself.
   */
  readonly update?: Term;
  /** A variable of a process or a shared variable, which matters only if something reads it. */
  readonly isVariable?: boolean;
  /** A wire at an input of a gate, which keeps that gate from being simplified away. */
  readonly isBuffer?: boolean;
  /** Each of its bits belongs to another copy of a `for` generate. */
  readonly isReplicated?: boolean;
  /** Part of a monitor, and not of the design that a simulator runs. */
  readonly isMonitor?: boolean;
  /** The process that drives it, as in `Check.process`. */
  readonly process?: number;
  readonly span?: Span;
  /** The statements that assign it, for messages. */
  readonly assignments?: readonly Span[];
}

/** A boolean variable that is true at the instant of a clock edge. What it guards reads the values from before the edge. */
export interface Edge {
  readonly variable: Term;
  /** A boolean over nets. */
  readonly clock: Term;
  readonly rising: boolean;
  readonly span?: Span;
}

/** An operator or a selection as it is written, which the simplified updates may have lost. */
export interface Gate {
  /** The same for one place in one process, at all values of the generics. */
  readonly key: string;
  /** As in `Net.process`. */
  readonly process: number;
  /** The terms that make up each input. */
  readonly inputs: readonly (readonly Term[])[];
  readonly output: readonly Term[];
  /** At its inputs, if it was kept. */
  readonly buffers: readonly Term[];
}

/** An edge of no clock, which occurs in every step. A model that uses it lists it among its edges. */
export const STEP: Edge = { variable: variable("#step", "bool"), clock: TRUE, rising: true };

export const CROSSING_MODELS = ["outputs", "ports", "destabilizer", "one-step"] as const;
export type CrossingModel = (typeof CROSSING_MODELS)[number];

/** A register that may sample those of another clock while they change. */
export interface Sampling {
  readonly destination: Net;
  readonly sources: readonly string[];
  readonly edge: Edge;
  /** Over nets: the bits that would load another value at that edge than with zero delay. */
  readonly bits: Term;
}

/** False until the reset that begins a run is over. Monitors may read it like a net. */
export const RUNNING = variable("#running", "bool");

/** The checks that stop a simulator, and with it the run. */
const FATAL_KINDS = ["range", "index", "length", "division", "overflow", "elaboration"] as const;

export const isFatal = ({ kind }: Property): boolean => FATAL_KINDS.some((fatal) => fatal === kind);

export type CheckKind =
  | (typeof FATAL_KINDS)[number]
  | "assert"
  | "psl"
  | "cover"
  | "error"
  | "fifo"
  | "stg"
  | "crossing"
  | "lemma"
  | "consistency"
  | "hazard";

export interface Property {
  /** The same for one property at all values of the generics. Checks that share a key are one property. */
  readonly key: string;
  /** The label, or else a description such as `range of count`. */
  readonly name: string;
  /** The path of the instance that holds it, unless that is the top entity. */
  readonly instance?: string;
  readonly kind: CheckKind;
  readonly span?: Span;
  readonly message?: string;
  /**
   * A `cover` is a goal: reaching it is good news. The user's own have no purpose. The others show that the assumptions
   * let a run `start`, that an assertion's `trigger` can occur, or that a queue has `traffic`.
   */
  readonly purpose?: "start" | "trigger" | "traffic";
}

/** What a test bench can see of a failure: in the stable state that is judged, this VHDL differs from its right value. */
export interface Symptom {
  readonly text: string;
  readonly format: Format;
  /** Over nets. */
  readonly expected: Term;
  /** Whether the bits of a vector are compared as a number, which they may be too few to hold. */
  readonly isCount?: boolean;
}

export interface Check extends Property {
  /** For a check that a monitor adds, and that the design's own text therefore lacks. */
  readonly symptom?: Symptom;
  /** It is about how the design is wired, so that no run shows its failure. */
  readonly isStructural?: boolean;
  /** Over parameters, nets and edges. With all edges false it is judged in stable states, otherwise at the edge. */
  readonly violation: Term;
  /** Checks of one process are listed in the order of their execution. */
  readonly process?: number;
}

export interface Generic {
  readonly name: string;
  /** Over the parameters. A generic known to be a power of two is `2**k` for a parameter `k`. */
  readonly term: Term;
  readonly format: Format;
}

/** A scalar or vector leaf of a declared signal, for waveforms and test benches. */
export interface Signal {
  /** The labels of the instances, blocks and generates around it. */
  readonly scope: readonly string[];
  /** A VHDL name within that scope: `count`, `r.phase`, `regs(2)`. */
  readonly name: string;
  /** Over nets and parameters. */
  readonly term: Term;
  readonly format: Format;
  /** For a port of the top entity. */
  readonly mode?: "in" | "out";
}

/** The behavioural rules of a design, for the values of its generics that share one structure. */
export interface Model {
  readonly name: string;
  readonly parameters: readonly Term[];
  /** The values of the parameters that this model stands for. */
  readonly legal: Term;
  /** The symbolic generics, and the lengths of unconstrained ports (`din'length`). */
  readonly generics: readonly Generic[];
  readonly nets: readonly Net[];
  readonly edges: readonly Edge[];
  readonly checks: readonly Check[];
  /** Over parameters, nets and edges. With all edges false they bind stable states, otherwise the edge. */
  readonly assumptions: readonly Term[];
  /** PSL that a monitor has yet to turn into nets, checks and assumptions. A clock is a term over edges and nets. */
  readonly directives: readonly (Property & { readonly directive: Directive<Term> })[];
  readonly signals: readonly Signal[];
  /** The values of the expressions that the caller asked for, such as the reset condition. */
  readonly probes: ReadonlyMap<string, { readonly term: Term; readonly format: Format }>;
  /** Listed only on request. */
  readonly gates?: readonly Gate[];
  /** Set once a crossing model has changed the rules. */
  readonly crossings?: { readonly model: CrossingModel; readonly samplings: readonly Sampling[] };
}
