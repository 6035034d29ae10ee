import { beforeAll, expect, test } from "vitest";
import { decideAbstractly } from "../../../src/engine/pdr/index.js";
import * as L from "../../../src/logic/index.js";
import { loadZ3 } from "../../../src/smt/index.js";
import { automaton, flag, register, vector } from "../automata.js";
import { distances } from "../explicit.js";
import { randomAutomaton, SIZE } from "../random-automata.js";
import { counter, seedsOf } from "../../support/long-mode.js";

const count = counter("pdr");

beforeAll(loadZ3);

const kindsOf = (...args: Parameters<typeof automaton>): string[] =>
  [...decideAbstractly(automaton(...args), Infinity).values()].map(({ kind }) => kind);

test("proves no error that explicit search reaches", () => {
  const found = seedsOf(24, 0.3).flatMap((seed) => {
    const random = randomAutomaton(seed, seed % 2 === 0 ? "any" : "bits");
    const reached = [1n, 2n, 3n].flatMap((size) => [...distances(random, new Map([[SIZE.name, size]])).keys()]);
    return [...decideAbstractly(random, Date.now() + 500)].map(
      ([key, { kind }]) => `${kind}, ${reached.includes(key) ? "reachable" : "unreachable"}`,
    );
  });
  count(...found);
  expect(found).not.toContain("proved, reachable");
  expect(found).toEqual(expect.arrayContaining(["proved, unreachable", "alarm, reachable"]));
});

test("knows the fields of a word that was put together", () => {
  const [word, high, low, kept] = [vector("word", 32), vector("high", 16), vector("low", 16), vector("kept", 16)];
  const [half, whole, started] = [L.int(16), L.int(32), flag("started")];
  const states = [
    { variable: started, initial: L.FALSE, next: L.TRUE },
    register(word, L.concat(high, low, half), whole),
    register(kept, high, half),
    register(high, low, half),
    register(low, high, half),
  ];
  const errors = [half, L.ZERO].map((from, key) => ({
    key: `${key}`,
    condition: L.and(started, L.ne(L.slice(word, from, half, whole), kept)),
  }));
  expect(kindsOf({ states, errors })).toEqual(["proved", "alarm"]);
});

test("turns to arithmetic where equality is not enough", () => {
  const [up, down] = [vector("up", 3), vector("down", 3)];
  const goes = L.lt(up, L.int(5));
  const states = [
    register(up, L.ite(goes, L.offset(up, 1), up), L.int(3), L.ZERO),
    register(down, L.ite(L.and(goes, L.gt(down, L.ZERO)), L.offset(down, -1), down), L.int(3), L.int(7)),
  ];
  const errors = [1, 2].map((value) => ({ key: `${value}`, condition: L.eq(down, L.int(value)) }));
  expect(kindsOf({ states, errors })).toEqual(["proved", "alarm"]);
});
