import { allOnes, contains, ONE, variable, type Term } from "../../logic/index.js";
import { NoSummary } from "../interruptions.js";
import { termOf, toList, toMemory, vectorOf } from "../values/columns.js";
import { differences, extract, numberOf, replace, type Stretch } from "../values/parts.js";
import { asVector, expect, scalar, type Host, type Value } from "../values/value.js";
import type { Recurrence } from "./recurrences.js";
import { once } from "./scope.js";

/** One scalar, vector or column that the loop changes. */
export interface Change extends Recurrence {
  /** For a vector of which one bit is written: where, and the width of the whole. */
  readonly bit?: { readonly position: Term; readonly n: Term };
}

/** Stands in for a value with variables, and puts the value together again once their final values are known. */
export class Abstraction {
  readonly initial = new Map<Term, () => Term>();
  readonly changes: Change[] = [];
  readonly finals = new Map<Term, Term>();
  /** For a vector that is written bit by bit, the bits that the whole loop writes. */
  readonly stretches = new Map<Term, Stretch>();

  constructor(private readonly host: Host) {}

  abstract(value: Value): Value {
    const { host } = this;
    switch (value.kind) {
      case "record":
        return { ...value, fields: value.fields.map((field) => this.abstract(field)) };
      case "list":
        return { ...value, items: value.items.map((item) => this.abstract(item)) };
      case "memory":
        return { ...value, columns: value.columns.map((column) => this.fresh("array", {}, () => column)) };
      case "vector":
        return vectorOf(
          value.extent,
          this.fresh("int", { min: 0n, max: allOnes(value.extent.length).max }, () => termOf(host, value)),
        );
      case "real":
        throw new NoSummary();
      default:
        return scalar(this.fresh(value.kind === "scalar" ? value.term.sort : "bool", {}, () => termOf(host, value)));
    }
  }

  /** Lists what differs between `before` and `after`, and returns a way to build the value after the loop. */
  compare(original: Value, before: Value, after: Value): () => Value {
    const { host } = this;
    if (before === after) return () => original;
    if (before.kind === "record" || before.kind === "list") {
      const partsOf = (value: Value): readonly Value[] =>
        value.kind === "record" ? value.fields : toList(host, expect(value, "list", "memory")).items;
      const [from, to, last] = [original, before, after].map(partsOf);
      const parts = from.map((part, i) => this.compare(part, to[i], last[i]));
      const built = (): Value[] => parts.map((part) => part());
      return () => (before.kind === "record" ? { ...before, fields: built() } : { ...before, items: built() });
    }
    if (before.kind === "memory") {
      const { columns } = toMemory(host, expect(after, "list", "memory"));
      const finals = before.columns.map((column, i) => this.note(column, columns[i]));
      return () => ({ ...before, columns: finals.map((final) => final()) });
    }
    if (before.kind === "vector") return this.compareVectors(original, before, after);
    const final = this.note(termOf(host, before), termOf(host, after));
    return () => scalar(final());
  }

  private compareVectors(original: Value, before: Value, after: Value): () => Value {
    const { host } = this;
    const [was, { parts, extent }] = [termOf(host, before), asVector(after)];
    const [stretch, ...more] = differences(host.statics, asVector(before).parts, parts);
    if (!stretch) return () => original;
    if (more.length > 0) throw new NoSummary();
    const bits = numberOf(host, extract(host, parts, stretch.from, stretch.width));
    const moving = host.statics.hasPlaceholder(stretch.from);
    const feedsOnRest = stretch.width !== extent.length && contains(bits, was);
    if (moving ? stretch.width !== ONE : host.statics.hasPlaceholder(stretch.width) || feedsOnRest)
      throw new NoSummary();
    const final = this.note(was, bits, moving ? { position: stretch.from, n: extent.length } : undefined);
    return () => {
      const { from, width } = this.stretches.get(was) ?? stretch;
      return {
        ...asVector(original),
        parts: replace(host.statics, asVector(original).parts, from, [{ width, bits: final() }]),
      };
    };
  }

  private note(before: Term, after: Term, bit?: Change["bit"]): () => Term {
    const initial = this.initial.get(before) ?? ((): Term => before);
    if (after !== before) this.changes.push({ before, after, initial, bit });
    return () => this.finals.get(before) ?? initial();
  }

  private fresh(sort: Term["sort"], bounds: Partial<Pick<Term, "min" | "max">>, initial: () => Term): Term {
    const name = variable(`#before${this.host.statics.depth}.${this.initial.size}`, sort, bounds);
    this.initial.set(name, once(initial));
    return name;
  }
}
