import type { Term } from "../../logic/index.js";
import type { Net, Property } from "../../rules/index.js";
import type { Automaton } from "../automaton.js";

export interface Reset {
  /** Over nets and parameters. */
  readonly condition: Term;
  /** How often every clock ticks before the reset may end; at least 1. */
  readonly cycles: number;
  /** Whether it stays off afterwards. */
  readonly once: boolean;
}

/** An input that changes in the second half of a step, because a clock depends on it. */
export interface Clock {
  readonly net: Net;
  /** Over parameters, state and inputs: whether it changes in this step. */
  readonly ticks: Term;
}

/**
 * An automaton, and the way back from its steps to the design. A step has two instants: the inputs take their values
 * `before` it and the design settles, then the clocks take their values `after` it and the design settles again.
 */
export interface Built {
  readonly automaton: Automaton;
  /** One for each key of `automaton.errors`, goals included. */
  readonly properties: readonly Property[];
  readonly clocks: readonly Clock[];
  /** The registers, latches and memories. Each is the state variable of its name, which gives its value at power-up. */
  readonly storage: readonly Net[];
  /** Over the state: the reset that begins a run is over. */
  readonly running: Term;
  /** Turns a term over nets into one over parameters, state and inputs: its value in the step's stable state. */
  before(term: Term): Term;
  /** The same, once the step's edges have taken effect. */
  after(term: Term): Term;
  /** Over parameters, state and inputs: the property fails in the stable state already, before any edge. */
  failsBeforeEdges(key: string): Term;
}
