import type { InfluencePath } from "../psg/graph/paths.js";
import type { StorageRow } from "../psg/graph/table.js";
import type { CheckKind } from "../rules/model.js";
import type { ProgramRun, StaleRead } from "./program.js";

export type Verdict = "proved" | "failed" | "unknown";

/** Integers are numbers, a `std_logic` is 0 or 1, and an enumeration literal is a string. */
export type GenericValues = Readonly<Record<string, number | boolean | string>>;

/** The values in one cycle, or a sentence that stands for the cycles left out. */
export type TraceRow =
  | {
      readonly cycle: string;
      readonly values: readonly string[];
      /** With `cdc`: the bits that sample a changing value at this edge, and miss the settled one. */
      readonly sampled?: readonly string[];
    }
  | { readonly folded: string };

/** The signals that matter to a failure. The last row is the one that fails. */
export interface TraceTable {
  /** A step is a cycle where one clock edge drives everything. */
  readonly unit: "cycle" | "step";
  readonly signals: readonly string[];
  /** Those of the signals that are one bit or a boolean. */
  readonly bits?: readonly string[];
  /** Where the unit is a cycle: the clock, and the edge that ends each row. */
  readonly clock?: { readonly name: string; readonly edge: "rise" | "fall" };
  readonly rows: readonly TraceRow[];
}

/** A few lines of a file, without the indentation that they share. */
export interface Excerpt {
  readonly firstLine: number;
  readonly lines: readonly string[];
}

export interface PropertyInfo {
  /** The label, or else a description such as `range of count`. */
  readonly name: string;
  /** "reachability" is an error location or a query of `solve`. */
  readonly kind: CheckKind | "reachability";
  /** Set for the checks that nobody wrote, and that stop a simulator. */
  readonly implicit?: true;
  /** The path of its instance, below the top entity. */
  readonly instance?: string;
  /** `file:line`, or the option that states the property. */
  readonly location: string;
  /** The line of VHDL at that location. */
  readonly source?: string;
  /** The lines around that one, for a failure and for a written property that is unknown. */
  readonly excerpt?: Excerpt;
  readonly message?: string;
}

export interface ProvedProperty extends PropertyInfo {
  readonly verdict: "proved";
  /** With `out`: the SMT-LIB files that together prove it for all cases of the generics. */
  readonly certificate?: readonly string[];
  /** With `explain`: the conjuncts of the invariant behind it. */
  readonly invariant?: readonly string[];
}

export interface Counterexample {
  readonly generics: GenericValues;
  /** The same, as VHDL writes them: `DEPTH = 1, LEVEL = '0'`. */
  readonly genericsText: string;
  /** Replaces that of the property, where more is known at these generics. */
  readonly message?: string;
  readonly steps: number;
  readonly trace?: TraceTable;
  readonly vcd?: string;
  readonly testbench?: string;
  /** What a simulator will not reproduce, and why. */
  readonly notes: readonly string[];
}

export interface FailedProperty extends PropertyInfo, Counterexample {
  readonly verdict: "failed";
  /** A VHDL condition on the generics under which it is proved. */
  readonly safeWhen?: string;
  /** For `hazards`, like the next three. */
  readonly program?: ProgramRun;
  /** The register or memory that is read too early, or the program counter. */
  readonly storage?: string;
  readonly stale?: StaleRead;
  readonly path?: InfluencePath;
}

export interface UnknownProperty extends PropertyInfo {
  readonly verdict: "unknown";
  readonly reason: string;
  readonly established?: string;
}

export type PropertyReport = ProvedProperty | FailedProperty | UnknownProperty;

/** A PSL `cover`. It has no part in the verdict. */
export interface CoverReport {
  readonly name: string;
  readonly location: string;
  readonly status: "reached" | "unreachable" | "unknown";
}

export interface DomainReport {
  readonly name: string;
  /** The inputs from which its clocks are made. */
  readonly clocks: readonly string[];
  readonly registers: readonly string[];
}

/** The paths from a register to a register of another domain. The property of the same name has the details. */
export interface CrossingReport {
  readonly name: string;
  readonly source: string;
  readonly destination: string;
  /** The names of their domains. */
  readonly from: string;
  readonly to: string;
  readonly sourceLocation: string;
  /** That of the destination. */
  readonly location: string;
  readonly verdict: Verdict;
  readonly kind: "synchronised" | "held" | "faulty" | "undecided";
  readonly reason: string;
}

export interface Note {
  readonly text: string;
  readonly location?: string;
}

/** What a proof holds for. */
export interface Scope {
  /** Such as `for all DEPTH >= 1, WIDTH >= 1`. */
  readonly text: string;
  readonly fixed: readonly { readonly name: string; readonly value: string; readonly defaulted: boolean }[];
  readonly assumptions: readonly Note[];
  readonly reset?: string;
  /** The relations between the clocks. */
  readonly clocks?: string;
  /** How values cross between clocks: the model, or that they are taken as ideal. */
  readonly crossings?: string;
  /** For `hazards`: the programs. */
  readonly program?: string;
}

export interface Report {
  readonly verdict: Verdict;
  /** Where something failed: a VHDL condition on the generics under which every property is proved. */
  readonly safeWhen?: string;
  /** Absent, like `scope`, where the check was stopped before the design was elaborated. */
  readonly top?: string;
  readonly scope?: Scope;
  /** For `fifo`: the options that were guessed, each as a shell takes it. */
  readonly guessed?: readonly string[];
  /** For `cdc`, like `crossings`. */
  readonly domains?: readonly DomainReport[];
  readonly crossings?: readonly CrossingReport[];
  /** For `hazards`, like the next three: the stage of each storage, by name. */
  readonly stages?: Readonly<Record<string, number>>;
  readonly storages?: readonly StorageRow[];
  /** With `draw`: the pipeline in Graphviz's DOT language, with the hazardous paths marked. */
  readonly drawing?: string;
  /** What the verdict says nothing about. */
  readonly notCovered?: readonly string[];
  readonly properties: readonly PropertyReport[];
  /** Those given with `lemma`. They have no part in the verdict. */
  readonly lemmas?: readonly PropertyReport[];
  readonly covers: readonly CoverReport[];
  readonly warnings: readonly Note[];
  /** Why the verdict is unknown, where no listed property says so. */
  readonly reason?: string;
  readonly stopped?: "timeout" | "interrupt";
  readonly seconds: number;
}
