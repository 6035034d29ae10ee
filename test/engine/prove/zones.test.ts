import { beforeAll, expect, test } from "vitest";
import type { Automaton } from "../../../src/automaton/automaton.js";
import { Validator } from "../../../src/engine/prove/validate.js";
import { zoneInvariant } from "../../../src/engine/prove/zones.js";
import * as t from "../../../src/logic/index.js";
import { loadZ3 } from "../../../src/smt/index.js";

const [stage, age, waited] = [2n, 20n, 40n].map((max, i) => t.variable(`x${i}`, "int", { min: 0n, max }));

/** A stage lasts 20 steps. A second timer starts again with stage 1 only, so its lead differs from stage to stage. */
function timers(error: t.Term): Automaton {
  const ends = t.eq(age, t.int(19));
  const restarts = t.and(ends, t.eq(stage, t.ZERO));
  const states = [
    { variable: stage, next: t.ite(ends, t.ite(t.eq(stage, t.int(2)), t.ZERO, t.offset(stage, 1)), stage) },
    { variable: age, next: t.ite(ends, t.ZERO, t.offset(age, 1)) },
    { variable: waited, next: t.ite(restarts, t.ZERO, t.minimum(t.offset(waited, 1), t.int(40))) },
  ].map((state) => ({ ...state, initial: t.ZERO }));
  const errors = [{ key: "error", condition: error }];
  return { parameters: [], legal: t.TRUE, states, inputs: [], init: t.TRUE, guard: t.TRUE, errors };
}

const inLastStage = (waitedFor: number): t.Term =>
  t.and(t.eq(stage, t.int(2)), t.eq(age, t.int(5)), t.eq(waited, t.int(waitedFor)));

beforeAll(async () => void (await loadZ3()));

test("finds the lead of one timer over another in each stage", () => {
  const error = inLastStage(26);
  const invariant = zoneInvariant(timers(error), () => [error]) ?? [];
  const validator = new Validator(timers(error));
  expect(validator.accepts({ invariant, depth: 0 }, error)).toBe(true);
  validator.close();
});

test("gives up where the samples already admit the error", () => {
  const error = inLastStage(25);
  expect(zoneInvariant(timers(error), () => [error])).toBeUndefined();
});
