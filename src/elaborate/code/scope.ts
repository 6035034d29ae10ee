import type { Span } from "../../diagnostics/source.js";
import type { Declaration } from "../../vhdl/typed/index.js";
import type { Shape, Value } from "../values/value.js";

/** A signal or a variable. */
export interface Cell {
  readonly class: "signal" | "variable" | "sharedVariable";
  /** Its value when a process wakes. */
  readonly current: Value;
  readonly span: Span;
}

/** A part of a cell that can be assigned. */
export interface Place {
  readonly cell: Cell;
  readonly shape: Shape;
  /** For messages. */
  readonly name: string;
  get(whole: Value): Value;
  put(whole: Value, part: Value): Value;
}

export interface Fixed {
  readonly shape: Shape;
  readonly value: Value;
}

export interface Binding {
  /** No signal has a say in its value. */
  readonly isStatic: boolean;
  meaning(): Place | Fixed;
}

export const isPlace = (meaning: Place | Fixed): meaning is Place => "cell" in meaning;

export function wholeOf(cell: Cell, shape: Shape, name: string): Place {
  return { cell, shape, name, get: (whole) => whole, put: (_, part) => part };
}

interface Site {
  /** The labels around it, with the index of each `for` generate. */
  readonly path: readonly string[];
  /** The labels of the instances around it. */
  readonly instances: readonly string[];
  /** It belongs to a call whose arguments are all static, so that its variables are static too. */
  readonly isStatic: boolean;
  /** Its signals are no part of the user's hierarchy: they are the ports of a component. */
  readonly isHidden: boolean;
}

/** What the declarations of one instance, block, process or call stand for. */
export class Scope implements Site {
  readonly path: readonly string[];
  readonly instances: readonly string[];
  readonly isStatic: boolean;
  readonly isHidden: boolean;
  readonly objects = new Map<Declaration, Binding>();
  readonly subtypes = new Map<Declaration, () => Shape>();
  readonly subprograms = new Set<Declaration>();
  /** By lower-case label. */
  readonly children = new Map<string, Scope>();

  constructor(
    readonly parent?: Scope,
    site: Partial<Site> = {},
  ) {
    this.path = site.path ?? parent?.path ?? [];
    this.instances = site.instances ?? parent?.instances ?? [];
    this.isStatic = site.isStatic ?? parent?.isStatic ?? false;
    this.isHidden = site.isHidden ?? false;
  }

  /** The innermost scope, from this one outwards, that holds the declaration. */
  declaring(declaration: Declaration): Scope | undefined {
    const here = this.objects.has(declaration) || this.subtypes.has(declaration) || this.subprograms.has(declaration);
    return here ? this : this.parent?.declaring(declaration);
  }
}

/** Computes once. An error is not remembered, since what it depends on may be known better next time. */
export function once<T>(compute: () => T): () => T {
  let result: { value: T } | undefined;
  return () => (result ??= { value: compute() }).value;
}
