import { beforeAll, describe, expect, it } from "vitest";
import { stepCount } from "../../../src/automaton/runs.js";
import { Exploration } from "../../../src/engine/explore/exploration.js";
import { Reachable } from "../../../src/engine/explore/reachable.js";
import type { Certificate } from "../../../src/engine/prove/certificate.js";
import { Validator } from "../../../src/engine/prove/validate.js";
import { Random } from "../../../src/engine/random.js";
import { replay } from "../../../src/engine/replay/replay.js";
import { Simulator } from "../../../src/engine/simulate/simulator.js";
import * as L from "../../../src/logic/index.js";
import { loadZ3 } from "../../../src/smt/index.js";
import { automaton, counter, values, vector, wrappingLevel } from "../automata.js";
import { distances } from "../explicit.js";
import { randomAutomaton } from "../random-automata.js";

beforeAll(loadZ3);

describe("exhaustive exploration", () => {
  it("finds the shortest run to every reachable error", () => {
    for (let seed = 0; seed < 60; seed++) {
      const [subject, parameters] = [randomAutomaton(seed, "any"), values({ N: 2 })];
      const lengths = new Map<string, number>();
      new Simulator(subject, new Random(0)).at(parameters, (machine) => {
        const reachable = new Reachable(machine, 100_000);
        reachable.explore(() => true);
        for (const [key, run] of reachable.failures) {
          expect(replay(subject, run).errors).toContain(key);
          lengths.set(key, Number(stepCount(run.steps)));
        }
      });
      expect(lengths, `seed ${seed}`).toEqual(distances(subject, parameters));
    }
  });

  it("says which sizes it has covered, and never one that fails", () => {
    const exploration = new Exploration(new Simulator(wrappingLevel(3), new Random(0)));
    expect(exploration.covered).toBeUndefined();
    for (let size = 1; size <= 12; size++) expect(exploration.advance(() => true).size).toBe(size < 8 ? 0 : 1);
    expect([exploration.covered, exploration.certificate()]).toEqual(["DEPTH <= 7", undefined]);
  });

  it("gives the states of a finite automaton as an invariant", () => {
    const x = vector("x", 7);
    const subject = automaton({ states: [counter(x, L.mod(L.offset(L.mul(x, x), 3), L.int(101)))] });
    const exploration = new Exploration(
      new Simulator({ ...subject, errors: [{ key: "e", condition: L.eq(x, L.ONE) }] }, new Random(0)),
    );
    exploration.advance(() => true);
    const validator = new Validator(subject);
    expect(validator.accepts(exploration.certificate() as Certificate, L.eq(x, L.ONE))).toBe(true);
    expect(validator.accepts(exploration.certificate() as Certificate, L.eq(x, L.int(12)))).toBe(false);
    validator.close();
  });
});
