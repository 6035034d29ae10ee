import { expect, it } from "vitest";
import { fitCapacity } from "../../../src/verify/fifo/capacity.js";
import type { Trial } from "../../../src/verify/fifo/trial.js";

const roundedUp = (depth: number): number => 2 ** Math.ceil(Math.log2(depth));

function fitted(capacityAt: (depth: number) => number): string | undefined {
  const trials = [4, 5, 8, 3].map((depth): Trial => {
    const numbers = new Map(Object.entries({ WIDTH: 4n, DEPTH: BigInt(depth), CELLS: BigInt(roundedUp(depth)) }));
    return { settings: [], numbers, wiring: { handshakes: [] }, capacity: capacityAt(depth), wrongWords: [], lags: {} };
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
