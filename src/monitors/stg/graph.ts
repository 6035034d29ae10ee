import type { Span } from "../../diagnostics/source.js";

export interface GraphSignal {
  readonly name: string;
  /** Declared under `.inputs`. */
  readonly isInput: boolean;
  readonly span: Span;
}

export interface Transition {
  /** Such as `req+` or `req+/2`. */
  readonly name: string;
  readonly signal: GraphSignal;
  readonly rises: boolean;
  readonly span: Span;
}

export interface Place {
  /** Its own, or `<from,to>` for the place on an arc. */
  readonly name: string;
  readonly from: Set<Transition>;
  readonly to: Set<Transition>;
  readonly span: Span;
}

/** A signal transition graph as it is written. Each span is a first mention. */
export interface TransitionGraph {
  readonly signals: readonly GraphSignal[];
  readonly transitions: readonly Transition[];
  readonly places: readonly Place[];
  readonly marked: ReadonlySet<Place>;
}

/** A place with one transition before it and one after. */
export interface Arc {
  readonly name: string;
  readonly from: Transition;
  readonly to: Transition;
  readonly hasToken: boolean;
  readonly span: Span;
}

/** A graph with no choice that never stops, and never has two tokens on one arc. */
export interface Protocol {
  readonly arcs: readonly Arc[];
  /** The transitions of each signal in the order in which they take turns. Rises and falls alternate. */
  readonly turns: ReadonlyMap<GraphSignal, readonly Transition[]>;
}
