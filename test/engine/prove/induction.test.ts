import { beforeAll, describe, expect, it } from "vitest";
import type { Model } from "../../../src/engine/linear/index.js";
import { Guesser, type Guess } from "../../../src/engine/prove/guess/guesser.js";
import type { Seed } from "../../../src/engine/prove/guess/seeds.js";
import { Induction, type Outcome } from "../../../src/engine/prove/induction.js";
import { Ledger } from "../../../src/engine/prove/ledger.js";
import * as t from "../../../src/logic/index.js";
import { loadZ3 } from "../../../src/smt/index.js";
import { counter, machine } from "./machines.js";
import { natural } from "./queues.js";

const count = natural("count");
const LAST = 30n;
const automaton = machine([counter(count, t.ite(t.eq(count, t.int(LAST)), count, t.offset(count, 1)))]);
const error = t.gt(count, t.int(2n * LAST));
const [TRUE_BOUND, TOO_STRONG] = [LAST, LAST - 1n].map((limit) => t.le(count, t.int(limit)));

/** Its samples never came near the last count, so it finds a contrived lemma against each count on the way there. */
class ShortSighted extends Guesser {
  constructor(private readonly seed: Seed) {
    super(automaton, [], { seed: 0, stepsPerVariable: 1, quantifiesArrays: false });
  }

  override seeds(): Seed[] {
    return [this.seed];
  }

  override hasSeen(): boolean {
    return false;
  }

  override against(model: Model, _bad: t.Term, thorough: boolean): Guess | undefined {
    const value = model.value(count);
    if (value > LAST) return { claim: TRUE_BOUND, isDubious: false };
    return thorough ? { claim: t.ne(count, t.int(value)), isDubious: true } : undefined;
  }
}

function excludeWith(seed: Seed): Outcome {
  const ledger = new Ledger(automaton, []);
  const induction = new Induction(automaton, ledger, () => new ShortSighted(seed));
  const outcome = induction.exclude(error, () => induction.setbacks < 10);
  ledger.close();
  return outcome;
}

describe("a seed that is too strong", () => {
  beforeAll(loadZ3);

  it("gives way to the true lemma if it is a hunch", () => {
    expect(excludeWith({ claim: TOO_STRONG, isHunch: true })).toEqual({ invariant: [TRUE_BOUND] });
  });

  it("is otherwise defended until the setbacks are used up", () => {
    expect(excludeWith({ claim: TOO_STRONG, isHunch: false })).toBe("unfinished");
  });
});
