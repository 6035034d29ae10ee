import { readFileSync } from "node:fs";
import { expect } from "vitest";
import type { Report } from "../../src/index.js";
import { genproof } from "./cli.js";
import { scratchFolder } from "./scratch.js";

const STATUS = { proved: 0, failed: 1, error: 2 };

/** An entry of a `cases.json`. */
export interface KnownAnswer {
  readonly name: string;
  readonly args: string[];
  readonly expect: keyof typeof STATUS;
  readonly properties?: Record<string, string>;
  /** A JavaScript condition, over the generics in upper case, that every failure must meet. */
  readonly generics?: string;
  readonly message?: string;
}

export const knownAnswersIn = (folder: string): KnownAnswer[] =>
  JSON.parse(readFileSync(`${folder}/cases.json`, "utf8"));

export async function expectAnswer(folder: string, known: KnownAnswer): Promise<void> {
  const { args, expect: verdict, properties = {}, generics = "true", message = "" } = known;
  const options = ["--json", "--no-region", "--timeout", "100", "--out", scratchFolder()];
  const { status, stdout, stderr } = await genproof([...args, ...options], folder);
  expect(status, stderr).toBe(STATUS[verdict]);
  if (verdict === "error") {
    expect(stderr).toMatch(new RegExp(message, "is"));
    expect(stdout).toBe("");
    return;
  }
  const report: Report = JSON.parse(stdout);
  expect(report.verdict).toBe(verdict);
  expect(Object.fromEntries(report.properties.map((p) => [p.name.toLowerCase(), p.verdict]))).toMatchObject(properties);
  for (const failure of report.properties.filter((property) => property.verdict === "failed")) {
    const holds = new Function(
      ...Object.keys(failure.generics).map((name) => name.toUpperCase()),
      `return ${generics}`,
    );
    expect(holds(...Object.values(failure.generics)), failure.genericsText).toBe(true);
  }
}
