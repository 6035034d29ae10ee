import type { Term } from "../../logic/index.js";
import type { Model, Net } from "../../rules/index.js";

/** A register or a memory. */
export interface Register {
  readonly net: Net;
  readonly variable: Term;
  /** Its value after a cycle without reset, over parameters, registers and inputs. */
  readonly next: Term;
  /** Over the parameters: its value when the first instruction is fetched, if that is always the same. */
  readonly start?: Term;
}

/** The names that the user gives. */
export interface Roles {
  readonly pc: string;
  readonly arch: readonly string[];
  readonly fetch?: string;
}

/** A processor as one next-state function, with its wires resolved and its program left open. */
export interface Machine {
  readonly model: Model;
  /** The visible ones, the program counter, and all that they depend on. */
  readonly registers: readonly Register[];
  readonly pc: Register;
  /** The architectural storages, without the program counter. */
  readonly visible: readonly Register[];
  /** The input that carries the word at the program counter. It stands for the read, where the program is inside. */
  readonly fetch: Net;
  /** The others, but for the clock and the reset. A register on another clock is one too, and keeps its role "signal". */
  readonly inputs: readonly Net[];
  /** The assumptions on one cycle. */
  readonly guard: Term;
  /** A range, index, length or division check fails in this cycle, which ends a run. */
  readonly stops: Term;
  /** The reset input, and the level at which it is on. */
  readonly reset?: { readonly input: Net; readonly level: Term; readonly isGuessed: boolean };
  /** The cycles from power-up to the first fetch. Each gives every register its next value. */
  readonly prologue: readonly ReadonlyMap<Term, Term>[];
  /** Turns a term over the model's nets into one over parameters, registers and inputs. */
  resolve(term: Term): Term;
  /** Whether a term depends on the generics alone. */
  isFixed(term: Term): boolean;
  /** The wires that carry a term, in the order in which the value passes them. */
  wiresOf(term: Term): readonly Net[];
}
