import { describe, expect, it } from "vitest";
import { merged } from "../../../src/automaton/values.js";
import { Random } from "../../../src/engine/random.js";
import { randomRuns } from "../../../src/engine/search/random-runs.js";
import { BIG_INTEGERS, DOUBLES } from "../../../src/engine/simulate/dialect.js";
import { habitsOf } from "../../../src/engine/simulate/habits.js";
import { Compiled, Machine, valuationOf } from "../../../src/engine/simulate/machine.js";
import { Simulator } from "../../../src/engine/simulate/simulator.js";
import * as L from "../../../src/logic/index.js";
import {
  automaton,
  counter,
  flag,
  natural,
  parameter,
  prescalers,
  values,
  vector,
  wrappingLevel,
} from "../automata.js";
import { stateKey, successor } from "../explicit.js";
import { randomAutomaton } from "../random-automata.js";

const everything = (): boolean => true;

describe("the compiled simulator", () => {
  it.each([
    ["doubles", DOUBLES, 5],
    ["doubles", DOUBLES, 24],
    ["big integers", BIG_INTEGERS, 70],
  ])("steps like the evaluator, with %s", (_, dialect, bits) => {
    for (let seed = 0; seed < 60; seed++) {
      const subject = randomAutomaton(seed, "any", bits);
      const machine = new Machine(new Compiled(subject), values({ N: 2 }), dialect);
      let expected: string | undefined;
      const compare = (): void => {
        const now = merged(machine.parameters, valuationOf(machine.compiled.variables, machine.slots));
        expect(stateKey(subject, now)).toBe(expected ?? stateKey(subject, now));
        expect(machine.violates(0)).toBe(L.evaluator(now)(subject.errors[0].condition) === 1n);
        expect(L.evaluator(now)(subject.guard)).toBe(1n);
        expected = stateKey(subject, successor(subject, now));
      };
      new Simulator(subject, new Random(seed)).run(machine, 20, () => undefined, compare);
    }
  });

  it("changes to big integers where doubles would round", () => {
    const x = natural("x");
    const subject = automaton({
      states: [counter(x, L.offset(L.scale(3n, x), 1))],
      error: L.and(L.gt(x, L.ONE), L.eq(L.mod(x, L.int(3n ** 39n)), L.div(x, L.int(-1)))),
    });
    const last = new Simulator(subject, new Random(0)).at(new Map(), (machine) => {
      machine.powerUp();
      for (let i = 0; i < 50; i++) if (machine.evaluate()) machine.advance();
      return machine.state().get("x");
    });
    expect(last).toBe((3n ** 50n - 1n) / 2n);
  });

  it("keeps names out of the code, and memories sparse", () => {
    const [depth, memory, at] = [
      parameter("DEPTH"),
      L.variable('"); throw 1; ("', "array", { min: 0n, max: 1n }),
      natural("*/ `${a}`"),
    ];
    const subject = automaton({
      parameters: [depth],
      inputs: [{ variable: at, high: depth }],
      states: [
        {
          variable: memory,
          indexes: { low: L.ZERO, high: depth },
          initial: L.lambda(L.ZERO),
          next: L.store(memory, at, L.ONE),
        },
      ],
      error: L.eq(L.select(memory, depth), L.ONE),
    });
    expect(
      randomRuns(new Simulator(subject, new Random(0)), values({ DEPTH: 2 ** 30 }), [200, 200, 200], everything).has(
        "error",
      ),
    ).toBe(true);
  });

  it("fills a queue", () => {
    const simulator = new Simulator(wrappingLevel(6), new Random(1));
    expect(randomRuns(simulator, values({ DEPTH: 64 }), Array(20).fill(300), everything).has("error")).toBe(true);
  });

  it("meets a guard that wants one value of a wide input", () => {
    const [word, held, count] = [vector("word", 32), vector("held", 32), natural("count")];
    const subject = automaton({
      inputs: [{ variable: word }],
      states: [{ variable: held, next: word }, counter(count, L.offset(count, 1))],
      guard: L.eq(word, held),
      error: L.and(L.eq(count, L.int(20)), L.gt(held, L.int(1000)), flag("p")),
      flags: [flag("p")],
    });
    expect(
      randomRuns(new Simulator(subject, new Random(0)), new Map(), Array(20).fill(30), everything).has("error"),
    ).toBe(true);
  });

  it("solves the equations of the first state and of a comparison", () => {
    const [x, word, wide] = [vector("x", 32), vector("word", 32), L.int(32)];
    const subject = automaton({
      inputs: [{ variable: word }],
      states: [{ variable: x, next: x }],
      init: L.eq(x, L.concat(L.slice(x, L.int(16), L.int(16), wide), L.int(0xbeef), L.int(16))),
      error: L.and(L.gt(x, L.int(1 << 20)), L.eq(L.add(word, L.int(12_345)), x)),
    });
    expect(randomRuns(new Simulator(subject, new Random(0)), new Map(), Array(20).fill(30), everything).size).toBe(1);
  });

  it("tells an enable from a reset", () => {
    const [run, clear] = habitsOf(prescalers(2)).leanings;
    expect(run).toBeGreaterThan(0.3);
    expect(clear).toBeLessThan(-0.3);
  });
});
