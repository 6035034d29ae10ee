import { beforeAll, describe, expect, it } from "vitest";
import { LinearSolver } from "../../../src/engine/linear/index.js";
import * as t from "../../../src/logic/index.js";
import { loadZ3 } from "../../../src/smt/index.js";
import { expectFaithful, type Point } from "./faithful.js";

const n = t.variable("n", "int", { min: 1n });
const [x, y, i] = ["x", "y", "i"].map((name) => t.variable(name, "int", { min: 0n }));
const [a, b, c] = ["a", "b", "c"].map((name) => t.variable(name, "int"));
const less = (by: number): t.Term => t.offset(n, -by);
const upTo = (count: number, from = 0): number[] => Array.from({ length: count - from }, (_, k) => k + from);

const vectorPoints = (widths: number[]): Point[] =>
  widths.flatMap((n) => upTo(2 ** n).flatMap((x) => upTo(2 ** n).flatMap((y) => upTo(n).map((i) => ({ n, x, y, i })))));
const integerPoints = upTo(8, -7).flatMap((a) => upTo(6, -4).flatMap((b) => upTo(4, -2).map((c) => ({ a, b, c }))));

const topTwoInverted = (code: t.Term): t.Term =>
  t.concat(t.sub(t.int(3), t.slice(code, less(2), t.int(2), n)), t.slice(code, t.ZERO, less(2), n), less(2));
const grayDistance = t.ones(t.bitwise("bitxor", t.gray(x, n), t.gray(y, n), n), n);

const ON_INTEGERS = {
  mod: t.add(t.mod(a, b), t.mod(c, b)),
  div: t.add(t.div(a, b), t.div(c, b)),
  mul: t.add(t.mul(a, b), t.mul(t.offset(c, 2), b), t.mul(a, a)),
  pow2: t.add(t.pow2(a), t.pow2(b), t.pow2(t.offset(a, -3)), t.pow2(t.offset(a, 1))),
  bitlen: t.add(t.bitlen(a), t.bitlen(t.offset(a, -1)), t.pow2(t.bitlen(b))),
};

const ON_VECTORS: Record<string, (n: t.Term) => t.Term> = {
  "top bit": (n) => t.slice(x, t.offset(n, -1), t.ONE, n),
  "low bits": (n) => t.slice(x, t.ZERO, t.offset(n, -1), n),
  "high bits": (n) => t.slice(x, t.ONE, t.offset(n, -1), n),
  "any bit": (n) => t.slice(x, i, t.ONE, n),
  "any cut": (n) => t.add(t.slice(x, t.ZERO, i, n), t.slice(y, i, t.sub(n, i), n)),
  concat: (n) => t.concat(x, y, n),
  "bit of concat": (n) => t.slice(t.concat(x, y, n), t.scale(2n, i), t.ONE, t.scale(2n, n)),
  "bit of slice": (n) => t.slice(t.slice(x, t.ZERO, i, n), i, t.ONE, n),
  "bit of reverse": (n) => t.slice(t.reverse(x, n), i, t.ONE, n),
  and: (n) => t.bitwise("bitand", x, y, n),
  or: (n) => t.bitwise("bitor", x, y, n),
  xor: (n) => t.bitwise("bitxor", x, y, n),
  mask: (n) => t.bitwise("bitand", x, t.ONE, n),
  gray: (n) => t.add(t.gray(x, n), t.gray(y, n)),
  ungray: (n) => t.ungray(x, n),
  "bit of gray": (n) => t.slice(t.gray(x, n), i, t.ONE, n),
  "cut of gray": (n) => t.concat(t.slice(t.gray(x, n), t.ZERO, i, n), t.slice(t.gray(y, n), i, t.sub(n, i), n), n),
  reverse: (n) => t.add(t.reverse(x, n), t.reverse(y, n)),
  ones: (n) => t.ones(t.concat(x, y, n), t.scale(2n, n)),
};

describe("lowering agrees with evaluation, and its facts are true", () => {
  it.each(Object.entries(ON_INTEGERS))("%s", (_, term) => expectFaithful(term, integerPoints));

  it.each(Object.entries(ON_VECTORS))("%s", (_, make) => {
    expectFaithful(make(n), vectorPoints([1, 2, 3, 4]));
    expectFaithful(make(t.int(3)), vectorPoints([3]));
  });

  it("Gray codes compared", () => {
    expectFaithful(t.eq(t.gray(x, n), topTwoInverted(t.gray(y, n))), vectorPoints([2, 3, 4]));
    expectFaithful(t.eq(t.ite(t.eq(i, t.ONE), t.gray(x, n), t.ONE), t.gray(y, n)), vectorPoints([1, 2, 3]));
    expectFaithful(grayDistance, vectorPoints([1, 2, 3, 4]));
  });

  it("the test for a power of two", () => {
    const points = vectorPoints([1, 4]).filter((point) => point.x > 0 && point.y === 0);
    expectFaithful(t.bitwise("bitand", x, t.offset(x, -1), n), points);
  });
});

describe("LinearSolver", () => {
  beforeAll(loadZ3);

  function decide(condition: t.Term, how: "check" | "checkExactly"): [string, t.Valuation?] {
    const solver = new LinearSolver();
    for (const variable of [x, y]) solver.bound({ variable, low: t.ZERO, high: t.allOnes(n) });
    const answer = solver[how]([condition]);
    const values = answer === "sat" ? solver.valuation(t.variablesOf(condition)) : undefined;
    solver.close();
    return [answer, values];
  }

  const next = t.mod(t.offset(x, 1), t.pow2(n));
  const opposite = t.eq(t.mod(t.sub(x, y), t.pow2(n)), t.pow2(less(1)));

  it.each(
    Object.entries({
      "a power is twice the one before": t.eq(t.pow2(n), t.scale(2n, t.pow2(less(1)))),
      "the address width covers the depth": t.le(n, t.pow2(t.bitlen(less(1)))),
      "neighbouring Gray codes differ in one bit": t.implies(t.eq(y, next), t.eq(grayDistance, t.ONE)),
      "Gray codes half a ring apart differ in the top two bits": t.implies(
        t.ge(n, t.int(3)),
        t.iff(t.eq(t.gray(x, n), topTwoInverted(t.gray(y, n))), opposite),
      ),
      "xor is zero for equal vectors alone": t.iff(t.eq(t.bitwise("bitxor", x, y, n), t.ZERO), t.eq(x, y)),
    }),
  )("proves for all widths that %s", (_, claim) => {
    expect(decide(t.not(claim), "check")[0]).toBe("unsat");
  });

  it.each(
    Object.entries({
      "a power of two": t.and(t.eq(a, t.pow2(t.bitlen(t.offset(a, -1)))), t.gt(a, t.int(1000))),
      "a product": t.and(t.eq(t.mul(a, b), t.int(91)), t.within(a, t.int(2), t.int(12))),
      "a Gray code": t.and(t.eq(t.offset(t.gray(x, n), 3), x), t.le(n, t.int(5))),
    }),
  )("finds true values for %s", (_, condition) => {
    const [answer, values] = decide(condition, "checkExactly");
    expect(answer).toBe("sat");
    expect(t.evaluator(values ?? new Map())(condition)).toBe(1n);
  });

  it("refutes what only the linear facts allow", () => {
    const condition = t.and(t.eq(t.pow2(n), a), t.within(a, t.int(33), t.int(63)));
    expect([decide(condition, "check")[0], decide(condition, "checkExactly")[0]]).toEqual(["sat", "unsat"]);
  });

  it("bounds the cells of an array, and forgets facts with their scope", () => {
    const memory = t.variable("memory", "array");
    const tooLarge = t.gt(t.select(memory, t.ONE), t.pow2(n));
    const solver = new LinearSolver();
    solver.push();
    solver.bound({ variable: memory, low: t.ZERO, high: t.allOnes(n), indexes: { low: t.ZERO, high: n } });
    expect(solver.check([tooLarge])).toBe("unsat");
    solver.pop();
    expect(solver.check([tooLarge])).toBe("sat");
    expect(solver.check([t.gt(n, t.pow2(n))])).toBe("unsat");
    solver.close();
  });
});
