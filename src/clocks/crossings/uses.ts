/** Follows the bits of one register through a term. Positions and widths are terms over the generics. */
import {
  add,
  all,
  and,
  bitlen,
  conjuncts,
  eq,
  FALSE,
  int,
  leavesOf,
  lt,
  not,
  ONE,
  sub,
  TRUE,
  ZERO,
  type Term,
} from "../../logic/index.js";
import type { Net } from "../../rules/index.js";

const INTEGER_BITS = 32;

/** Of the net, or of each word of a memory. Integers and enumerations count as their binary encoding. */
export function widthOf({ variable, format, low, high }: Net): Term {
  if (format.kind === "vector") return format.width;
  if (variable.sort === "bool" || (variable.max === 1n && variable.min === 0n)) return ONE;
  return low && high && low.min >= 0 ? bitlen(high) : int(INTEGER_BITS);
}

/** Adjacent bits of a register, or of one word of a memory. */
export interface Bits {
  readonly word?: Term;
  readonly from: Term;
  readonly width: Term;
}

/** The bits of the net that the term is, if it is just a wire from them. */
export function copiedBits(term: Term, net: Net): Bits | undefined {
  const [a, b, c] = term.args;
  if (term === net.variable) return { from: ZERO, width: widthOf(net) };
  if (term.op === "select" && a === net.variable) return { word: b, from: ZERO, width: widthOf(net) };
  if (term.op === "ite" && b === ONE && c === ZERO) return copiedBits(a, net);
  if (term.op === "eq" && b === ONE && a.min >= 0 && a.max <= 1) return copiedBits(a, net);
  const whole = term.op === "slice" ? copiedBits(a, net) : undefined;
  return whole && { ...whole, from: add(whole.from, b), width: c };
}

/** How bits get to where they are used: `selected` is through a multiplexer, and a reset is still a `wire`. */
type Route = "wire" | "selected" | "logic";

interface Way {
  readonly route: Route;
  /** The bit of the whole term at which they land, unless logic is between. */
  readonly at: Term;
  /** They matter only if all of these hold. */
  readonly guards: readonly Term[];
}

export interface Use extends Way {
  readonly bits: Bits;
}

export interface Tracing {
  readonly net: Net;
  /** Stands for the word of a memory where it could be any. */
  readonly anyWord: Term;
  /** Whether the net reaches the term. */
  reads(term: Term): boolean;
  /** What drives the term, if it is a buffer. */
  behind(term: Term): Term | undefined;
  /** Whether the term is the same throughout a run. */
  isStatic(term: Term): boolean;
}

const through = (way: Way, route: Route): Way => (way.route === "logic" ? way : { ...way, route });

/** Beyond so many ways into one subterm, its guards are dropped: a shared term has exponentially many paths. */
const MAX_WAYS = 16;

class Tracer {
  readonly uses: Use[] = [];
  private readonly visits = new Map<Term, number>();

  constructor(private readonly tracing: Tracing) {}

  visit(term: Term, given: Way): void {
    const { net, anyWord, reads, behind } = this.tracing;
    if (!reads(term) || all(given.guards) === FALSE) return;
    const driver = behind(term);
    if (driver) return this.visit(driver, given);
    const count = (this.visits.get(term) ?? 0) + 1;
    this.visits.set(term, count);
    const isShared = count > MAX_WAYS && !copiedBits(term, net);
    if (isShared && count > MAX_WAYS + 1) return;
    const way: Way = isShared ? { route: "logic", at: ZERO, guards: [] } : given;
    if (term.op !== "var") return this.descend(term, way);
    const bits = { word: net.indexes && anyWord, from: ZERO, width: widthOf(net) };
    // Any other variable is a latch with the net behind it.
    this.uses.push({ ...(term === net.variable ? way : through(way, "logic")), bits });
  }

  private descend(term: Term, way: Way): void {
    const { net, reads, isStatic } = this.tracing;
    const [a, b, c] = term.args;
    const bits = copiedBits(term, net);
    const positions = bits ? [bits.from, bits.word ?? ZERO] : [];
    if (bits && positions.every(isStatic)) this.uses.push({ ...way, bits });
    else if (bits && !positions.some(reads)) this.uses.push({ ...through(way, "selected"), bits });
    else if (term.op === "ite") this.branch(term, way);
    else if (term.op === "and" || term.op === "or") this.junction(term, way);
    else if (term.op === "concat") {
      this.visit(b, way);
      this.visit(a, { ...way, at: add(way.at, c) });
    } else term.args.forEach((arg) => this.visit(arg, through(way, "logic")));
  }

  private branch({ args: [condition, then, otherwise] }: Term, way: Way): void {
    const { isStatic } = this.tracing;
    this.visit(condition, then === ONE && otherwise === ZERO ? way : through(way, "logic"));
    const take = (guard: Term, taken: Term, other: Term): void => {
      const isReset = isStatic(condition) || leavesOf(other).every(isStatic);
      this.visit(taken, {
        ...(isReset ? way : through(way, "selected")),
        guards: [...way.guards, ...conjuncts(guard)],
      });
    };
    take(condition, then, otherwise);
    take(not(condition), otherwise, then);
  }

  /** A single bit with a reset is flattened to `and` or `or`. */
  private junction({ op, args }: Term, way: Way): void {
    const { reads } = this.tracing;
    const reading = args.filter(reads);
    const open = args.filter((arg) => !reads(arg)).flatMap((arg) => conjuncts(op === "and" ? arg : not(arg)));
    const next = { ...(reading.length === 1 ? way : through(way, "logic")), guards: [...way.guards, ...open] };
    reading.forEach((arg) => this.visit(arg, next));
  }
}

/** Every use of the net's bits in a term with no wires but buffers, which is not an array. */
export function usesIn(term: Term, tracing: Tracing, guard: Term = TRUE): Use[] {
  const tracer = new Tracer(tracing);
  tracer.visit(term, { route: "wire", at: ZERO, guards: conjuncts(guard) });
  return tracer.uses;
}

/** The parts that a vector is put together from, lowest first. */
export function partsOf(term: Term, width: Term, at: Term = ZERO): { term: Term; at: Term; width: Term }[] {
  if (term.op !== "concat") return [{ term, at, width }];
  const [high, low, split] = term.args;
  return [...partsOf(low, split, at), ...partsOf(high, sub(width, split), add(at, split))];
}

/** The condition under which two stretches of one net have a bit in common. */
export function overlap(a: Bits, b: Bits): Term {
  const end = ({ from, width }: Bits): Term => add(from, width);
  const sameWord = a.word && b.word ? eq(a.word, b.word) : TRUE;
  return and(sameWord, lt(a.from, end(b)), lt(b.from, end(a)), lt(ZERO, a.width), lt(ZERO, b.width));
}
