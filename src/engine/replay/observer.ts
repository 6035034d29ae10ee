import {
  contains,
  evaluator,
  floorDiv,
  greatest,
  INDEX,
  least,
  powerOfTwo,
  STRICT_OPERATORS,
  type Bound,
  type Concrete,
  type Interval,
  type Term,
} from "../../logic/index.js";
import { Memory, type Draft } from "../simulate/memory.js";

/**
 * A value that steered a computation, and the range in which it would have steered it the same way.
 * Two computations with the same sites and ranges took one path, on which every result is affine.
 */
export interface Observation extends Interval {
  readonly site: number;
  readonly value: bigint;
}

export const pinned = (site: number, value: bigint): Observation => ({ site, value, min: value, max: value });

/** A memory with more cells than this is not searched for the neighbours of an index. */
const MAX_SCANNED = 64;

/** Evaluates the terms of one step, lazily, and notes what steered it. */
export class Observer {
  readonly observations: Observation[] = [];
  private readonly done = new Map<Term, bigint>();

  /** `known` gives the value of each variable, and of any term that cannot vary from step to step. */
  constructor(
    private readonly known: (term: Term) => bigint | Memory | undefined,
    private readonly isFixed: (term: Term) => boolean,
  ) {}

  value(term: Term): bigint {
    if (term.op === "const") return term.value;
    let value = this.done.get(term);
    if (value === undefined) this.done.set(term, (value = this.compute(term)));
    return value;
  }

  holds(term: Term): boolean {
    return this.value(term) === 1n;
  }

  draft(term: Term): Draft {
    const [a, b, c] = term.args;
    if (term.op === "var") return this.known(term) as Memory;
    if (term.op === "ite") return this.draft(this.holds(a) ? b : c);
    if (term.op === "store") return { base: this.draft(a), index: this.value(b), element: this.value(c) };
    if (!contains(a, INDEX)) return { fill: this.value(a) };
    // A memory of big integers is a table.
    const known = this.known as (variable: Term) => Concrete;
    return { at: (index) => evaluator((variable) => (variable === INDEX ? BigInt(index) : known(variable)))(a) };
  }

  /** Whether the draft leaves the memory as it is. If so, the observations say what that rests on. */
  leavesAlone(draft: Draft, memory: Memory, site: number): boolean {
    if (draft instanceof Memory || "at" in draft) return draft === memory;
    if ("fill" in draft) return memory.cells.size === 0 && this.pin(site, BigInt(draft.fill)) === memory.fill;
    const element = this.pin(site, BigInt(draft.element));
    return element === this.read(site, memory, BigInt(draft.index)) && this.leavesAlone(draft.base, memory, site);
  }

  private compute(term: Term): bigint {
    const { args, id } = term;
    if (this.isFixed(term)) return this.known(term) as bigint;
    switch (term.op) {
      case "var":
        return term.sort === "bool" ? this.pin(id, this.known(term) as bigint) : (this.known(term) as bigint);
      case "not":
        return 1n - this.value(args[0]);
      case "and":
        return args.every((arg) => this.holds(arg)) ? 1n : 0n;
      case "or":
        return args.some((arg) => this.holds(arg)) ? 1n : 0n;
      case "xor":
        return args.reduce((parity, arg) => parity ^ this.value(arg), 0n);
      case "ite":
        return this.value(args[this.holds(args[0]) ? 1 : 2]);
      case "le":
      case "eq":
        return this.compare(term);
      case "sum":
        return args.reduce((total, arg, i) => total + term.coefficients[i] * this.value(arg), term.value);
      case "select":
        return this.read(id, this.known(args[0]) as Memory, this.value(args[1]));
      default:
        return this.nonLinear(term);
    }
  }

  private compare({ id: site, op, args }: Term): bigint {
    const [value, limit] = [this.value(args[0]), args[1].value];
    if (value > limit) this.note(site, value, limit + 1n, Infinity);
    else if (op === "le") this.note(site, value, -Infinity, limit);
    else if (value < limit) this.note(site, value, -Infinity, limit - 1n);
    else this.pin(site, value);
    return (op === "le" ? value <= limit : value === limit) ? 1n : 0n;
  }

  /** With some operands held still, these operators are affine, at least piece by piece. */
  private nonLinear({ id, op, args }: Term): bigint {
    const [a, b, c] = args;
    const held = (arg: Term): bigint => (this.isFixed(arg) ? this.value(arg) : this.pin(id, this.value(arg)));
    const remainder = (x: bigint, by: bigint): bigint => x - by * this.quotient(id, x, by);
    switch (op) {
      case "mul":
        return this.isFixed(b) ? this.value(a) * held(b) : held(a) * this.value(b);
      case "div":
        return this.quotient(id, this.value(a), held(b));
      case "mod":
        return remainder(this.value(a), held(b));
      case "slice":
        return remainder(this.quotient(id, this.value(a), powerOfTwo(held(b))), powerOfTwo(held(c)));
      case "concat":
        return this.value(a) * powerOfTwo(held(c)) + this.value(b);
      default: {
        const [x, y = 0n, z = 0n] = args.map(held);
        return (STRICT_OPERATORS[op] as (a: bigint, b: bigint, c: bigint) => bigint)(x, y, z);
      }
    }
  }

  /** The quotient may move along with the dividend, as long as the remainder stays in its range. */
  private quotient(site: number, x: bigint, by: bigint): bigint {
    const quotient = floorDiv(x, by);
    if (by > 1n) this.note(site, x - quotient * by, 0n, by - 1n);
    if (by < -1n) this.note(site, x - quotient * by, by + 1n, 0n);
    return quotient;
  }

  private read(site: number, memory: Memory, index: bigint): bigint {
    if (memory.cells.has(index) || memory.cells.size > MAX_SCANNED) return memory.read(this.pin(site, index)) as bigint;
    let [min, max]: Bound[] = [-Infinity, Infinity];
    for (const other of memory.cells.keys() as Iterable<bigint>) {
      if (other < index) min = greatest(min, other + 1n);
      else max = least(max, other - 1n);
    }
    this.note(site, index, min, max);
    return memory.fill as bigint;
  }

  private note(site: number, value: bigint, min: Bound, max: Bound): void {
    this.observations.push({ site, value, min, max });
  }

  private pin(site: number, value: bigint): bigint {
    this.observations.push(pinned(site, value));
    return value;
  }
}
