import fc from "fast-check";
import { expect, test } from "vitest";
import type { Stretch } from "../../src/automaton/automaton.js";
import { foldRun, lengthOf, type Pattern } from "../../src/witness/pattern.js";

const step = (value: number): Stretch => ({ inputs: new Map([["x", BigInt(value)]]) });

const unrolled = (stretches: readonly Stretch[]): string[] =>
  stretches.flatMap((stretch) =>
    "inputs" in stretch
      ? `${stretch.inputs.get("x")}`
      : Array(Number(stretch.times)).fill(unrolled(stretch.body)).flat(),
  );

const spelled = (patterns: readonly Pattern[]): string[] =>
  patterns.flatMap((part) => ("key" in part ? part.key : Array(Number(part.times)).fill(spelled(part.body)).flat()));

const { stretches } = fc.letrec<{ stretches: Stretch[]; stretch: Stretch }>((tie) => ({
  stretches: fc.array(tie("stretch"), { minLength: 1, maxLength: 5 }),
  stretch: fc.oneof(
    { maxDepth: 3 },
    fc.nat(2).map(step),
    fc.record({ times: fc.bigInt(1n, 8n), body: tie("stretches") }),
  ),
}));

test("folding keeps every step, also with a clock that toggles by itself", () => {
  const keepsSteps = fc.property(stretches, fc.boolean(), (run, toggles) => {
    const keys = unrolled(run).map((key, index) => (toggles ? `${key}/${index % 2}` : key));
    expect(spelled(foldRun(run, (index) => keys[Number(index)]))).toEqual(keys);
  });
  fc.assert(keepsSteps, { seed: 1, numRuns: 300 });
});

test("nested loops with one input become one repeat, without being unrolled", () => {
  const run = [{ times: 10n ** 6n, body: [{ times: 999n, body: [step(1)] }, step(1)] }];
  const folded = foldRun(run, () => "run");
  expect(folded).toEqual([{ times: 10n ** 9n, body: [{ key: "run" }] }]);
  expect(lengthOf(folded)).toBe(10n ** 9n);
});

test("a period in a flat run is found", () => {
  const keys = [..."xababab"];
  expect(
    foldRun(
      keys.map(() => step(0)),
      (index) => keys[Number(index)],
    ),
  ).toEqual([{ key: "x" }, { times: 3n, body: [{ key: "a" }, { key: "b" }] }]);
});
