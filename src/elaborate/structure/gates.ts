/**
 * Terms are simplified as they are built, so a gate whose inputs have a common source may vanish, and its glitch with
 * it. This lists the gates as they are written, and gives those that must stay a buffer at each input.
 */
import type { Span } from "../../diagnostics/source.js";
import { groupBy } from "../../group-by.js";
import {
  allOnes,
  int,
  INTEGER_HIGH,
  INTEGER_LOW,
  offset,
  subterms,
  variablesOf,
  ZERO,
  type Rewriter,
  type Term,
} from "../../logic/index.js";
import type { Gate, Net } from "../../rules/index.js";
import type { Cell } from "../code/scope.js";
import type { GateKeeper } from "../code/thread.js";
import type { Statics } from "../generics/statics.js";
import { NoSummary } from "../interruptions.js";
import { termOf } from "../values/columns.js";
import { extentFrom } from "../values/extent.js";
import { merge } from "../values/merge.js";
import { scalar, type Host, type Value } from "../values/value.js";
import type { Edges } from "./edges.js";
import type { Nets } from "./nets.js";

interface Circuitry extends Host {
  readonly statics: Statics;
  readonly nets: Nets;
  readonly edges: Edges;
  readonly sharedNets: ReadonlySet<Term>;
}

interface Process {
  readonly id: number;
  readonly name: string;
  readonly span: Span;
  readonly buffers: { readonly net: Term; readonly update: Term }[];
}

interface Written extends Pick<Gate, "inputs"> {
  readonly place: string;
  /** The inputs that a buffer can stand for. */
  readonly operands: readonly Value[];
  compute(operands: readonly Value[]): Value;
  /** The parts of the result that do not go through the gate. */
  readonly passing?: readonly Term[];
}

export const nameOfSpan = ({ source, start, end }: Span): string => `${source.path}:${start}:${end}`;

function termsIn(value: Value): readonly Term[] {
  switch (value.kind) {
    case "scalar":
      return [value.term];
    case "vector":
      return value.parts.flatMap(({ bits }) => (typeof bits === "string" ? [] : bits));
    case "list":
      return value.items.flatMap(termsIn);
    case "record":
      return value.fields.flatMap(termsIn);
    default:
      return value.kind === "memory" ? value.columns : [];
  }
}

/** Each of `taken` removes one occurrence. */
function without(terms: readonly Term[], taken: readonly Term[]): Term[] {
  const left = groupBy(taken, (term) => term);
  return terms.filter((term) => !left.get(term)?.pop());
}

function shapeOfBuffer({ sort, min, max }: Term, width?: Term): Pick<Net, "format" | "low" | "high"> {
  if (width) return { format: { kind: "vector", width, signed: false }, low: ZERO, high: allOnes(width) };
  if (sort === "bool") return { format: { kind: "bit" } };
  const bound = (end: bigint | number): Term | undefined =>
    end > INTEGER_LOW && end < INTEGER_HIGH ? int(end) : undefined;
  return { format: { kind: "integer" }, low: bound(min), high: bound(max) };
}

/** Whether each input is other bits of the same vectors, as in `b(i) xor b(i + 1)`. Nothing cancels there. */
function areOtherBits(inputs: Gate["inputs"]): boolean {
  const reads = inputs.map((terms) => variablesOf(...terms));
  const isBit = ({ op, sort }: Term): boolean => op === "slice" || op === "select" || (op === "var" && sort === "bool");
  const bits = inputs.flatMap((terms) => subterms(terms, isBit).filter(isBit));
  return reads.every(({ length }) => length === new Set(reads.flat()).size) && new Set(bits).size === bits.length;
}

export class Gates implements GateKeeper {
  /** Those with several inputs that signals have a say in. */
  met: Gate[] = [];
  private process?: Process;
  /** What each buffer reads, through other buffers too. A buffer that cancels is dropped, and leaves no other trace. */
  private readonly behind = new Map<Term, readonly Term[]>();

  /** `kept` holds the keys of the gates that get buffers. Without it, gates are of no concern. */
  constructor(
    private readonly design: Circuitry,
    private readonly kept?: ReadonlySet<string>,
  ) {}

  /** Runs the code of a process. Returns what drives the buffers that it made. */
  within(process: Omit<Process, "buffers">, run: () => void): Process["buffers"] {
    const outer = this.process;
    const buffers: Process["buffers"] = [];
    this.process = this.kept && { ...process, buffers };
    try {
      run();
    } finally {
      this.process = outer;
    }
    return buffers;
  }

  operate(span: Span, operands: readonly Value[], compute: (operands: readonly Value[]) => Value): Value {
    if (!this.process) return compute(operands);
    return this.gate(this.process, { place: nameOfSpan(span), inputs: operands.map(termsIn), operands, compute });
  }

  select(condition: Term, a: Value, b: Value, cell?: Cell): Value {
    const plain = merge(this.design, condition, a, b);
    if (!this.process || a === b) return plain;
    const [inA, inB] = [termsIn(a), termsIn(b)];
    const own = new Set(cell && termsIn(cell.current));
    const held = (terms: readonly Term[]): number => variablesOf(...terms).filter((read) => own.has(read)).length;
    // Two assignments under opposite conditions make no latch, and a buffer would hide that.
    if (held([...inA, ...inB]) > held(termsIn(plain))) return plain;
    // The parts that both sides share pass by the multiplexer.
    const passing = inA.filter((term, i) => term === inB[i]);
    return this.gate(this.process, {
      place: `choice of ${cell ? nameOfSpan(cell.span) : "a result"}`,
      inputs: [[condition], [...without(inA, passing), ...without(inB, passing)]],
      operands: [scalar(condition)],
      compute: ([selector]) => merge(this.design, termOf(this.design, selector), a, b),
      passing,
    });
  }

  /** For when nets are replaced by others. */
  rewrite(rewriter: Rewriter): void {
    this.met = this.met.map((gate) => ({
      ...gate,
      inputs: gate.inputs.map((terms) => terms.map(rewriter)),
      output: gate.output.map(rewriter),
      buffers: gate.buffers.map(rewriter),
    }));
  }

  /** Builds a gate and notes it. If it is to be kept, its operands go through buffers. */
  private gate(process: Process, { place, inputs: given, operands, compute, passing = [] }: Written): Value {
    const { statics, nets, edges, sharedNets } = this.design;
    const inputs = given.filter((terms) => !terms.every((term) => statics.isStatic(term)));
    if (inputs.length < 2) return compute(operands);
    const reads = variablesOf(...inputs.flat());
    const isSummary = reads.some((read) => !nets.slots.has(read) && !statics.parameters.includes(read));
    const isClocking = reads.some((read) => edges.eventsIn(read).length > 0);
    if (isClocking || (isSummary && areOtherBits(inputs))) return compute(operands);
    const key = `${process.name} ${place}`;
    const isKept = this.kept?.has(key) && !reads.some((read) => sharedNets.has(read));
    // One buffer cannot stand for a different one in each iteration.
    if (isKept && isSummary) throw new NoSummary();
    const known = process.buffers.length;
    const result = compute(isKept ? operands.map((operand) => this.buffered(process, operand)) : operands);
    const buffers = process.buffers.slice(known).map(({ net }) => net);
    const output = without(termsIn(result), passing);
    this.met.push({ key, process: process.id, inputs: inputs.map((terms) => this.traced(terms)), output, buffers });
    return result;
  }

  private traced(terms: readonly Term[]): readonly Term[] {
    if (this.behind.size === 0) return terms;
    return [...new Set([...terms, ...variablesOf(...terms).flatMap((read) => this.behind.get(read) ?? [])])];
  }

  private buffered(process: Process, value: Value): Value {
    if (value.kind === "scalar") return scalar(this.buffer(process, value.term));
    if (value.kind !== "vector") return value;
    const parts = value.parts.map(({ width, bits }) => ({
      width,
      bits: typeof bits === "string" ? bits : this.buffer(process, bits, width),
    }));
    return { ...value, parts };
  }

  private buffer({ span, buffers }: Process, update: Term, width?: Term): Term {
    const { statics, nets } = this.design;
    if (statics.isStatic(update)) return update;
    const buffer = { ...shapeOfBuffer(update, width), role: "signal", isVariable: true, isBuffer: true, span } as const;
    const name = `gate'input${nets.slots.size}`;
    const net = nets.add(name, update.sort, buffer, name, width && extentFrom(offset(width, -1), width, true));
    buffers.push({ net, update });
    this.behind.set(net, this.traced([update]));
    return net;
  }
}
