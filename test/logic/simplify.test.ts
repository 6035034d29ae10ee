import fc from "fast-check";
import { describe, expect, it } from "vitest";
import * as logic from "../../src/logic/index.js";
import {
  estimator,
  evaluator,
  int,
  pack,
  point,
  substitute,
  unpack,
  variable,
  type Term,
} from "../../src/logic/index.js";

/** A term beside its value, which is worked out with no simplification. */
type Valued = readonly [term: Term, value: bigint];

const W = variable("w", "int", { min: 1n, max: 5n });
const [X, Y] = ["x", "y"].map((name) => variable(name, "int", { min: 0n, max: 31n }));
const [K, P] = [variable("k", "int", { min: -9n, max: 9n }), variable("p", "bool")];
const truth = (holds: boolean): bigint => (holds ? 1n : 0n);

/** Builds a term from a list of choices, so that a failure shrinks to a small one. */
function builder(choices: readonly number[], values: Map<string, bigint>, width: Valued) {
  let next = 0;
  const pick = <T>(options: readonly T[]): T => options[(choices[next++] ?? 0) % options.length];
  const leaf = (term: Term): Valued => [term, values.get(term.name)!];
  const constant = (value: bigint): Valued => [int(value), value];
  const apply = (
    build: (...terms: Term[]) => Term,
    compute: (...of: bigint[]) => bigint,
    ...args: Valued[]
  ): Valued => [build(...args.map(([term]) => term)), compute(...args.map(([, value]) => value))];
  const choose = (of: () => Valued): Valued => apply(logic.ite, (c, a, b) => (c ? a : b), condition(), of(), of());
  const plus = (a: Valued, by: bigint): Valued => [logic.offset(a[0], by), a[1] + by];
  const cut = (x: Valued, from: Valued, length: Valued, n: Valued): Valued =>
    apply(logic.slice, logic.bitsOf, x, from, length, n);
  const join = (high: Valued, low: Valued, length: Valued): Valued =>
    apply(logic.concat, (a, b, n) => (a << n) + b, high, low, length);
  const [zero, one] = [constant(0n), constant(1n)];

  const vector = (): Valued =>
    pick<() => Valued>([
      () => leaf(pick([X, Y])),
      () => choose(vector),
      () => pick([zero, one, apply(logic.allOnes, (n) => (1n << n) - 1n, width)]),
      () =>
        apply(
          (x, n) => logic.sub(logic.allOnes(n), x),
          (x, n) => (1n << n) - 1n - x,
          vector(),
          width,
        ),
      () => apply(logic.gray, logic.toGray, vector(), width),
      () => apply(logic.ungray, logic.fromGray, vector(), width),
      () => apply(logic.reverse, logic.reverseBits, vector(), width),
      () => cut(vector(), one, plus(width, -1n), width),
      () => cut(vector(), plus(width, -1n), one, width),
      () => join(cut(vector(), zero, plus(width, -1n), width), cut(vector(), zero, one, width), one),
      () =>
        cut(
          join(vector(), vector(), width),
          pick([zero, one, width]),
          width,
          apply(logic.add, (a, b) => a + b, width, width),
        ),
      () => {
        const operator = pick(["bitand", "bitor", "bitxor"] as const);
        return apply(
          (a, b, n) => logic.bitwise(operator, a, b, n),
          logic.STRICT_OPERATORS[operator]!,
          vector(),
          vector(),
          width,
        );
      },
    ])();
  const number = (): Valued =>
    pick<() => Valued>([
      () => leaf(pick([K, X, W])),
      () => constant(pick([0n, 1n, 2n, -3n, 4n, 7n])),
      vector,
      () => choose(number),
      () => apply(logic.add, (a, b) => a + b, number(), number()),
      () => apply(logic.sub, (a, b) => a - b, number(), number()),
      () => apply(logic.mul, (a, b) => a * b, number(), number()),
      () => apply(logic.div, logic.floorDiv, number(), number()),
      () => apply(logic.mod, logic.floorMod, number(), number()),
      () => apply(logic.bitlen, logic.lengthInBits, number()),
      () => apply(logic.pow2, logic.powerOfTwo, plus(leaf(pick([K, W])), pick([0n, 1n, -1n]))),
      () => apply(logic.ones, logic.onesIn, vector(), width),
    ])();
  const condition = (): Valued =>
    pick<() => Valued>([
      () => leaf(P),
      () => apply(logic.le, (a, b) => truth(a <= b), number(), number()),
      () => apply(logic.eq, (a, b) => truth(a === b), number(), number()),
      () => apply(logic.eq, (a, b) => truth(a === b), vector(), vector()),
      () => apply(logic.not, (a) => 1n - a, condition()),
      () => apply(logic.and, (a, b) => a & b, condition(), condition()),
      () => apply(logic.or, (a, b) => a | b, condition(), condition()),
      () => apply(logic.xor, (a, b) => a ^ b, condition(), condition()),
      () => choose(condition),
    ])();
  return pick([number, condition, vector])();
}

const samples = fc
  .record({
    choices: fc.array(fc.nat(35), { maxLength: 24, size: "max" }),
    w: fc.integer({ min: 1, max: 5 }),
    numbers: fc.tuple(fc.nat(31), fc.nat(31), fc.integer({ min: -9, max: 9 }), fc.nat(1)),
    fixedWidth: fc.boolean(),
  })
  .map(({ choices, w, numbers: [x, y, k, p], fixedWidth }) => {
    const values = new Map(
      Object.entries({ w, x: x % 2 ** w, y: y % 2 ** w, k, p }).map(([name, value]) => [name, BigInt(value)]),
    );
    const [term, value] = builder(choices, values, [fixedWidth ? int(w) : W, BigInt(w)]);
    return { term, value, values };
  });

const holds = (claim: (sample: { term: Term; value: bigint; values: Map<string, bigint> }) => void): void =>
  fc.assert(fc.property(samples, claim), { seed: 1, numRuns: Number(process.env.RUNS ?? 4000), unbiased: true });

describe("a simplified term", () => {
  it("has the value of the term as it was written, within its bounds", () => {
    holds(({ term, value, values }) => {
      expect(evaluator(values)(term)).toBe(value);
      expect(term.min <= value && value <= term.max).toBe(true);
    });
  });

  it("becomes that value when its variables are replaced", () => {
    holds(({ term, value, values }) => {
      const constants = [W, X, Y, K].map((name): [Term, Term] => [name, int(values.get(name.name)!)]);
      const result = substitute(term, new Map([...constants, [P, logic.bool(values.get("p") === 1n)]]));
      expect([result.op, result.value]).toEqual(["const", value]);
    });
  });

  it("is estimated soundly from some of its variables", () => {
    holds(({ term, value, values }) => {
      const { min, max } = estimator(new Map([W, X, K].map((name) => [name, point(values.get(name.name)!)])))(term);
      expect(min <= value && value <= max).toBe(true);
    });
  });

  it("keeps its value when it is sent to another thread", () => {
    holds(({ term, value, values }) => {
      expect(evaluator(values)(unpack(structuredClone(pack({ terms: [term] }))).terms[0])).toBe(value);
    });
  });
});

describe("arrays", () => {
  const memory = variable("m", "array");
  const values = new Map<string, logic.Concrete>([
    ["m", { fill: 9n, cells: new Map([[2n, 20n]]) }],
    ["k", 3n],
    ["x", 3n],
  ]);

  it("reads through stores and shifts", () => {
    const shifted = logic.lambda(logic.select(memory, logic.offset(logic.INDEX, -1)));
    expect(evaluator(values)(logic.select(shifted, K))).toBe(20n);
    expect(evaluator(values)(logic.select(logic.store(shifted, X, int(5)), K))).toBe(5n);
    expect(evaluator(values)(logic.select(logic.store(memory, int(2), int(5)), K))).toBe(9n);
  });

  it("reads through conditional stores, whose paths are too many to follow one by one", () => {
    let written = memory;
    for (let i = 0; i < 60; i++) written = logic.ite(logic.le(int(i), X), logic.store(written, K, int(i)), written);
    expect(evaluator(values)(logic.select(written, X))).toBe(3n);
  });
});

describe("printing", () => {
  it("writes comparisons as an engineer would", () => {
    expect(logic.print(logic.and(logic.lt(X, Y), logic.ge(K, int(2))))).toMatch(
      /^(x < y and k >= 2|k >= 2 and x < y)$/,
    );
    expect(logic.print(logic.slice(X, int(1), logic.offset(W, -1), W))).toBe("x(w - 1 downto 1)");
  });
});
