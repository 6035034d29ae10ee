import { expect, test } from "vitest";
import { Random } from "../../../src/engine/random.js";
import * as L from "../../../src/logic/index.js";
import { assuming, entails } from "../../../src/psg/pipeline/entailment.js";
import { loadingOf } from "../../../src/psg/pipeline/loading.js";

const FLAGS = ["a", "b", "c"].map((name) => L.variable(name, "bool"));
const CODE = L.variable("code", "int");
const ATOMS = [...FLAGS, ...[0, 1].map((value) => L.eq(CODE, L.int(value)))];
const VALUATIONS = Array.from({ length: 24 }, (_, bits) =>
  L.evaluator(new Map([...FLAGS, CODE].map(({ name }, i) => [name, BigInt(i < 3 ? (bits >> i) & 1 : bits >> 3)]))),
);

function condition(random: Random, depth: number): L.Term {
  if (depth === 0) return random.pick(ATOMS);
  const [p, q, r] = [0, 1, 2].map(() => condition(random, depth - 1));
  return random.pick([L.and(p, q), L.or(p, q, r), L.not(p), L.xor(p, q), L.ite(p, q, r)]);
}

const PAIRS = Array.from({ length: 300 }, (_, seed) => new Random(seed)).map((r) => [condition(r, 2), condition(r, 3)]);

test("entailment agrees with a truth table", () => {
  for (const [premise, claim] of PAIRS) {
    expect(entails(premise, claim)).toBe(VALUATIONS.every((value) => value(premise) <= value(claim)));
  }
});

test("a term that is simplified by a premise keeps its value under it", () => {
  for (const [premise, term] of PAIRS) {
    const simpler = assuming(premise)(term);
    for (const value of VALUATIONS) if (value(premise) === 1n) expect(value(simpler)).toBe(value(term));
  }
});

test("a gate is decided by some of its inputs", () => {
  const [a, b, c] = FLAGS;
  expect(assuming(L.not(L.and(a, b)))(L.or(L.not(a), L.not(b), c))).toBe(L.TRUE);
});

test("a flag keeps its value where it holds, and takes its data elsewhere", () => {
  const [old] = FLAGS;
  for (const [, next] of PAIRS) {
    const { holds, data = old } = loadingOf(next, old);
    for (const value of VALUATIONS) expect(value(next)).toBe(value(L.ite(holds, old, data)));
  }
});
