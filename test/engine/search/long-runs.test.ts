import { describe, expect, it } from "vitest";
import type { Automaton, Run } from "../../../src/automaton/automaton.js";
import { Random } from "../../../src/engine/random.js";
import { replay } from "../../../src/engine/replay/replay.js";
import { LongRuns } from "../../../src/engine/search/long-runs.js";
import { Simulator } from "../../../src/engine/simulate/simulator.js";
import * as L from "../../../src/logic/index.js";
import { automaton, counter, flag, natural, vector } from "../automata.js";

function search(subject: Automaton): Run | undefined {
  const longRuns = new LongRuns(new Simulator(subject, new Random(0)), { isWanted: () => true });
  for (let attempt = 0; attempt < 3000; attempt++) {
    const run = (attempt % 2 ? longRuns.fromWaypoint() : longRuns.fromPowerUp(new Map())).get("error");
    if (run) return run;
  }
  return undefined;
}

describe("long runs", () => {
  it("repeat a long wait and the pulse after it", () => {
    const [timer, misses, kick] = [natural("timer"), natural("misses"), flag("kick")];
    const isLate = L.eq(timer, L.int(100_000));
    const subject = automaton({
      flags: [kick],
      states: [
        counter(timer, L.ite(kick, L.ZERO, L.ite(isLate, timer, L.offset(timer, 1)))),
        counter(misses, L.add(misses, L.indicator(L.and(kick, isLate)))),
      ],
      error: L.eq(misses, L.int(5000)),
    });
    expect(replay(subject, search(subject) as Run).firstAt.get("error")).toBeGreaterThan(500_000_000n);
  });

  it("open a combination lock one digit at a time", () => {
    const [stage, digit] = [natural("stage"), vector("digit", 4)];
    const isRight = L.some(
      [3, 14, 1, 5, 9, 2, 6, 5].map((wanted, at) => L.and(L.eq(stage, L.int(at)), L.eq(digit, L.int(wanted)))),
    );
    const subject = automaton({
      inputs: [{ variable: digit }],
      states: [counter(stage, L.ite(isRight, L.offset(stage, 1), L.ZERO))],
      error: L.eq(stage, L.int(8)),
    });
    expect(replay(subject, search(subject) as Run).errors).toContain("error");
  });
});
