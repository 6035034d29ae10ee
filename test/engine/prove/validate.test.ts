import { beforeAll, describe, expect, it } from "vitest";
import type { Automaton } from "../../../src/automaton/automaton.js";
import { inductionDepth } from "../../../src/engine/prove/k-induction.js";
import { spacerLemmas } from "../../../src/engine/prove/spacer.js";
import { POSITION } from "../../../src/engine/prove/system.js";
import { Validator } from "../../../src/engine/prove/validate.js";
import * as t from "../../../src/logic/index.js";
import { loadZ3 } from "../../../src/smt/index.js";
import { counter, machine, N, step } from "./machines.js";
import { flag, natural } from "./queues.js";

beforeAll(loadZ3);

function accepts(automaton: Automaton, error: t.Term, invariant: readonly t.Term[], depth = 0): boolean {
  const validator = new Validator(automaton);
  const accepted = validator.accepts({ invariant, depth }, error);
  validator.close();
  return accepted;
}

const [x, y] = ["x", "y"].map(natural);
const saturating = machine([counter(x, t.minimum(t.offset(x, 1), N))]);
const beyond = t.gt(x, N);

const stages = ["a", "b", "c"].map(flag);
/** A shift register of flags. */
const pipeline = (input: t.Term, second = t.FALSE): Automaton =>
  machine(
    stages.map((variable, i) => ({ variable, initial: i === 1 ? second : t.FALSE, next: stages[i - 1] ?? input })),
  );

describe("the validator", () => {
  it("accepts an inductive invariant", () => {
    expect(accepts(saturating, beyond, [t.le(x, N)])).toBe(true);
  });

  it.each(
    Object.entries({
      "is false at the start": [t.le(x, N), t.ge(x, t.ONE)],
      "is not kept": [t.le(x, t.ONE)],
      "does not exclude the error": [t.le(x, t.offset(N, 1))],
      "speaks of an input": [t.le(x, N), t.or(step, t.le(x, N))],
      "is false at some position": [t.le(x, N), t.ne(x, t.offset(POSITION, 7))],
      "is false": [t.FALSE],
    }),
  )("refuses an invariant that %s", (_, invariant) => {
    expect(accepts(saturating, beyond, invariant)).toBe(false);
  });

  it("remembers nothing of a certificate that it refused", () => {
    const validator = new Validator(saturating);
    const attempts = [1, 2].map(() => validator.accepts({ invariant: [t.le(x, t.ONE)], depth: 0 }, t.eq(x, t.int(2))));
    validator.close();
    expect(attempts).toEqual([false, false]);
  });

  it("reads a slice of a value that does not fit as 0", () => {
    const low = t.slice(t.offset(x, 1), t.ZERO, N, t.offset(N, 1));
    const full = machine([{ variable: x, initial: t.allOnes(t.offset(N, 1)), next: x }]);
    const stays = t.eq(x, t.allOnes(t.offset(N, 1)));
    expect(accepts(full, t.FALSE, [stays, t.eq(low, t.ZERO)])).toBe(true);
    expect(accepts(full, t.FALSE, [stays, t.eq(low, t.pow2(N))])).toBe(false);
  });

  it("does not let the guard hide an error", () => {
    expect(accepts({ ...saturating, guard: t.not(step) }, step, [])).toBe(false);
  });

  it("checks both the base and the step of k-induction", () => {
    expect(accepts(pipeline(t.FALSE), stages[2], [], 3)).toBe(true);
    expect(accepts(pipeline(t.FALSE), stages[2], [], 2)).toBe(false);
    expect(accepts(pipeline(t.FALSE, t.TRUE), stages[2], [], 3)).toBe(false);
    expect(accepts(pipeline(step), stages[2], [], 3)).toBe(false);
  });
});

describe("k-induction", () => {
  it("finds the least depth, which an invariant lowers", () => {
    const depthWithin = (invariant: t.Term): number | undefined =>
      inductionDepth(pipeline(t.FALSE), stages[2], invariant, 5, () => true);
    expect([depthWithin(t.TRUE), depthWithin(t.not(stages[0]))]).toEqual([3, 2]);
  });

  it("finds none for a reachable error", () => {
    expect(inductionDepth(pipeline(step), stages[2], t.TRUE, 5, () => true)).toBeUndefined();
  });
});

describe("Spacer", () => {
  const isBelow = t.lt(x, t.pow2(N));
  const doubling = machine([
    counter(x, t.ite(isBelow, t.offset(x, 1), x)),
    counter(y, t.ite(isBelow, t.offset(y, 2), y)),
  ]);

  it("gives lemmas over the true operators that the validator accepts", () => {
    const error = t.gt(y, t.scale(2n, t.pow2(N)));
    const lemmas = spacerLemmas(doubling, error, [], 5e6);
    expect(lemmas && accepts(doubling, error, lemmas)).toBe(true);
  });

  it("gives none for a reachable error, or when its effort is spent", () => {
    expect(spacerLemmas(doubling, t.eq(y, t.int(4)), [], 5e6)).toBeUndefined();
    expect(spacerLemmas(doubling, t.eq(y, t.int(4_000_000)), [], 50_000)).toBeUndefined();
  });
});
