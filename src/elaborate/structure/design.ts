import { InputError, unsupported } from "../../diagnostics/diagnostic.js";
import { textOf, type Span } from "../../diagnostics/source.js";
import {
  allOnes,
  INDEX,
  ite,
  lambda,
  not,
  select,
  substitute,
  variablesOf,
  ZERO,
  type Term,
} from "../../logic/index.js";
import type { Check, Model, Signal } from "../../rules/model.js";
import type { ArrayType, ObjectDeclaration } from "../../vhdl/typed/index.js";
import type { Surroundings } from "../code/context.js";
import { Scope, type Cell } from "../code/scope.js";
import type { Guard, Observer } from "../code/thread.js";
import type { Statics } from "../generics/statics.js";
import { ElaborationFailure, NoSummary, OutOfTime, PathEnded, Restart } from "../interruptions.js";
import { beyondLimit, LIMITS } from "../limits.js";
import type { Request } from "../request.js";
import { termOf } from "../values/columns.js";
import { highOf, lowOf } from "../values/extent.js";
import type { Extent, Shape, Value } from "../values/value.js";
import { Edges } from "./edges.js";
import { Gates } from "./gates.js";
import { initialise, pairsOf, signalsOf } from "./leaves.js";
import { Nets } from "./nets.js";
import type { Notes } from "./notes.js";

/** What one process does, over edges. */
export interface Behaviour {
  readonly id: number;
  readonly span: Span;
  /** By net. For a vector, only the stretches that the process drives. */
  readonly drives: readonly Drive[];
  readonly checks: readonly Check[];
}

export interface Drive {
  readonly net: Term;
  readonly update: Term;
  readonly stretch?: { readonly from: Term; readonly width: Term };
  readonly assignments?: readonly Span[];
}

/** The design as one pass builds it, for one case of the generics. */
export class Design implements Surroundings {
  readonly root = new Scope();
  readonly nets: Nets;
  readonly edges: Edges;
  readonly gates: Gates;
  readonly behaviours: Behaviour[] = [];
  readonly signals: Signal[] = [];
  readonly directives: Model["directives"][number][] = [];
  readonly sharedNets = new Set<Term>();
  readonly overflow: boolean;
  /** The ports that the environment drives. */
  readonly inputs = new Set<ObjectDeclaration>();
  /** The first thing that went wrong. The pass goes on, since a later assertion may rule this case out. */
  trouble?: ElaborationFailure | InputError;
  choices = 0;
  /** Something is driven with `'Z'`. */
  releases = false;
  private statements = 0;
  private readonly delays = new Map<string, Value>();

  readonly atElaboration: Observer = {
    check: (check) => {
      if (!this.statics.isStatic(check.violation))
        throw unsupported("a constant that is computed from signals or unknown bits", check.span);
      if (this.statics.decide(check.violation)) throw new ElaborationFailure(check);
    },
    guard: (guard) => this.guard(guard),
  };

  constructor(
    readonly request: Request,
    readonly statics: Statics,
    readonly notes: Notes,
    /** Told of each assumption that narrows the generics. */
    private readonly onAssumed: (condition: Term) => void,
    keptGates: ReadonlySet<string> = notes.keptGates,
  ) {
    this.overflow = request.overflow;
    this.nets = new Nets(this, notes);
    this.edges = new Edges((name) => this.nets.uniqueName(name));
    this.gates = new Gates(this, request.gatesToKeep && keptGates);
  }

  /** Runs one independent piece of the elaboration. */
  attempt(run: () => void): void {
    try {
      run();
    } catch (error) {
      if (error instanceof ElaborationFailure || error instanceof InputError) this.trouble ??= error;
      else if (!(error instanceof PathEnded && this.trouble)) throw error;
    }
  }

  guard({ violation, span, instance }: Guard): void {
    const condition = not(violation);
    if (this.statics.proves(condition)) return;
    if (!this.statics.isStatic(condition)) throw unsupported("an assumption that is computed from unknown bits", span);
    const text = span
      ? textOf(span) + (instance ? ` (in ${instance})` : "")
      : "no expression over the generics passes integer'high";
    this.notes.assume(text, span);
    this.assume(condition);
  }

  assume(condition: Term): void {
    if (this.statics.assume(condition)) this.onAssumed(condition);
  }

  choose(width: Term, literal: string): Term {
    this.releases ||= literal === "Z";
    const format = { kind: "vector", width, signed: false } as const;
    return this.nets.add(`any'${++this.choices}`, "int", { role: "choice", low: ZERO, high: allOnes(width), format });
  }

  spread(element: Term, extent: Extent): Term {
    const indexes = { low: lowOf(extent), high: highOf(extent) };
    const choices = variablesOf(element).flatMap((choice) => {
      const net = this.nets.slots.get(choice)?.net;
      if (net?.role !== "choice" || choice.sort !== "int") return [];
      return [[choice, select(this.nets.add(`any'${++this.choices}`, "array", { ...net, indexes }), INDEX)] as const];
    });
    return lambda(substitute(element, new Map(choices)));
  }

  event(signal: Term, span: Span): Term {
    if (this.edges.eventsIn(signal).length > 0) throw unsupported("an edge of an attribute such as 'stable", span);
    // In a summary, one event would have to stand for a different clock in each iteration.
    if (variablesOf(signal).some((name) => !this.nets.slots.has(name) && !this.statics.parameters.includes(name)))
      throw new NoSummary();
    return this.edges.eventOn(signal, span);
  }

  delayed(value: Value, shape: Shape, clock: Term, span: Span): Value {
    const key =
      value.kind === "scalar" || value.kind === "vector"
        ? `${termOf(this, value).id} ${clock.id} ${value.kind === "vector" && value.extent.length.id}`
        : undefined;
    const known = key === undefined ? undefined : this.delays.get(key);
    if (known) return known.kind === "vector" && value.kind === "vector" ? { ...known, extent: value.extent } : known;
    const earlier = this.nets.build({ name: textOf(span), role: "signal", span, isVariable: true }, shape);
    for (const [net, now] of pairsOf(this, earlier, value)) {
      this.nets.amend(net, { update: this.edges.resolve(ite(clock, "op" in now ? now : termOf(this, now), net)) });
    }
    if (key !== undefined) this.delays.set(key, earlier);
    return earlier;
  }

  createCell(scope: Scope, object: ObjectDeclaration, shape: Shape, initial: Value | undefined): Cell {
    const { span } = object;
    const isInput = this.inputs.has(object) && scope.path.length === 0;
    const cellClass = object.class === "variable" || object.class === "sharedVariable" ? object.class : "signal";
    const known = this.nets.slots.size;
    const origin = {
      name: [...scope.path, object.name].join("."),
      role: isInput ? "input" : "signal",
      span,
      isVariable: cellClass !== "signal",
    } as const;
    const current = this.nets.build(origin, shape);
    if (cellClass === "sharedVariable")
      [...this.nets.slots.keys()].slice(known).forEach((net) => this.sharedNets.add(net));
    if (initial && !isInput) initialise(this, this.nets, current, initial, object.value?.span ?? span);
    const mode = object.mode && scope.path.length === 0 ? (isInput ? "in" : "out") : undefined;
    if (cellClass === "signal") this.show(scope, object, shape, current, mode);
    return { class: cellClass, current, span };
  }

  show(scope: Scope, { name }: ObjectDeclaration, shape: Shape, value: Value, mode?: Signal["mode"]): void {
    if (!scope.isHidden) this.signals.push(...signalsOf(this, { scope: scope.path, name, mode }, shape, value));
  }

  boundsOf(variable: Term): { low?: Term; high?: Term } | undefined {
    return this.nets.slots.get(variable.op === "select" ? variable.args[0] : variable)?.net;
  }

  addressed(type: ArrayType, length: Term): void {
    const lengths = this.notes.addressed.get(type) ?? new Set();
    if (lengths.has(length) || length.max <= 1) return;
    this.notes.addressed.set(type, lengths.add(length));
    throw new Restart();
  }

  dispenseWith({ name, subtype, span }: ObjectDeclaration, reason: Error): void {
    // The text of a message is of no concern, as report clauses are not.
    if (subtype.type.predefined !== "string")
      this.notes.warn(`the constant ${name} is not evaluated (${reason.message})`, span);
  }

  tick(span: Span): void {
    if (++this.statements % 64 === 0 && Date.now() > this.request.deadline) throw new OutOfTime();
    if (this.statements > LIMITS.statements)
      throw beyondLimit("the number of statements to execute", LIMITS.statements, span);
  }
}
