import { describe, expect, it } from "vitest";
import type { Automaton } from "../../../src/automaton/automaton.js";
import { coneOfInfluence, reduce } from "../../../src/automaton/reduce/index.js";
import { Random } from "../../../src/engine/random.js";
import { replay } from "../../../src/engine/replay/replay.js";
import { randomRuns } from "../../../src/engine/search/random-runs.js";
import { Simulator } from "../../../src/engine/simulate/simulator.js";
import * as L from "../../../src/logic/index.js";
import { automaton, counter, flag, natural, parameter, register, values, vector } from "../../engine/automata.js";
import { distances } from "../../engine/explicit.js";
import { randomAutomaton } from "../../engine/random-automata.js";
import { counter as eventCounter, seedsOf } from "../../support/long-mode.js";

const note = eventCounter("reductions");

const namesOf = ({ states }: Automaton): string[] => states.map(({ variable }) => variable.name);
const [x, y, z, go] = [natural("x"), natural("y"), natural("z"), flag("go")];
const up = (count: L.Term): L.Term => L.ite(go, L.offset(count, 1), count);

describe("reduction", () => {
  it.each(["any", "bits", "codes"] as const)("keeps the distance to each error, and lifts runs (%s)", (style) => {
    let changed = 0;
    for (const seed of seedsOf(80, 0.3)) {
      const [subject, parameters] = [randomAutomaton(seed, style, 2 + (seed % 2)), values({ N: 2 })];
      const { automaton: reduced, lift } = reduce(subject);
      note("automata");
      if (namesOf(reduced).join() !== namesOf(subject).join()) changed++;
      expect(distances(reduced, parameters), `seed ${seed}`).toEqual(distances(subject, parameters));
      for (const [key, run] of randomRuns(new Simulator(reduced, new Random(0)), parameters, [20, 20], () => true)) {
        expect(replay(subject, lift(run)).errors).toContain(key);
      }
    }
    expect(changed).toBeGreaterThan(10);
  });

  it("keeps what the guard reads, unless the cone is for a proof", () => {
    const subject = automaton({
      flags: [go],
      states: [x, y, z].map((count) => counter(count, up(count))),
      guard: L.lt(y, L.int(3)),
      error: L.eq(x, L.int(5)),
    });
    expect(namesOf(coneOfInfluence(subject, ["error"]).automaton)).toEqual(["x", "y"]);
    expect(coneOfInfluence(subject, ["error"], "relaxed").automaton).toMatchObject({
      states: [{ variable: x }],
      guard: L.TRUE,
    });
  });

  it("removes constant and equal registers", () => {
    const states = [counter(x, up(x)), counter(y, L.add(up(y), z)), counter(z, L.sub(x, y))];
    const { automaton: reduced } = reduce(automaton({ flags: [go], states, error: L.eq(y, L.int(5)) }));
    expect(namesOf(reduced)).toEqual(["x"]);
  });

  it("merges two long delay lines stage by stage, but not a third that is fed otherwise", () => {
    const line = (name: string, source: L.Term): Automaton["states"] =>
      Array.from({ length: 1000 }, (_, i) => ({
        variable: flag(`${name}${i}`),
        initial: L.FALSE,
        next: i === 0 ? source : flag(`${name}${i - 1}`),
      }));
    const states = [...line("a", go), ...line("b", go), ...line("c", L.not(go))];
    const error = L.and(flag("a999"), flag("b999"), flag("c999"));
    const names = namesOf(reduce(automaton({ flags: [go], states, error })).automaton);
    expect([names.length, names.some((name) => name.startsWith("b"))]).toEqual([2000, false]);
  });

  it("does not merge registers that may power up differently", () => {
    const states = [x, y].map((variable) => ({ variable, next: up(variable) }));
    expect(namesOf(reduce(automaton({ flags: [go], states, error: L.ne(x, y) })).automaton)).toEqual(["x", "y"]);
  });

  it("decodes Gray codes through a synchroniser, at any width", () => {
    const [width, reset] = [parameter("W"), flag("reset")];
    const states = [
      register(x, L.ite(reset, L.ZERO, L.gray(L.mod(L.offset(L.ungray(x, width), 1), L.pow2(width)), width)), width),
      register(y, L.ite(reset, L.ZERO, x), width),
      register(z, L.ite(go, y, z), width),
    ];
    const { automaton: reduced } = reduce(
      automaton({ parameters: [width], flags: [go, reset], states, error: L.eq(x, z) }),
    );
    const terms = L.subterms([reduced.errors[0].condition, ...reduced.states.map(({ next }) => next)]);
    expect(terms.filter(({ op }) => op.endsWith("gray"))).toEqual([]);
  });

  it("makes flags of single bits", () => {
    const [first, second] = [vector("first", 1), vector("second", 1)];
    const states = [
      register(first, L.ite(go, L.sub(L.ONE, first), first), L.ONE, L.ZERO),
      register(second, first, L.ONE, L.ZERO),
    ];
    const subject = automaton({ flags: [go], states, error: L.lt(first, second) });
    const { automaton: reduced } = reduce(subject);
    expect(reduced.states.map(({ variable }) => variable.sort)).toEqual(["bool", "bool"]);
    expect(distances(reduced, new Map())).toEqual(new Map([["error", 2]]));
  });

  it("splits a shift register into flags, but not a counter", () => {
    const [shift, count, three] = [vector("shift", 3), vector("count", 3), L.int(3)];
    const states = [
      register(shift, L.concat(L.slice(shift, L.ZERO, L.int(2), three), L.indicator(go), L.ONE), three),
      register(count, L.mod(L.offset(count, 1), L.int(8)), three),
    ];
    const error = L.and(L.eq(shift, L.int(5)), L.bitAt(count, L.ONE, three));
    expect(namesOf(reduce(automaton({ flags: [go], states, error })).automaton)).toEqual([
      "shift#0",
      "shift#1",
      "shift#2",
      "count",
    ]);
  });
});
