import { expect, test } from "vitest";
import type { Axis, Point } from "../../../src/verify/region/conditions.js";
import { learn } from "../../../src/verify/region/learn.js";

const integer = (name: string, min = 1n): Axis => ({ name, format: { kind: "integer" }, min, max: 2n ** 31n - 1n });
const FAST: Axis = { name: "FAST", format: { kind: "boolean" }, min: 0n, max: 1n };
const MODE: Axis = {
  name: "MODE",
  format: { kind: "enumeration", literals: ["up", "down", "both"] },
  min: 0n,
  max: 2n,
};
const [A, B] = [integer("A"), integer("B")];

function grid([axis, ...rest]: readonly Axis[]): Point[] {
  if (!axis) return [[]];
  const values = Array.from({ length: 12 }, (_, i) => axis.min + BigInt(i)).filter((value) => value <= axis.max);
  return values.flatMap((value) => grid(rest).map((point) => [value, ...point]));
}

function learned(axes: readonly Axis[], works: (...values: number[]) => boolean): string | undefined {
  const passing = grid(axes).filter((point) => works(...point.map(Number)));
  const failing = grid(axes).filter((point) => !works(...point.map(Number)));
  return learn(axes, { passing, failing })?.text;
}

test.each<[string | undefined, Axis[], (...values: number[]) => boolean]>([
  ["A >= 2", [A, B], (a) => a >= 2],
  ["A < 10", [A], (a) => a < 10],
  ["A >= 3 and A <= 7", [A], (a) => a >= 3 && a <= 7],
  ["A /= 5", [A], (a) => a !== 5],
  ["A mod 2 = 0", [A], (a) => a % 2 === 0],
  ["2**30 mod A = 0", [A], (a) => (a & (a - 1)) === 0],
  ["N >= 1 and 2**30 mod N = 0", [integer("N", 0n)], (n) => n > 0 && (n & (n - 1)) === 0],
  ["B <= A", [A, B], (a, b) => b <= a],
  ["A < B - 1", [A, B], (a, b) => a + 2 <= b],
  ["A < 2**B", [A, B], (a, b) => a < 2 ** b],
  ["A + B <= C", [A, B, integer("C")], (a, b, c) => a + b <= c],
  ["A mod B = 0", [A, B], (a, b) => a % b === 0],
  ["A >= 2 or not FAST", [A, FAST], (a, fast) => a >= 2 || !fast],
  ["MODE /= both", [MODE, A], (mode) => mode !== 2],
  [undefined, [A, B], () => false],
])("it learns %s", (text, axes, works) => {
  expect(learned(axes, works)).toBe(text);
});

test("a condition that was refuted is not offered again", () => {
  const examples = { failing: [[1n]], passing: [[2n], [3n]] };
  expect(learn([A], examples, new Set(["A >= 2"]))?.text).not.toBe("A >= 2");
});
