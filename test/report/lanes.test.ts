import { expect, test } from "vitest";
import { columnsOf, lanesOf } from "../../src/report/html/lanes.js";
import type { TraceTable } from "../../src/report/report.js";

/** The lanes of one signal. `undefined` is a gap. */
function lanes(cells: readonly (string | undefined)[], rest: Partial<TraceTable> = {}): object {
  const rows = cells.map((cell, i) => (cell === undefined ? { folded: "gap" } : { cycle: `${i}`, values: [cell] }));
  const trace: TraceTable = { unit: "step", signals: ["s"], rows, ...rest };
  return Object.fromEntries(lanesOf(trace, columnsOf(trace)));
}

test.each([
  [["0", "1", "1", undefined, "1"], "l.h...x.h."],
  [["false", "true"], "l.h."],
  [["rise", "fall", "0"], "l.h.l."],
  [["rise", "rise", "0"], "l.hlhl"],
  [["0", "rise"], "l...h"],
])("a bit with the cells %j has its edges at the ends of the columns", (cells, wave) => {
  expect(lanes(cells, { bits: ["s"] })).toMatchObject({ s: { wave } });
});

test("the only clock has its active edge between the columns", () => {
  expect(lanes(["0", "0"], { clock: { name: "clk", edge: "rise" } })).toMatchObject({ clk: { wave: "hlhl" } });
  expect(lanes(["0", "0"], { clock: { name: "clk", edge: "fall" } })).toMatchObject({ clk: { wave: "lhlh" } });
});

test("a bus has a label for each value, wide enough for it, even if it is only ever 0 or 1", () => {
  expect(lanes(["0", "0", undefined, "0", "waiting", ""])).toEqual({
    s: { wave: "=...x.=.=...x.", labels: ["0", "0", "waiting"] },
  });
});
