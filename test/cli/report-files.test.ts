import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { prepareReportFiles } from "../../src/cli/report-files.js";
import { genproof } from "../support/cli.js";
import { checkUnit, unitOf } from "../support/inline.js";
import { scratchFolder } from "../support/scratch.js";
import { testCasesOf } from "../support/xml.js";

test.each([
  ["a failure", "low : assert go = '0';", [], 1, "low: failure"],
  ["a timeout", "low : assert go = '0';", ["--timeout", "0.001"], 3, "verdict: error"],
  ["bad input", "low : assert", [], 2, "verdict: error"],
])("both files are written after %s", async (_, body, options, status, testCase) => {
  const folder = scratchFolder();
  writeFileSync(join(folder, "unit.vhd"), unitOf({ body }));
  const args = ["check", "unit.vhd", "--junit", "new/a.xml", "--html", "new/a.html", ...options];
  expect(await genproof(args, folder)).toMatchObject({ status });
  expect(readdirSync(join(folder, "new")).sort()).toEqual(["a.html", "a.xml"]);
  expect(testCasesOf(readFileSync(join(folder, "new/a.xml"), "utf8"))).toEqual([testCase]);
  expect(readFileSync(join(folder, "new/a.html"), "utf8")).toMatch(/<title>check.*<\/html>\n$/s);
});

test("a path that cannot be written is refused before the design is read", async () => {
  const { status, stderr } = await genproof(["solve", "missing.nts", "--html", "."]);
  expect([status, stderr]).toEqual([2, "genproof: error: cannot write .: it is a folder\n"]);
});

test("trying the paths changes no file", () => {
  const folder = scratchFolder();
  const old = join(folder, "old.xml");
  writeFileSync(old, "old");
  prepareReportFiles({ junit: old, html: join(folder, "new.html") });
  expect(() => prepareReportFiles({ html: join(old, "a.html") })).toThrow("not a directory");
  expect(() => prepareReportFiles({ junit: old, html: old })).toThrow("the same file");
  expect(() => prepareReportFiles({ junit: "" })).toThrow("--junit needs a file name");
  expect([readdirSync(folder), readFileSync(old, "utf8")]).toEqual([["old.xml"], "old"]);
});

test.each(["rising", "falling"])("a failure tells the page its lines, its bits and its %s edge", async (edge) => {
  const { properties } = await checkUnit({
    declarations: "signal count : natural range 0 to 1 := 0;",
    body: `process (clk) begin if ${edge}_edge(clk) and go = '1' then count <= 1; end if; end process;\nassert count = 0;`,
  });
  expect(properties.find(({ verdict }) => verdict === "failed")).toMatchObject({
    location: "unit.vhd:13",
    excerpt: { firstLine: 10, lines: ["begin", "", expect.any(String), "assert count = 0;", "end architecture;"] },
    trace: {
      signals: ["go", "count"],
      bits: ["go"],
      clock: { name: "clk", edge: edge === "rising" ? "rise" : "fall" },
    },
  });
});
