/** What is shown for all widths must hold at small ones. SEED and COUNT give the long mode. */
import { beforeAll, describe, expect, test } from "vitest";
import { LinearSolver } from "../../../src/engine/linear/index.js";
import { Validator } from "../../../src/engine/prove/validate.js";
import { Random } from "../../../src/engine/random.js";
import * as L from "../../../src/logic/index.js";
import { loadZ3 } from "../../../src/smt/index.js";
import { distances } from "../../engine/explicit.js";
import { expectFaithful, type Point } from "../../engine/linear/faithful.js";
import { counter, seedsOf } from "../../support/long-mode.js";
import { FAMILIES, genericAutomaton, GenericTerms, SMALL_WIDTHS, WIDTH, x, y } from "./generic-terms.js";

const EFFORT = 30_000;
const count = counter("widths");

beforeAll(loadZ3);

function randomPoint(random: Random): Point {
  const W = 2 + random.below(5);
  const vector = (): number => random.pick([random.below(2 ** W), random.below(2 ** W), 0, 2 ** W - 1]);
  return { W, x: vector(), y: vector(), a: random.below(2), b: random.below(2) };
}

describe.each(FAMILIES)("%s", (family) => {
  test("are lowered faithfully, and the solver refutes no true value", () => {
    for (const seed of seedsOf(10)) {
      const random = new Random(seed);
      const term = new GenericTerms(random, family).vector(2 + Number(seed % 4 === 3));
      const points = Array.from({ length: 14 }, () => randomPoint(random));
      expectFaithful(term, points, `seed ${seed}`);
      count(`${family}: terms`);
      if (seed % 10 > 0) continue;
      const value = L.evaluator(({ name }) => BigInt(points[0][name]));
      const pinned = [WIDTH, x, y, term].map((own) => L.eq(own, L.int(value(own))));
      const solver = new LinearSolver();
      const answer = solver.checkExactly(pinned, EFFORT);
      solver.close();
      expect(answer, `seed ${seed}`).not.toBe("unsat");
      count(`${family}: true values, ${answer}`);
    }
  });

  // The validator gets the claim itself, which no sample or search has had a chance to refute.
  test("give the validator no proof of an error that a small width reaches", () => {
    const accepted = seedsOf(2, 0.05).flatMap((seed) => {
      const subject = genericAutomaton(seed, family);
      const reached = SMALL_WIDTHS.flatMap((parameters) => [...distances(subject, parameters).keys()]);
      const validator = new Validator(subject, EFFORT);
      const keys = subject.errors
        .filter(({ condition }) => validator.accepts({ invariant: [], depth: 1 }, condition))
        .map(({ key }) => key);
      validator.close();
      expect(
        keys.filter((key) => reached.includes(key)),
        `seed ${seed}`,
      ).toEqual([]);
      count(`${family}: automata`, ...[...new Set(reached)].map(() => `${family}: reachable errors rejected`));
      return keys;
    });
    count(...accepted.map(() => `${family}: errors proved by k-induction`));
  });
});
