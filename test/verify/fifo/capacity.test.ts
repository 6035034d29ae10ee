import { expect, it } from "vitest";
import { fitCapacity } from "../../../src/verify/fifo/capacity.js";
import type { Trial } from "../../../src/verify/fifo/trial.js";

const BLANK = { settings: [], wiring: { handshakes: [] }, wrongWords: [], lags: {} };

const roundedUp = (depth: number): number => 2 ** Math.ceil(Math.log2(depth));

function fitted(capacityAt: (depth: number) => number): string | undefined {
  const trials = [4, 5, 8, 3].map((depth): Trial => {
    const numbers = new Map(Object.entries({ WIDTH: 4n, DEPTH: BigInt(depth), CELLS: BigInt(roundedUp(depth)) }));
    return { ...BLANK, numbers, capacity: capacityAt(depth) };
  });
  return fitCapacity(trials, ["WIDTH", "DEPTH"], ["CELLS"]);
}

it("fits the simplest formula", () => {
  expect([(depth: number) => 2 ** depth + 1, () => 4, roundedUp].map(fitted)).toEqual(["2 ** DEPTH + 1", "4", "CELLS"]);
});

it("takes one size that differs for a fault", () => {
  expect(fitted((depth) => (depth === 5 ? 4 : depth))).toBe("DEPTH");
});

it("gives none where nothing fits", () => {
  expect(fitted((depth) => 3 * depth)).toBeUndefined();
});

it("counts the words that a boolean generic adds", () => {
  const trials = [
    [4, 1],
    [5, 1],
    [8, 1],
    [4, 0],
  ].map(([depth, registered]): Trial => {
    const settings = [
      { name: "DEPTH", value: BigInt(depth), format: { kind: "integer" } },
      { name: "REGISTERED", value: BigInt(registered), format: { kind: "boolean" } },
    ] as const;
    return { ...BLANK, settings, numbers: new Map([["DEPTH", BigInt(depth)]]), capacity: depth + 1 + 2 * registered };
  });
  expect(fitCapacity(trials, ["DEPTH"], [])).toBe("DEPTH + 1 + 2 * boolean'pos(REGISTERED)");
});
