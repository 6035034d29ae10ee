import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { formatReport, hazards, type FailedProperty, type HazardsOptions, type Report } from "../../../src/index.js";
import { ROLES, smallCore, type Variant } from "../../psg/replay/small-core.js";
import { genproof } from "../../support/cli.js";
import { inProject, scratchFolder } from "../../support/scratch.js";

const run = (variant: Variant, options: Partial<HazardsOptions> = {}): Promise<Report> =>
  hazards({ files: [smallCore(variant)], ...ROLES, out: false, timeout: 100, ...options });

const failuresOf = ({ properties }: Report): FailedProperty[] => properties.filter((p) => p.verdict === "failed");

test("a right core is proved, with its stages and the properties that --error adds", async () => {
  const report = await run({}, { error: ["stall and not wen"] });
  expect(report).toMatchObject({ verdict: "proved", stages: { pc: 1, ir: 2, wen: 3 } });
  expect(new Set(report.properties.map(({ kind }) => kind))).toEqual(new Set(["consistency", "hazard", "error"]));
  expect(formatReport(report)).toContain("write after write");
});

test("a failure has the smallest generics, a program, the stale value, the path and a waveform", async () => {
  const variant = { generics: "SAFE : boolean; N : positive", stall: "wen and rd = rs and (SAFE or N < 5)" };
  const report = await run(variant, { out: scratchFolder(), draw: true });
  const [failure, ...others] = failuresOf(report);
  expect(others).toEqual([]);
  expect(failure).toMatchObject({ storage: "rf", generics: { SAFE: false, N: 5 }, stale: { reader: 1, stage: 2 } });
  expect(failure.program?.diagram.map(({ stages }) => stages.join())).toEqual(["1,2,3", "1,2,3"]);
  expect(failure.path?.steps.map(({ name }) => name)).toContain("value");
  expect(readFileSync(failure.vcd ?? "", "utf8")).toMatch(/\$var wire 16 \S+ ir \$end/);
  expect(report.drawing).toContain("digraph");
  expect(formatReport(report)).toMatch(/goes wrong with SAFE = false, N = 5.*ends as.*the right value is/s);
});

test("a fault that needs one exact word is found through the solver", async () => {
  const report = await run({ stall: `wen and rd = rs and (ir xor (ir(7 downto 0) & x"00")) /= x"A7B9"` });
  expect(failuresOf(report).map(({ program }) => program?.words[1].word)).toEqual(['x"1EB9"']);
});

test("generics at which the core cannot be elaborated are a failure", async () => {
  const report = await run({ generics: "N : natural range 0 to 1", declarations: "constant STEP : positive := N;" });
  expect(failuresOf(report)).toMatchObject([{ kind: "elaboration", generics: { N: 0 } }]);
});

test("nothing is proved of a core in which no program can write", async () => {
  const report = await run({}, { assume: ["instr(15 downto 12) = 0"] });
  expect(report.verdict).toBe("unknown");
  expect(report.properties.filter(({ verdict }) => verdict !== "unknown")).toEqual([]);
});

test("a failure is in doubt where an assumption has no monitor", async () => {
  const text = "vunit fair (small) { default clock is rising_edge(clk); calm : assume always eventually! ready; }";
  const report = await run({}, { files: [smallCore({ stall: "false" }), { path: "fair.psl", text }] });
  expect(report.verdict).toBe("unknown");
  expect(formatReport(report)).toMatch(
    /calm may rule out.*calm is not assumed|calm is not assumed.*calm may rule out/s,
  );
});

test("an unknown --pc is bad input", async () => {
  const args = ["hazards", inProject("examples/core.vhd"), "--pc", "ip", "--arch", "regs", "--fetch", "instr"];
  const { status, stderr } = await genproof(args);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/--pc.*\bip\b/)]);
});
