import { InputError, Unsupported } from "../../diagnostics/diagnostic.js";
import type { Span } from "../../diagnostics/source.js";
import { magnitude, variable, type Term } from "../../logic/index.js";

export interface Location {
  readonly name: string;
  /** The variables that mean something there. */
  readonly variables: readonly Term[];
}

export interface Transition {
  readonly from: Location;
  readonly to: Location;
  /** Over the variables, their primed copies, and further variables that may take any value. */
  readonly relation: Term;
  /** Absent where the file implies the transition: into an initial location, or out of an error location. */
  readonly span?: Span;
}

/** A location that must not be reached. No transition leaves it. */
export interface Goal {
  readonly location: Location;
  readonly span: Span;
}

/** A reachability problem, as its file states it. */
export interface Problem {
  readonly name: string;
  readonly variables: readonly Term[];
  /** No transition enters it, and those that leave it read no variable. */
  readonly start: Location;
  readonly transitions: readonly Transition[];
  readonly goals: readonly Goal[];
}

/** The value after a transition. */
export const primed = ({ name, sort }: Term): Term => variable(`${name}'`, sort);

export const unreadable = (what: string, span: Span, hint = "docs/solve.md lists what can be read"): InputError =>
  new Unsupported(`unsupported: ${what}`, span, hint);

/** It counts on the large stack of the thread that runs a task. */
const MAX_NESTING = 5000;

const MAX_NUMBER = 1n << 65_536n;

/** A few lines that square a number again and again would fill the memory. */
export function checkSize(term: Term, span: Span): Term {
  if ([term.value, ...term.coefficients].every((number) => magnitude(number) < MAX_NUMBER)) return term;
  throw new InputError("this number is too large", span);
}

/** Keeps a recursive reader within the stack. */
export function checkNesting(depth: number, span: Span): void {
  if (depth > MAX_NESTING) throw new InputError(`this is nested more than ${MAX_NESTING} levels deep`, span);
}
