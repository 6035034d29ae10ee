/** Random terms over vectors whose width is a parameter with no upper bound. */
import type { Automaton } from "../../../src/automaton/automaton.js";
import { Random } from "../../../src/engine/random.js";
import * as L from "../../../src/logic/index.js";
import type { Term } from "../../../src/logic/index.js";
import { automaton, flag, natural, parameter, register, values } from "../../engine/automata.js";

export const WIDTH = parameter("W", 2n);
export const SMALL_WIDTHS = [2, 3].map((W) => values({ W }));
export const [x, y] = ["x", "y"].map(natural);
export const [a, b] = ["a", "b"].map(flag);

export const wrapped = (term: Term): Term => L.mod(term, L.pow2(WIDTH));
export const codeAfter = (code: Term): Term => L.gray(wrapped(L.offset(L.ungray(code, WIDTH), 1)), WIDTH);

export const FAMILIES = ["powers of two", "Gray codes", "bits"] as const;
type Family = (typeof FAMILIES)[number];

export class GenericTerms {
  constructor(
    private readonly random: Random,
    private readonly family: Family,
    private readonly vectors: readonly Term[] = [x, y],
  ) {}

  /** From 1 to one less than the width. */
  private cut(): Term {
    return this.random.pick([L.ONE, L.offset(WIDTH, -1), L.div(WIDTH, L.int(2))]);
  }

  /** Of a plain operand, since the facts about a power of a power would be too large to evaluate. */
  private position(): Term {
    return L.mod(this.vector(0), WIDTH);
  }

  condition(depth: number): Term {
    const { random } = this;
    if (depth === 0) return random.pick([a, b, L.not(a)]);
    const [condition, vector] = [() => this.condition(depth - 1), () => this.vector(depth - 1)];
    return random.pick([
      () => L.and(condition(), condition()),
      () => L.or(condition(), L.not(condition())),
      () => L.eq(vector(), vector()),
      () => L.le(vector(), vector()),
      () => L.bitAt(vector(), random.pick([L.ZERO, this.cut(), this.position()]), WIDTH),
    ])();
  }

  /** It fits the width. */
  vector(depth: number): Term {
    const { random } = this;
    const constants = [L.ZERO, L.ONE, L.int(3), L.allOnes(WIDTH), L.pow2(L.offset(WIDTH, -1))];
    if (depth === 0) return random.pick(random.chance(0.8) ? this.vectors : constants);
    const vector = (): Term => this.vector(depth - 1);
    const cut = this.cut();
    const rest = L.sub(WIDTH, cut);
    const [low, high] = [() => L.slice(vector(), L.ZERO, cut, WIDTH), () => L.slice(vector(), cut, rest, WIDTH)];
    const bitwise = (): Term =>
      L.bitwise(random.pick(["bitand", "bitor", "bitxor"] as const), vector(), vector(), WIDTH);
    const own: Record<Family, (() => Term)[]> = {
      "powers of two": [
        () => wrapped(L.sub(vector(), vector())),
        () => wrapped(L.mul(vector(), vector())),
        () => L.mod(vector(), random.pick([L.pow2(cut), WIDTH, L.offset(vector(), 1)])),
        () => L.div(vector(), random.pick([L.pow2(cut), WIDTH, L.offset(vector(), 1)])),
        () => L.pow2(this.position()),
        () => L.bitlen(vector()),
      ],
      "Gray codes": [
        () => L.gray(vector(), WIDTH),
        () => L.ungray(vector(), WIDTH),
        () => codeAfter(vector()),
        () => L.concat(L.sub(L.allOnes(rest), high()), low(), cut),
        () => L.ones(L.bitwise("bitxor", L.gray(vector(), WIDTH), L.gray(vector(), WIDTH), WIDTH), WIDTH),
      ],
      bits: [bitwise, bitwise, low, high, () => L.concat(low(), high(), rest), () => L.reverse(vector(), WIDTH)],
    };
    return random.pick([
      vector,
      () => L.ite(this.condition(depth - 1), vector(), vector()),
      () => wrapped(L.offset(vector(), random.pick([1, -1]))),
      ...own[this.family],
    ])();
  }

  errors(): Automaton["errors"] {
    return ["e", "f"].map((key) => ({ key, condition: L.and(this.condition(2), this.condition(2)) }));
  }
}

export function genericAutomaton(seed: number, family: Family): Automaton {
  const random = new Random(seed);
  const terms = new GenericTerms(random, family);
  const states = [x, y].map((own) =>
    register(own, terms.vector(1 + random.below(2)), WIDTH, random.chance(0.9) ? L.ZERO : undefined),
  );
  return automaton({ parameters: [WIDTH], flags: [a, b], states, errors: terms.errors() });
}
