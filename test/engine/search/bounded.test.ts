import { beforeAll, describe, expect, it } from "vitest";
import type { Automaton, Run } from "../../../src/automaton/automaton.js";
import { stepCount } from "../../../src/automaton/runs.js";
import { Shortcuts } from "../../../src/engine/accelerate/shortcut.js";
import { Random } from "../../../src/engine/random.js";
import { replay } from "../../../src/engine/replay/replay.js";
import { BoundedSearch } from "../../../src/engine/search/bounded.js";
import { prolong } from "../../../src/engine/search/growing-run.js";
import { LongRuns } from "../../../src/engine/search/long-runs.js";
import { Unrolling } from "../../../src/engine/search/unrolling.js";
import { Simulator } from "../../../src/engine/simulate/simulator.js";
import * as L from "../../../src/logic/index.js";
import { loadZ3 } from "../../../src/smt/index.js";
import { prescalers, runOf, values, wrappingLevel } from "../automata.js";
import { distances } from "../explicit.js";
import { randomAutomaton } from "../random-automata.js";
import { counter, seedsOf } from "../../support/long-mode.js";

const count = counter("bounded search");

beforeAll(loadZ3);

function search(subject: Automaton, shortcuts: Shortcuts, key: string, depth: number): Run | undefined {
  const bounded = new BoundedSearch(subject, shortcuts.all());
  let run: Run | undefined;
  while (!run && bounded.depth <= depth) run = bounded.advance((wanted) => wanted === key, Infinity).get(key);
  bounded.close();
  return run;
}

function learnt(subject: Automaton, parameters: Record<string, number>, inputs: Record<string, number>): Shortcuts {
  const shortcuts = new Shortcuts(subject);
  prolong(subject, { ...runOf(subject, parameters, []), last: values(inputs) }, { onLoop: shortcuts.learn });
  return shortcuts;
}

describe("bounded search", () => {
  it("finds just what explicit search does, at the least depth", () => {
    for (const seed of seedsOf(30, 0.2)) {
      const subject = randomAutomaton(seed, seed % 2 ? "any" : "counters");
      const least = Math.min(...[1, 2, 3].map((N) => distances(subject, values({ N })).get("e") ?? Infinity));
      const run = search(subject, new Shortcuts(subject), "e", 3);
      expect(run && Number(stepCount(run.steps)), `seed ${seed}`).toBe(least <= 3 ? least : undefined);
      count("automata");
      if (run) expect(replay(subject, run).errors).toContain("e");
    }
  });

  it("takes a loop seen at a small size a billion times", () => {
    const subject = wrappingLevel(30);
    const run = search(subject, learnt(subject, { DEPTH: 9 }, { push: 1, pop: 0 }), "error", 4) as Run;
    expect(run.parameters).toEqual(values({ DEPTH: 2 ** 30 }));
    expect(replay(subject, run).errors).toContain("error");
  });

  it("nests loops", () => {
    const subject = prescalers(3);
    const run = search(subject, learnt(subject, { DIVISOR: 4321 }, { run: 1, clear: 0 }), "error", 8) as Run;
    expect(run.parameters).toEqual(values({ DIVISOR: 1000 }));
    expect(replay(subject, run).firstAt.get("error")).toBeGreaterThanOrEqual(10n ** 9n);
  });

  it("has shortcuts that lead just where their steps do", () => {
    let taken = 0;
    for (const seed of seedsOf(40, 0.5)) {
      const subject = randomAutomaton(seed, "counters", 5);
      const [shortcuts, simulator] = [new Shortcuts(subject), new Simulator(subject, new Random(seed))];
      for (const N of [1, 2, 3]) new LongRuns(simulator, { onLoop: shortcuts.learn }).fromPowerUp(values({ N }));
      const anywhere = { ...subject, states: subject.states.map((state) => ({ ...state, initial: undefined })) };
      const scalars = subject.states.map(({ variable }) => variable).filter(({ sort }) => sort !== "array");
      for (const shortcut of shortcuts.all().slice(-3)) {
        const unrolling = new Unrolling(anywhere, [shortcut]);
        const long = unrolling.last(L.all(shortcut.counts.map((rounds) => L.within(rounds, L.int(3), L.int(50)))));
        unrolling.extend();
        if (unrolling.solver.checkExactly([long, L.variable("#shortcut0@0", "bool")]) === "sat") {
          const expected = unrolling.solver.values(scalars.map((scalar) => unrolling.last(scalar)));
          expect(scalars.map(L.evaluator(replay(anywhere, unrolling.run()).values)), `seed ${seed}`).toEqual(expected);
          taken++;
          count("shortcuts replayed");
        }
        unrolling.solver.close();
      }
    }
    expect(taken).toBeGreaterThan(20);
  });
});
