import { describe, expect, it } from "vitest";
import { smallParameters } from "../../../src/engine/parameters/enumerate.js";
import { Sizes } from "../../../src/engine/parameters/sizes.js";
import { Random } from "../../../src/engine/random.js";
import * as L from "../../../src/logic/index.js";
import { parameter, wrappingLevel } from "../automata.js";

const [a, b] = [parameter("A"), parameter("B")];

function first(count: number, parameters: L.Term[], legal: L.Term): string[] {
  const found: string[] = [];
  for (const values of smallParameters(parameters, legal)) if (found.push([...values.values()].join()) === count) break;
  return found;
}

describe("small parameters", () => {
  it("come by the sum of their magnitudes", () => {
    expect(first(4, [a, b], L.lt(a, b))).toEqual([
      "1,2",
      "1,3",
      expect.stringMatching(/1,4|2,3/),
      expect.stringMatching(/1,4|2,3/),
    ]);
    expect(first(5, [L.variable("I", "int")], L.TRUE).map((text) => Math.abs(Number(text)))).toEqual([0, 1, 1, 2, 2]);
  });

  it("may be sparse or far from zero", () => {
    expect(first(6, [a], L.eq(L.pow2(L.bitlen(L.offset(a, -1))), a))).toEqual(["1", "2", "4", "8", "16", "32"]);
    expect(first(1, [a, b], L.eq(a, L.offset(L.scale(3n, b), 77_777)))).toEqual(["77780,1"]);
  });

  it("tell having none left from giving up", () => {
    expect(smallParameters([a], L.and(L.lt(a, L.int(9)), L.eq(L.mod(a, L.int(10)), L.ZERO))).next()).toEqual({
      done: true,
      value: true,
    });
    expect(smallParameters([a, b], L.and(L.lt(a, b), L.eq(L.div(b, a), L.ZERO))).next()).toEqual({
      done: true,
      value: false,
    });
  });

  it("include the neighbours of an automaton's constants", () => {
    const sizes = new Sizes(wrappingLevel(10), [], new Random(0));
    const drawn = Array.from({ length: 200 }, () => sizes.boundary()?.get("DEPTH"));
    expect(drawn).toEqual(expect.arrayContaining([1023n, 1024n, 1025n]));
  });
});
