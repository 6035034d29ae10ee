/** Seeded random automata that are small enough to explore state by state. */
import type { Automaton, StateVariable } from "../../src/automaton/automaton.js";
import { Random } from "../../src/engine/random.js";
import * as L from "../../src/logic/index.js";
import type { Term } from "../../src/logic/index.js";
import { automaton, flag, register, vector } from "./automata.js";

export const SIZE = L.variable("N", "int", { min: 1n, max: 3n });
const MEMORY = L.variable("memory", "array", { min: 0n, max: 1n });

/** "counters" makes loops likely, "bits" uses vectors bit by bit, and "codes" copies Gray codes about. */
export type Style = "any" | "counters" | "bits" | "codes";

class Terms {
  readonly width: Term;
  readonly flags = [flag("p"), flag("q")];
  readonly vectors: Term[];
  readonly inputs: Term[];

  constructor(
    readonly random: Random,
    readonly style: Style,
    bits: number,
  ) {
    this.width = L.int(bits);
    this.vectors = ["x", "y", "z"].map((name) => vector(name, bits));
    this.inputs = [flag("a"), flag("b")];
  }

  condition(depth: number): Term {
    const { random } = this;
    if (depth === 0) return random.pick([...this.flags, ...this.inputs]);
    const [condition, number] = [() => this.condition(depth - 1), () => this.number(depth - 1)];
    return random.pick([
      () => L.and(condition(), condition()),
      () => L.or(condition(), L.not(condition())),
      () => L.xor(condition(), condition()),
      () => L.eq(number(), number()),
      () => (this.style === "bits" ? L.bitAt(number(), L.ONE, this.width) : L.le(number(), number())),
      condition,
    ])();
  }

  number(depth: number): Term {
    const { random, width, style } = this;
    const top = L.allOnes(width).value;
    if (depth === 0) return random.chance(0.75) ? random.pick(this.vectors) : L.int(random.between(0n, top));
    const number = (): Term => this.number(depth - 1);
    const wrapped = (term: Term): Term => L.mod(term, L.pow2(width));
    const common = [number, () => L.ite(this.condition(depth - 1), number(), number())];
    const counting = [
      () => wrapped(L.offset(number(), random.pick([1, 1, -1, 2]))),
      () => wrapped(L.add(number(), SIZE)),
      () => L.mod(number(), random.pick([SIZE, L.int(5)])),
      () => L.div(number(), L.int(random.pick([2, 3]))),
      () => L.select(MEMORY, L.mod(number(), L.int(2))),
    ];
    const rest = L.offset(width, -1);
    const bitwise = [
      () => L.bitwise(random.pick(["bitand", "bitor", "bitxor"] as const), number(), number(), width),
      () => L.concat(L.slice(number(), L.ZERO, rest, width), L.indicator(this.condition(depth - 1)), L.ONE),
      () => L.slice(number(), L.ONE, rest, width),
      () => L.sub(L.int(top), number()),
      () => L.reverse(number(), width),
    ];
    const codes = [() => L.gray(wrapped(L.offset(L.ungray(number(), width), 1)), width)];
    const others = [() => wrapped(L.mul(number(), number())), () => L.ones(number(), width), () => L.bitlen(number())];
    const own = { counters: counting, bits: bitwise, codes, any: [...counting, ...bitwise, ...codes, ...others] }[
      style
    ];
    return random.pick([...common, ...own])();
  }

  /** A counter that wraps at some limit. */
  counting(count: Term): Term {
    const limit = L.int(this.random.between(1n, L.allOnes(this.width).value));
    const next = this.random.chance(0.5)
      ? L.ite(L.lt(count, limit), L.offset(count, 1), L.ZERO)
      : L.mod(L.offset(count, 1), limit);
    return L.ite(this.condition(this.random.below(3)), next, this.random.chance(0.8) ? count : this.number(1));
  }
}

export function randomAutomaton(seed: number, style: Style, bits = 2): Automaton {
  const random = new Random(seed);
  const terms = new Terms(random, style, bits);
  const sometimes = (term: Term): Term | undefined => (random.chance(0.85) ? term : undefined);
  const nextOf = (variable: Term): Term =>
    style === "counters" && random.chance(0.7) ? terms.counting(variable) : terms.number(2);
  const states: StateVariable[] = [
    ...terms.flags.map((variable) => ({ variable, initial: sometimes(L.FALSE), next: terms.condition(2) })),
    ...terms.vectors.map((variable) => register(variable, nextOf(variable), terms.width, sometimes(L.ZERO))),
  ];
  if (style === "any" || style === "counters") {
    const written = L.store(MEMORY, L.mod(terms.number(1), L.int(2)), L.indicator(terms.condition(1)));
    const shifted = L.lambda(
      L.ite(L.eq(L.INDEX, L.ZERO), L.indicator(terms.condition(1)), L.select(MEMORY, L.offset(L.INDEX, -1))),
    );
    const next = L.ite(terms.condition(1), random.pick([written, written, shifted, L.lambda(L.ONE)]), MEMORY);
    states.push({ variable: MEMORY, indexes: { low: L.ZERO, high: L.ONE }, initial: L.lambda(L.ZERO), next });
  }
  return automaton({
    parameters: [SIZE],
    flags: terms.inputs,
    states,
    guard: random.chance(0.3) ? L.or(terms.condition(2), terms.condition(2)) : L.TRUE,
    errors: ["e", "f"].map((key) => ({
      key,
      condition: L.and(terms.condition(2), terms.condition(2), terms.condition(2)),
    })),
  });
}
