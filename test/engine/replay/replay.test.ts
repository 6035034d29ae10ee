import { describe, expect, it } from "vitest";
import type { Stretch } from "../../../src/automaton/automaton.js";
import { firstSteps } from "../../../src/automaton/runs.js";
import { merged } from "../../../src/automaton/values.js";
import { InvalidRun, replay, ReplayTimeout } from "../../../src/engine/index.js";
import { Random } from "../../../src/engine/random.js";
import { Execution } from "../../../src/engine/replay/execution.js";
import * as L from "../../../src/logic/index.js";
import { automaton, counter, flag, natural, prescalers, runOf, step, values, wrappingLevel } from "../automata.js";
import { flattened, stateKey, successor } from "../explicit.js";
import { randomAutomaton } from "../random-automata.js";
import { counter as eventCounter, seedsOf } from "../../support/long-mode.js";

const count = eventCounter("replay with jumps");

function randomSteps(random: Random, depth: number): Stretch[] {
  return Array.from({ length: 1 + random.below(2) }, () =>
    depth === 0 || random.chance(0.2)
      ? step({ a: random.below(2), b: random.below(2) })
      : { times: random.between(0n, depth === 1 ? 90n : 12n), body: randomSteps(random, depth - 1) },
  );
}

describe("replay", () => {
  it.each(["counters", "any"] as const)("agrees with plain stepping on random %s", (style) => {
    let skipped = 0;
    for (const seed of seedsOf(120, 0.5)) {
      const random = new Random(seed);
      const subject = { ...randomAutomaton(seed, style, 3 + random.below(4)), guard: L.TRUE };
      const run = runOf(subject, { N: 1 + random.below(3) }, randomSteps(random, 1 + random.below(2)));
      let [state, index] = [merged(run.parameters, run.start), 0n];
      const firstAt = new Map<string, bigint>();
      for (const inputs of flattened(run.steps)) {
        const now = merged(state, inputs);
        for (const { key, condition } of subject.errors)
          if (!firstAt.has(key) && L.evaluator(now)(condition)) firstAt.set(key, index);
        [state, index] = [merged(run.parameters, successor(subject, now)), index + 1n];
      }
      const execution = new Execution(subject, run);
      execution.effort = Number(index);
      expect(execution.perform(run.steps)).toBeUndefined();
      expect([execution.steps, stateKey(subject, execution.stepper.values()), execution.firstAt]).toEqual([
        index,
        stateKey(subject, state),
        firstAt,
      ]);
      skipped += execution.effort;
      count("runs", ...(execution.effort > 0 ? ["runs with a jump"] : []));
    }
    expect(skipped).toBeGreaterThan(5000);
  });

  it("finds the loops within a flat repetition, and so takes a trillion steps in a few", () => {
    const subject = prescalers(4);
    const run = runOf(subject, { DIVISOR: 1000 }, [{ times: 10n ** 12n, body: [step({ run: 1 })] }]);
    const execution = new Execution(subject, run);
    execution.effort = 300;
    expect(execution.perform(run.steps)).toBeUndefined();
    expect(replay(subject, run)).toMatchObject({
      steps: 10n ** 12n,
      errors: new Set(["error"]),
      firstAt: new Map([["error", 10n ** 12n]]),
    });
    expect(replay(subject, { ...run, steps: firstSteps(run.steps, 10n ** 12n - 1n) }).errors.size).toBe(0);
  });

  it("jumps over loops of loops of inputs", () => {
    const subject = wrappingLevel(30);
    const body = [
      { times: 1001n, body: [step({ push: 1 })] },
      { times: 1000n, body: [step({ pop: 1 })] },
    ];
    const { values, steps } = replay(subject, runOf(subject, { DEPTH: 2 ** 30 }, [{ times: 10n ** 9n, body }]));
    expect([values.get("level"), steps]).toEqual([10n ** 9n, 2001n * 10n ** 9n]);
  });

  it("jumps over writes that change nothing, and stops at the cell that differs", () => {
    const [at, memory, word] = [natural("at"), L.variable("memory", "array", { min: 0n, max: 1n }), flag("word")];
    const initial = L.store(L.lambda(L.ZERO), L.int(777_777_777), L.ONE);
    const subject = automaton({
      flags: [word],
      states: [
        counter(at, L.offset(at, 1)),
        { variable: memory, initial, next: L.store(memory, at, L.indicator(word)) },
      ],
      error: L.eq(L.select(memory, at), L.ONE),
    });
    const { firstAt, values } = replay(
      subject,
      runOf(subject, {}, [{ times: 10n ** 9n, body: [step({})] }, step({ word: 1 })]),
    );
    expect(firstAt.get("error")).toBe(777_777_777n);
    expect(values.get("memory")).toEqual({ fill: 0n, cells: new Map([[10n ** 9n, 1n]]) });
  });

  it("shows the first and last rounds of a loop", () => {
    const subject = wrappingLevel(10);
    const seen: unknown[] = [];
    const run = runOf(subject, { DEPTH: 2000 }, [{ times: 1000n, body: [step({ push: 1 })] }]);
    replay(subject, run, { margin: 2, visit: (index, values) => seen.push([index, values.get("level")]) });
    expect(seen).toEqual([0n, 1n, 998n, 999n, 1000n].map((index) => [index, index]));
  });

  it("refuses what is not a run", () => {
    const [x, go] = [natural("x"), flag("go")];
    const subject = automaton({
      flags: [go],
      states: [counter(x, L.offset(x, 1))],
      guard: L.ne(x, L.int(123_456_789)),
    });
    const run = runOf(subject, {}, [{ times: 10n ** 9n, body: [step({})] }]);
    expect(() => replay(subject, run)).toThrow("step 123456789 is not allowed");
    expect(() => replay(subject, { ...run, steps: [], start: values({ x: 1 }) })).toThrow(InvalidRun);
    expect(() => replay(subject, { ...run, steps: [step({ go: 2 })] })).toThrow(InvalidRun);
    expect(() => replay({ ...subject, legal: L.FALSE }, { ...run, steps: [] })).toThrow(InvalidRun);
    expect(() => replay(subject, run, { deadline: 0 })).toThrow(ReplayTimeout);
  });
});
