import fc from "fast-check";
import { expect, test } from "vitest";
import { formatJunit } from "../../src/report/junit.js";
import type { Report, Verdict } from "../../src/report/report.js";
import { parseXml, testCasesOf } from "../support/xml.js";
import { FAILED, PROVED, reportOf, reportSaying, UNKNOWN } from "./results.js";

const MIXED = reportOf("failed", [PROVED, FAILED, UNKNOWN], { safeWhen: "DEPTH < 1024" });

test.each<[string, Report, Verdict | undefined, string[]]>([
  ["each verdict", MIXED, undefined, ["fits: passed", "full_flag: failure", "fair: error"]],
  ["an expected failure", MIXED, "failed", ["fits: passed", "full_flag: skipped", "fair: skipped"]],
  ["an expected unknown", reportOf("unknown", [UNKNOWN]), "unknown", ["fair: skipped"]],
  ["an interrupted one", reportOf("unknown", [], { stopped: "interrupt" }), "unknown", ["verdict: error"]],
  ["a failure that is gone", reportOf("proved", [PROVED]), "failed", ["fits: passed", "verdict: failure"]],
  ["unknown as a whole", reportOf("unknown", [PROVED], { reason: "?" }), undefined, ["fits: passed", "verdict: error"]],
  ["no property", reportOf("proved", []), undefined, ["verdict: passed"]],
  ["equal names", reportOf("proved", [PROVED, PROVED]), undefined, ["fits: passed", "fits (2): passed"]],
])("the test cases for %s", (_, report, expected, cases) => {
  expect(testCasesOf(formatJunit([{ name: "task", report, expected }]))).toEqual(cases);
});

test("a task with no report is an error, unless it merely has nothing to check", () => {
  const xml = formatJunit([
    { name: "a", problem: "error", message: "crashed" },
    { name: "b", problem: "unsupported", message: "access types" },
    { name: "c", problem: "nothing", message: "no property" },
    { name: "d", problem: "nothing", message: "no property", expected: "failed" },
  ]);
  expect(testCasesOf(xml)).toEqual(["verdict: error", "verdict: error", "verdict: skipped", "verdict: error"]);
});

test("it has the totals, the places, the scope and the run", () => {
  const elements = parseXml(
    formatJunit([
      { name: "a", report: MIXED },
      { name: "b", report: MIXED, expected: "failed", cached: true },
    ]),
  );
  const attributes = elements.map((element) => element.attributes);
  expect(attributes[0]).toMatchObject({ tests: "6", failures: "1", errors: "1", skipped: "2", time: "1.500" });
  expect(attributes).toContainEqual({ name: "full_flag", classname: "a", file: "stack.vhd", line: "42" });
  expect(attributes).toContainEqual({ name: "fair", classname: "a" });
  expect(attributes).toContainEqual({ name: "scope", value: "for all DEPTH >= 1" });
  expect(attributes).toContainEqual({ name: "assuming", value: "DEPTH < 4096" });
  expect(attributes).toContainEqual({ name: "safeWhen", value: "DEPTH < 1024" });
  expect(elements.find(({ tag }) => tag === "failure")?.text).toMatch(/1,024 +0 +1024 +<- fails/);
  expect(elements.find(({ tag }) => tag === "error")?.text).toBe("proved for DEPTH <= 8");
});

test("a user's text comes back as it was, but for what XML cannot hold", () => {
  const [, suite] = parseXml(formatJunit([{ name: `]]><a b="&amp;">\n\t😀\0\x1b\ud800\uffff`, report: MIXED }]));
  expect(suite.attributes.name).toBe(`]]><a b="&amp;">\n\t😀${"\ufffd".repeat(4)}`);
});

test("any text leaves it well-formed", () => {
  const codeUnit = fc.integer({ min: 0, max: 0xffff }).map((code) => String.fromCharCode(code));
  const unit = fc.oneof(codeUnit, fc.constantFrom("]]>", "<!--", "&", '"', "\0", "\r", "\udc00", "\ud800", "\ufffe"));
  const isWellFormed = (text: string): void => {
    const xml = formatJunit([
      { name: text, report: reportSaying(text) },
      { name: text, problem: "error", message: text },
    ]);
    expect(testCasesOf(xml)).toHaveLength(3);
  };
  fc.assert(fc.property(fc.string({ unit }), isWellFormed), { seed: 1, numRuns: 100 });
});
