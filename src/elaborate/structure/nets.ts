/** The nets behind signals and variables. */
import { unsupported } from "../../diagnostics/diagnostic.js";
import type { Span } from "../../diagnostics/source.js";
import { isConstant, variable, ZERO, type Term } from "../../logic/index.js";
import type { Net } from "../../rules/model.js";
import type { Statics } from "../generics/statics.js";
import { vectorOf } from "../values/columns.js";
import { highOf, lowOf } from "../values/extent.js";
import { checkedBounds, constrained, formatOf, indexesOf, indexText, leavesOfShape } from "../values/shape.js";
import { MAX_LIST } from "../values/size.js";
import { isBitType, scalar, type ArrayShape, type Extent, type Host, type Shape, type Value } from "../values/value.js";
import type { Notes } from "./notes.js";

/** An array of generic length that has no more lengths than this gets a case for each. */
const FEW_LENGTHS = 8n;
/** The same for a vector, which is then most likely a chain of flip-flops rather than a number. */
const FEW_WIDTHS = 4n;

export function hasFewValues(statics: Statics, length: Term, few = FEW_LENGTHS): boolean {
  const { min, max } = statics.estimate(length);
  return typeof min === "bigint" && max < min + few;
}

/** Where a net comes from. */
export interface Origin {
  readonly name: string;
  readonly role: Net["role"];
  readonly span: Span;
  readonly isVariable?: boolean;
}

export interface Slot {
  net: Net;
  /** The name of the whole signal. */
  readonly owner: string;
  /** For a vector. */
  readonly extent?: Extent;
}

export class Nets {
  readonly slots = new Map<Term, Slot>();
  private readonly names = new Set<string>();

  constructor(
    private readonly host: Host,
    private readonly notes: Notes,
  ) {}

  /** `wanted`, or a variant of it that no other net has. */
  uniqueName(wanted: string): string {
    let name = wanted;
    for (let copy = 2; this.names.has(name); copy++) name = `${wanted}'${copy}`;
    this.names.add(name);
    return name;
  }

  add(name: string, sort: Term["sort"], net: Omit<Net, "variable">, owner = name, extent?: Extent): Term {
    const term = variable(this.uniqueName(name), sort, { min: net.low?.min, max: net.high?.max });
    this.slots.set(term, { net: { ...net, variable: term }, owner, extent });
    return term;
  }

  /** A value of that shape that is made of new nets. */
  build(origin: Origin, shape: Shape, name = origin.name): Value {
    if (shape.kind === "record") {
      return {
        kind: "record",
        fields: shape.fields.map((field, i) => this.build(origin, field, `${name}.${shape.names[i]}`)),
      };
    }
    if (shape.kind === "scalar") return scalar(this.leaf(origin, shape, name, isBitType(shape.type) ? "bool" : "int"));
    const { statics } = this.host;
    const extent = constrained(shape);
    if (shape.isVector && hasFewValues(statics, extent.length, FEW_WIDTHS)) statics.constantOf(extent.length);
    if (shape.isVector) return vectorOf(extent, extent.length === ZERO ? ZERO : this.leaf(origin, shape, name, "int"));
    const { element } = shape;
    if (this.isMemory(origin, shape)) {
      const indexes = { low: lowOf(extent), high: highOf(extent) };
      const columns = leavesOfShape(statics, element).map((leaf) =>
        this.leaf(origin, leaf.shape, name + leaf.suffix, "array", indexes),
      );
      return { kind: "memory", extent, element, columns };
    }
    const items = indexesOf(statics, extent).map((index) =>
      this.build(origin, element, `${name}(${indexText(shape, index)})`),
    );
    return { kind: "list", extent, element, items };
  }

  remove(term: Term): void {
    this.slots.delete(term);
    this.names.delete(term.name);
  }

  amend(term: Term, changes: Partial<Net>): void {
    const slot = this.slotOf(term);
    slot.net = { ...slot.net, ...changes };
  }

  slotOf(term: Term): Slot {
    const slot = this.slots.get(term);
    if (!slot) throw new Error(`${term.name} is no net`);
    return slot;
  }

  private leaf(origin: Origin, shape: Shape, name: string, sort: Term["sort"], indexes?: Net["indexes"]): Term {
    const { role, span, isVariable } = origin;
    if (shape.type.kind === "real")
      throw unsupported(`${origin.name}, a signal or variable of type ${shape.type.name}`, span);
    const net = {
      role,
      span,
      isVariable,
      indexes,
      format: formatOf(shape),
      ...(sort === "bool" ? {} : checkedBounds(shape)),
    };
    return this.add(name, sort, net, origin.name, shape.kind === "array" && !indexes ? shape.extent : undefined);
  }

  private isMemory(origin: Origin, shape: ArrayShape): boolean {
    const { length } = constrained(shape);
    if (this.notes.elementwise.has(origin.name)) return false;
    if (isConstant(length) && origin.role === "input") return false;
    if (this.notes.addressed.get(shape.type)?.has(length)) return true;
    if (isConstant(length)) return length.value > MAX_LIST;
    return !hasFewValues(this.host.statics, length);
  }
}
