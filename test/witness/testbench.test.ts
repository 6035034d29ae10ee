import { readFileSync, statSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { describe, expect, test } from "vitest";
import { check, type DesignOptions, type FailedProperty } from "../../src/index.js";
import { unitOf, type Parts } from "../support/inline.js";
import { inProject, scratchFolder } from "../support/scratch.js";
import { lacksGhdl, runTestbench } from "../support/testbench.js";

type Written = FailedProperty & { readonly testbench: string; readonly vcd: string };

const core = (name: string): string[] => [inProject(`test/designs/core/${name}.vhd`)];

function saved(parts: Parts): string[] {
  const path = join(scratchFolder(), "unit's file.vhd");
  writeFileSync(path, unitOf(parts));
  return [path];
}

async function failures(options: DesignOptions): Promise<Written[]> {
  const report = await check({ out: scratchFolder(), region: false, timeout: 100, ...options });
  expect(report.verdict).toBe("failed");
  return report.properties.filter((property) => property.verdict === "failed") as Written[];
}

const promisedTime = ({ testbench }: Written): number =>
  Number(/, at (\d+) ns\./.exec(readFileSync(testbench, "utf8"))?.[1]);

/** The times, in nanoseconds, at which GHDL reports the failure's line. */
function reportedTimes({ testbench, location }: Written): number[] {
  const reports = runTestbench(testbench)
    .split("\n")
    .filter((line) => line.includes(`${basename(location)}:`));
  const scale: Record<string, number> = { ns: 1, us: 1e3, ms: 1e6 };
  return reports.flatMap((line) => {
    const [, count, unit] = /:@(\d+)(\w+):/.exec(line) ?? [];
    return count ? Number(count) * scale[unit] : [];
  });
}

describe.skipIf(lacksGhdl)("a test bench fails in GHDL at the same place and time", () => {
  test.each<[string, () => DesignOptions]>([
    ["one clock", () => ({ files: core("stack_control") })],
    ["several properties", () => ({ files: core("last_assignment") })],
    ["an asynchronous reset", () => ({ files: core("reset_priority") })],
    ["latches", () => ({ files: core("latch_chain") })],
    ["a reset and boolean generics", () => ({ files: core("irq_output"), reset: "rst = '1'" })],
    ["a million cycles", () => ({ files: core("stopwatch") })],
    [
      "records, arrays, enumerations, an unconstrained port and a library",
      () => ({
        files: [
          inProject("test/designs/witness/accumulator.vhd"),
          `buses=${inProject("test/designs/witness/bus_pkg.vhd")}`,
        ],
        generics: { style: "adding" },
      }),
    ],
    [
      "ports of unusual types",
      () => ({
        files: [inProject("test/designs/witness/assorted_ports.vhd")],
        generics: { DELAY: "5ns", RATIO: 2, CODE: "0101" },
      }),
    ],
    [
      "both edges of a clock",
      () => ({
        files: saved({
          declarations: "signal up, down : natural := 0;",
          clocked: "up <= up + 1;",
          body: "down <= down + 1 when falling_edge(clk);\nassert up + down < 301;",
        }),
      }),
    ],
    [
      "an assertion at a clock edge",
      () => ({
        files: saved({ declarations: "signal n : natural := 0;", clocked: "n <= n + 1; assert n < 3 or go = '0';" }),
      }),
    ],
  ])("%s", async (_, options) => {
    for (const failure of await failures(options())) {
      const reported = failure.kind === "assert" ? reportedTimes(failure) : [promisedTime(failure)];
      // A stable state begins with the edge before it, if the inputs that follow do not matter.
      expect(
        reported.some((time) => [0, 5].includes(promisedTime(failure) - time)),
        runTestbench(failure.testbench),
      ).toBe(true);
    }
  });

  test("a range check", async () => {
    const [{ testbench, location }] = await failures({ files: core("phase_integer") });
    expect(runTestbench(testbench)).toMatch(new RegExp(`bound check failure at .*${basename(location)}`));
  });

  test("an --error condition over two clock domains", async () => {
    const error = ["full = '1' and empty = '1'"];
    const [{ testbench }] = await failures({ files: [inProject("examples/dual_clock_fifo.vhd")], error });
    expect(runTestbench(testbench)).toContain(`(report failure): --error holds: ${error[0]}`);
  });

  test("an --error condition on an inner signal is left to the waveform", async () => {
    const [{ testbench, notes }] = await failures({
      files: [inProject("examples/stack.vhd")],
      reset: "rst",
      error: ["level = 2"],
    });
    expect(notes).toEqual([expect.stringContaining("cannot check this condition")]);
    expect(runTestbench(testbench)).not.toMatch(/error:|failure/);
  });
});

test("a failure ten billion cycles deep has small files, which say what they leave out", async () => {
  const [failure] = await failures({
    files: saved({
      declarations: "signal n : unsigned(39 downto 0) := (others => '0');",
      clocked: "if go = '1' then n <= n + 1; end if;",
      body: 'assert n /= x"02540BE400";',
    }),
  });
  expect(failure.steps).toBe(1e10);
  expect(failure.trace?.rows).toContainEqual({ folded: "go for 10,000,000,000 cycles in all" });
  expect(statSync(failure.vcd).size).toBeLessThan(1e6);
  expect(readFileSync(failure.vcd, "utf8")).toMatch(/steps in the middle of the run are left out/);
  expect(readFileSync(failure.testbench, "utf8")).toMatch(/in 1 to 10 loop\s+for \w+ in 1 to 1000000000 loop/);
});
