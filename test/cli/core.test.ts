import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import type { Report } from "../../src/index.js";
import { genproof } from "../support/cli.js";
import { inProject, scratchFolder } from "../support/scratch.js";

interface KnownAnswer {
  readonly name: string;
  readonly args: string[];
  readonly expect: keyof typeof STATUS;
  readonly properties?: Record<string, string>;
  /** A JavaScript condition that the generics of every failure must meet. */
  readonly generics?: string;
  readonly message?: string;
}

const STATUS = { proved: 0, failed: 1, error: 2 };
const FOLDER = inProject("test/designs/core");
const cases: KnownAnswer[] = JSON.parse(readFileSync(`${FOLDER}/cases.json`, "utf8"));

describe("designs with known answers", () => {
  test.each(cases)("$name", async ({ args, expect: verdict, properties = {}, generics = "true", message = "" }) => {
    const options = ["--json", "--timeout", "100", "--out", scratchFolder()];
    const { status, stdout, stderr } = await genproof([...args, ...options], FOLDER);
    expect(status, stderr).toBe(STATUS[verdict]);
    if (verdict === "error") {
      expect(stderr).toMatch(new RegExp(message, "is"));
      expect(stdout).toBe("");
      return;
    }
    const report: Report = JSON.parse(stdout);
    expect(report.verdict).toBe(verdict);
    expect(Object.fromEntries(report.properties.map((p) => [p.name.toLowerCase(), p.verdict]))).toMatchObject(
      properties,
    );
    for (const failure of report.properties.filter((property) => property.verdict === "failed")) {
      const holds = new Function(...Object.keys(failure.generics), `return ${generics}`);
      expect(holds(...Object.values(failure.generics)), failure.genericsText).toBe(true);
    }
  });
});
