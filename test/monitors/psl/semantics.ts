import { evaluator, type Term, type Valuation } from "../../../src/logic/index.js";
import type { Count, Property, Sequence } from "../../../src/monitors/psl/shapes.js";

/** Longer than any shortest match of the formulas in the tests. */
const HORIZON = 40;

const POSITIONS = Array.from({ length: HORIZON + 1 }, (_, i) => i);
const range = (from: number, to: number): number[] => POSITIONS.slice(from, to + 1);
const distinct = (positions: number[]): number[] => [...new Set(positions)];

/** PSL read directly on a finite trace, after which every condition is as true as the property needs it to be. */
export class Trace {
  private readonly known = new Map<Sequence, number[][]>();

  constructor(private readonly cycles: readonly Valuation[]) {}

  private is(condition: Term, at: number, value = true): boolean {
    return at >= this.cycles.length || (evaluator(this.cycles[at])(condition) === 1n) === value;
  }

  private bounds({ low, high }: Count): [number, number] {
    const evaluate = evaluator(this.cycles[0]);
    return [Number(evaluate(low)), high ? Number(evaluate(high)) : HORIZON];
  }

  private repeat(step: (at: number) => number[], count: Count, from: number): number[] {
    const [low, high] = this.bounds(count);
    const ends = new Set<number>();
    for (let times = 0, reached = [from]; times <= high && reached.length > 0; times++) {
      if (times >= low) reached.forEach((at) => ends.add(at));
      reached = distinct(reached.flatMap(step)).filter((at) => !ends.has(at));
    }
    return [...ends];
  }

  /** The positions that can be reached while the condition is false. */
  private skip(condition: Term, from: number): number[] {
    let to = from;
    while (to < HORIZON && this.is(condition, to, false)) to++;
    return range(from, to);
  }

  private goto(condition: Term, count: Count, from: number): number[] {
    const once = (at: number): number[] => this.skip(condition, at).filter((to) => this.is(condition, to));
    return this.repeat((at) => once(at).map((to) => to + 1), count, from);
  }

  /** The positions just after each match from `from`. */
  ends(sequence: Sequence, from: number): number[] {
    const table = this.known.get(sequence) ?? [];
    this.known.set(sequence, table);
    return (table[from] ??= distinct(this.compute(sequence, from)).filter((end) => end <= HORIZON));
  }

  private compute(r: Sequence, from: number): number[] {
    switch (r.kind) {
      case "boolean":
        return this.is(r.condition, from) ? [from + 1] : [];
      case "repeat":
        return this.repeat((at) => this.ends(r.body, at), r.count, from);
      case "goto":
        return this.goto(r.condition, r.count, from);
      case "nonConsecutive":
        return this.goto(r.condition, r.count, from).flatMap((at) => this.skip(r.condition, at));
    }
    const [left, right] = [this.ends(r.left, from), this.ends(r.right, from)];
    switch (r.kind) {
      case "concatenation":
        return left.flatMap((at) => this.ends(r.right, at));
      case "fusion":
        return left.filter((at) => at > from).flatMap((at) => this.ends(r.right, at - 1).filter((end) => end >= at));
      case "either":
        return [...left, ...right];
      case "both":
        return left.flatMap((a) => right.map((b) => Math.max(a, b)));
      case "bothSameLength":
        return left.filter((end) => right.includes(end));
      case "within":
        return right.filter((end) =>
          range(from, end).some((at) => this.ends(r.left, at).some((inner) => inner <= end)),
        );
    }
  }

  /** Whether nothing in the trace refutes the attempt that begins at `at`. */
  holds(p: Property, at: number): boolean {
    const { length } = this.cycles;
    if (at >= length) return true;
    const rest = range(at, length - 1);
    const matches = (r: Sequence, from: number): number[] => this.ends(r, from).filter((end) => end <= length);
    const first = (operand: Property): number => rest.find((i) => this.holds(operand, i)) ?? length;
    switch (p.kind) {
      case "sequence":
        return this.ends(p.sequence, at).length > 0;
      case "always":
        return rest.every((i) => this.holds(p.operand, i));
      case "never": {
        const { sequence } = p.operand as Extract<Property, { kind: "sequence" }>;
        return rest.every((i) => matches(sequence, i).every((end) => end === i));
      }
      case "and":
        return this.holds(p.left, at) && this.holds(p.right, at);
      case "or":
        return this.holds(p.left, at) || this.holds(p.right, at);
      case "implies":
        return !this.holds(p.left, at) || this.holds(p.right, at);
      case "suffix":
        return matches(p.left, at).every((end) =>
          p.overlapping ? end === at || this.holds(p.right, end - 1) : this.holds(p.right, end),
        );
      case "nextAll":
      case "nextSome": {
        const [low, high] = this.bounds(p.count);
        const { event } = p;
        const counted = event ? [-1, ...range(at, HORIZON).filter((i) => this.is(event, i))] : range(at, HORIZON);
        return counted.slice(low, high + 1)[p.kind === "nextAll" ? "every" : "some"]((i) => this.holds(p.operand, i));
      }
      case "until":
        return range(at, first(p.right) - (p.inclusive ? 0 : 1)).every((i) => this.holds(p.left, i));
      case "before":
        return first(p.right) === length || first(p.left) < first(p.right) + Number(p.inclusive);
      case "abort": {
        const stop = rest.find((i) => this.is(p.condition, i)) ?? length;
        return new Trace(this.cycles.slice(0, stop)).holds(p.operand, at);
      }
      default:
        throw new Error(`no meaning for ${p.kind}`);
    }
  }
}
