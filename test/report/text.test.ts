import { expect, test } from "vitest";
import { COLOURED, formatReport, type PropertyReport, type Report } from "../../src/index.js";

const implicit = (kind: "range" | "index"): PropertyReport => ({
  name: `${kind} of level`,
  kind,
  implicit: true,
  location: "stack.vhd:20",
  verdict: "proved",
});

const REPORT: Report = {
  verdict: "failed",
  top: "stack",
  scope: {
    text: "for all DEPTH >= 1",
    fixed: [
      { name: "WIDTH", value: "8", defaulted: false },
      { name: "STYLE", value: '"auto"', defaulted: true },
    ],
    assumptions: [{ text: "DEPTH < 4096", location: "--assume" }],
  },
  properties: [
    { name: "no_overflow", kind: "assert", location: "stack.vhd:41", verdict: "proved" },
    implicit("range"),
    implicit("index"),
    { name: "fair", instance: "ram", kind: "psl", location: "ram.vhd:9", verdict: "unknown", reason: "not checked" },
    {
      name: "full_flag",
      kind: "assert",
      location: "stack.vhd:42",
      source: "full_flag : assert level < 1024;",
      message: "too \x1b[2Jfull",
      verdict: "failed",
      generics: { DEPTH: 1024 },
      genericsText: "DEPTH = 1024",
      steps: 1024,
      vcd: "out/full.vcd",
      notes: [],
      trace: {
        unit: "cycle",
        signals: ["push", "level"],
        rows: [
          { cycle: "0", values: ["1", "0"] },
          { folded: "push for 1,024 cycles" },
          { cycle: "1,024", values: ["0", "1024"] },
        ],
      },
    },
  ],
  covers: [{ name: "fills", location: "stack.vhd:43", status: "reached" }],
  warnings: [],
  seconds: 1.26,
};

test("the text has the scope, a line for each property, and the failure", () => {
  expect(formatReport(REPORT)).toBe(`stack, for all DEPTH >= 1
  pinned:   WIDTH = 8
  defaults: STYLE = "auto"
  assuming: DEPTH < 4096 (--assume)

  proved   no_overflow  stack.vhd:41
  unknown  fair in ram  ram.vhd:9
             not checked
  FAILED   full_flag    stack.vhd:42  with DEPTH = 1024
  proved   2 range and index checks
  cover    fills        stack.vhd:43  can occur

full_flag fails with DEPTH = 1024, after 1,024 cycles
  stack.vhd:42: full_flag : assert level < 1024;
  too  [2Jfull

  cycle  push  level
  0      1     0
  ... push for 1,024 cycles
  1,024  0     1024   <- fails

  waveform:   out/full.vcd

FAILED: 1 failed, 1 unknown, 3 proved (1.3 s)
`);
});

test("colour changes nothing else", () => {
  const coloured = formatReport(REPORT, COLOURED);
  expect(coloured).toContain("\x1b[32mproved");
  expect(coloured.replace(/\p{Cc}\[[\d;]+m/gu, "")).toBe(formatReport(REPORT));
});

test("a check that was stopped early says so", () => {
  const stopped: Report = {
    verdict: "unknown",
    properties: [],
    covers: [],
    warnings: [],
    stopped: "timeout",
    seconds: 60,
  };
  expect(formatReport(stopped)).toMatch(/^UNKNOWN: nothing was decided \(60\.0 s\)\n.*--timeout/);
});
