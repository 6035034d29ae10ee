import { describe, expect, it } from "vitest";
import type { Stretch } from "../../../src/automaton/automaton.js";
import { firstSteps, stepCount } from "../../../src/automaton/runs.js";
import { Random } from "../../../src/engine/random.js";
import { folded } from "../../../src/engine/shrink/fold.js";
import { shrink } from "../../../src/engine/shrink/index.js";
import * as L from "../../../src/logic/index.js";
import { automaton, counter, flag, natural, parameter, runOf, step, values, wrappingLevel } from "../automata.js";
import { flattened } from "../explicit.js";

describe("shrinking", () => {
  it("makes a noisy run at a large size short and calm at the least one", async () => {
    const [subject, random] = [wrappingLevel(3), new Random(0)];
    const noise = Array.from({ length: 200 }, () =>
      step({ push: Number(random.chance(0.7)), pop: Number(random.chance(0.3)) }),
    );
    const run = await shrink(subject, "error", runOf(subject, { DEPTH: 500 }, noise), Infinity);
    expect(run).toMatchObject({
      parameters: values({ DEPTH: 8 }),
      steps: [{ times: 8n, body: [step({ push: 1, pop: 0 })] }],
    });
  });

  it("rounds the numbers that matter", async () => {
    const word = natural("word");
    const subject = automaton({ inputs: [{ variable: word }], error: L.ge(word, L.int(1000)) });
    const found = { ...runOf(subject, {}, []), last: values({ word: 1999 }) };
    expect((await shrink(subject, "error", found, Infinity)).last).toEqual(values({ word: 1024 }));
  });

  it("takes whole laps off a counter that wraps", async () => {
    const [x, look] = [natural("x"), flag("look")];
    const states = [counter(x, L.mod(L.offset(x, 1), L.int(65_536)))];
    const subject = automaton({ flags: [look], states, error: L.and(look, L.eq(x, L.int(1234))), guard: L.not(look) });
    const found = runOf(subject, {}, [{ times: 77n * 65_536n + 1234n, body: [step({})] }]);
    const { steps } = await shrink(subject, "error", { ...found, last: values({ look: 1 }) }, Infinity);
    expect(stepCount(steps)).toBe(1234n);
  });

  it("lowers parameters that can only move together, and those that do not matter", async () => {
    const [a, b, unused, x] = [parameter("A"), parameter("B"), parameter("C", 3n), natural("x")];
    const subject = automaton({
      parameters: [a, b, unused],
      states: [counter(x, L.offset(x, 1))],
      error: L.and(L.eq(x, a), L.eq(a, L.scale(2n, b)), L.gt(b, L.int(5000))),
    });
    const found = runOf(subject, { A: 80_000, B: 40_000, C: 99 }, [{ times: 80_000n, body: [step({})] }]);
    expect((await shrink(subject, "error", found, Infinity)).parameters).toEqual(values({ A: 10_002, B: 5001, C: 3 }));
  });
});

describe("folding", () => {
  const [a, b] = [step({ i: 0 }), step({ i: 1 })];

  it("finds loops of loops", () => {
    expect(folded([a, a, a, b, a, a, a, b, a, a, a, b])).toEqual([{ times: 3n, body: [{ times: 3n, body: [a] }, b] }]);
  });

  it("keeps the steps, and so does cutting them short", () => {
    const random = new Random(0);
    for (let round = 0; round < 200; round++) {
      const steps: Stretch[] = Array.from({ length: 30 }, () => (random.chance(0.7) ? a : b));
      const count = random.below(31);
      expect(stepCount(folded(steps))).toBe(30n);
      expect([...flattened(firstSteps(folded(steps), BigInt(count)))]).toEqual([...flattened(steps.slice(0, count))]);
    }
  });
});
