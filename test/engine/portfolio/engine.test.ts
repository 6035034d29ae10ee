import { afterAll, describe, expect, it } from "vitest";
import type { Automaton, Run } from "../../../src/automaton/automaton.js";
import { Engine, replay, stepCount, type Verdict } from "../../../src/engine/index.js";
import * as L from "../../../src/logic/index.js";
import {
  automaton,
  counter,
  lockedTimer,
  natural,
  parameter,
  prescalers,
  step,
  values,
  vector,
  wrappingLevel,
} from "../automata.js";
import { distances } from "../explicit.js";
import { randomAutomaton } from "../random-automata.js";
import { counter as eventCounter, seedsOf } from "../../support/long-mode.js";

const count = eventCounter("engine");

const engine = new Engine();
afterAll(() => engine.close());

/** At its least size, random runs miss the error of this automaton. */
const RARE_AT_LEAST_SIZE = 1381;

const soon = (): number => Date.now() + 60_000;

async function failure(subject: Automaton): Promise<Run> {
  const verdict = (await engine.decide(subject, { deadline: soon() })).get("error");
  if (verdict?.kind !== "failed") throw new Error(`the verdict is ${verdict?.kind}`);
  expect(replay(subject, verdict.run).errors).toContain("error");
  return verdict.run;
}

/** Whether a 60-bit generator of random numbers ever draws 1: nothing here can tell. */
function hopeless(): Automaton {
  const x = vector("x", 60);
  const next = L.mod(L.offset(L.scale(6364136223846793005n, x), 1442695040888963407n), L.int(2n ** 60n));
  return automaton({ states: [counter(x, next)], error: L.eq(x, L.ONE) });
}

describe("the engine", () => {
  it.each([10, 30])("finds a level that wraps at 2**%i, at the least depth and with calm inputs", async (bits) => {
    const run = await failure(wrappingLevel(bits));
    expect(run.parameters).toEqual(values({ DEPTH: 2 ** bits }));
    expect(run.steps).toEqual([{ times: 2n ** BigInt(bits), body: [step({ push: 1, pop: 0 })] }]);
  });

  it.each([2, 3, 4])("gets through %i nested prescalers", async (stages) => {
    const run = await failure(prescalers(stages));
    expect([run.parameters, stepCount(run.steps)]).toEqual([values({ DIVISOR: 1000 }), 1000n ** BigInt(stages)]);
  });

  it("solves for a loop that random inputs never enter", async () => {
    expect((await failure(lockedTimer())).parameters).toEqual(values({ A: 5, B: 777_777_792 }));
  });

  it("agrees with explicit search on one automaton after another", async () => {
    for (const seed of new Set([...seedsOf(40), RARE_AT_LEAST_SIZE])) {
      const subject = randomAutomaton(seed, (["any", "counters", "bits", "codes"] as const)[seed % 4]);
      const heard = new Map<string, Verdict>();
      const verdicts = await engine.decide(subject, {
        deadline: Date.now() + 5000,
        onVerdict: (key, verdict) => heard.set(key, verdict),
      });
      expect(heard).toEqual(verdicts);
      count("automata", ...[...verdicts.values()].map(({ kind }) => `errors ${kind}`));
      for (const [key, verdict] of verdicts) {
        const least = [1, 2, 3].find((N) => distances(subject, values({ N })).has(key));
        expect(verdict.kind === "failed" ? Number(verdict.run.parameters.get("N")) : undefined, `seed ${seed}`).toBe(
          least,
        );
      }
    }
  });

  it("gives each error its own verdict", async () => {
    const [limit, x] = [parameter("LIMIT"), natural("x")];
    const subject = automaton({
      parameters: [limit],
      states: [counter(x, L.ite(L.lt(x, limit), L.offset(x, 1), L.ZERO))],
      errors: [
        { key: "safe", condition: L.gt(x, limit) },
        { key: "unsafe", condition: L.eq(x, L.int(7)) },
      ],
    });
    const verdicts = await engine.decide(subject, { deadline: soon() });
    expect(Object.fromEntries(verdicts)).toMatchObject({
      safe: { kind: "proved" },
      unsafe: { kind: "failed", run: { parameters: values({ LIMIT: 7 }) } },
    });
    const simulated = await engine.decide(subject, { deadline: soon(), effort: "simulate" });
    expect(simulated.get("safe")).toEqual({ kind: "unknown", reason: "no failure was found by a short simulation" });
  });

  it("stops at the deadline or on a signal, and goes on working", async () => {
    const late = await engine.decide(hopeless(), { deadline: Date.now() + 300 });
    expect(late.get("error")).toMatchObject({ kind: "unknown", reason: expect.stringContaining("time ran out") });
    const stopped = await engine.decide(hopeless(), { deadline: soon(), signal: AbortSignal.timeout(100) });
    expect(stopped.get("error")).toMatchObject({ kind: "unknown", reason: expect.stringContaining("stopped") });
    expect((await failure(wrappingLevel(2))).parameters).toEqual(values({ DEPTH: 4 }));
  });

  it("ends what is under way when it is closed", async () => {
    const own = new Engine();
    const pending = own.decide(hopeless(), { deadline: Infinity });
    await own.close();
    expect((await pending).get("error")?.kind).toBe("unknown");
  });

  it("makes no verdict of a fault", async () => {
    const broken = automaton({ error: L.eq(natural("undeclared"), L.ONE) });
    const verdicts = await engine.decide(broken, { deadline: soon(), effort: "simulate" });
    expect(verdicts.get("error")).toMatchObject({ kind: "unknown", reason: expect.stringContaining("fault") });
  });

  it("finds parameters, and says that there are none only when that is so", async () => {
    const [a, b] = [parameter("A"), parameter("B")];
    const find = (legal: L.Term): Promise<unknown> => engine.findParameters([a, b], legal, soon());
    expect(await find(L.lt(a, b))).toEqual(values({ A: 1, B: 2 }));
    expect(await find(L.eq(L.mod(a, L.int(100_003)), L.offset(b, 99_000)))).toEqual(values({ A: 99_001, B: 1 }));
    expect(await find(L.and(L.lt(a, b), L.lt(L.scale(2n, b), a)))).toBe("none");
  });
});
