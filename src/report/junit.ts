import { failureLines, headline, qualifiedName } from "./failure-text.js";
import { programParagraphs } from "./hazard-text.js";
import { element, written, type Attributes, type Element } from "./markup.js";
import type { FailedProperty, PropertyReport, Report } from "./report.js";
import { isAsExpected, needsAttention, outcomeOf, type TaskResult } from "./results.js";
import { scopeFacts, type Fact } from "./scope-text.js";
import { PLAIN } from "./style.js";
import { formatReport } from "./text.js";
import { distinctNames } from "./words.js";

interface TestCase {
  readonly name: string;
  readonly location?: string;
  /** A case without one has passed. */
  readonly mark?: {
    readonly tag: "failure" | "error" | "skipped";
    readonly type: string;
    readonly message: string;
    readonly details: string;
  };
}

/** The case that stands for a task as a whole. */
const WHOLE_TASK = "verdict";

function failureDetails(failure: FailedProperty, report: Report): string {
  const lines = failure.program
    ? programParagraphs({ ...report, properties: [failure] }, PLAIN).flat()
    : failureLines(failure, PLAIN);
  return lines.join("\n");
}

function markOf(property: PropertyReport, report: Report, isExpected: boolean): TestCase["mark"] {
  if (property.verdict === "proved") return undefined;
  const [tag, message, details] =
    property.verdict === "failed"
      ? (["failure", headline(property), failureDetails(property, report)] as const)
      : (["error", `unknown: ${property.reason}`, property.established ?? ""] as const);
  const type = property.verdict;
  return isExpected
    ? { tag: "skipped", type, message: `the task is ${report.verdict}, as expected: ${message}`, details }
    : { tag, type, message, details };
}

/** Says what the cases of the properties leave unsaid, so that no task looks better than its verdict. */
function wholeTaskCases(result: TaskResult & { report: Report }, cases: readonly TestCase[]): TestCase[] {
  const { report, expected = "proved" } = result;
  const { verdict, reason, stopped } = report;
  const isFine = isAsExpected(result);
  if (verdict === "proved" && isFine) return cases.length > 0 ? [] : [{ name: WHOLE_TASK }];
  if (cases.some(({ mark }) => mark?.type === verdict) && (isFine || expected === "proved")) return [];
  const message = [`expected ${expected}, and the verdict is ${verdict}`, reason ?? stopped ?? []].flat().join(": ");
  const tag = isFine ? "skipped" : verdict === "unknown" ? "error" : "failure";
  return [{ name: WHOLE_TASK, mark: { tag, type: verdict, message, details: "" } }];
}

function casesOf(result: TaskResult): TestCase[] {
  if (!("report" in result)) {
    const { problem: type, message: details } = result;
    const tag = needsAttention(result) ? "error" : "skipped";
    return [{ name: WHOLE_TASK, mark: { tag, type, message: details.split("\n")[0], details } }];
  }
  const cases = result.report.properties.map((property) => ({
    name: qualifiedName(property),
    location: property.location,
    mark: markOf(property, result.report, isAsExpected(result)),
  }));
  return [...cases, ...wholeTaskCases(result, cases)];
}

/** Servers keep one case of each name, which could hide a failure. A line number would not last through an edit. */
function distinct(cases: readonly TestCase[]): TestCase[] {
  const names = distinctNames(
    cases.map(({ name }) => name),
    (name, copy) => `${name} (${copy})`,
  );
  return cases.map((testCase, i) => ({ ...testCase, name: names[i] }));
}

function factsOf(result: TaskResult): Fact[] {
  const { top, scope, safeWhen }: Partial<Report> = "report" in result ? result.report : {};
  const facts: Fact[] = [
    ["verdict", outcomeOf(result)],
    ["expected", result.expected ?? ""],
    ["cached", result.cached ? "true" : ""],
    ["top", top ?? ""],
    ["scope", scope?.text ?? ""],
    ...(scope ? scopeFacts(scope) : []),
    ["safeWhen", safeWhen ?? ""],
  ];
  return facts.filter(([, text]) => text);
}

const oneALine = (children: readonly Element[], depth: number): (string | Element)[] => [
  ...children.flatMap((child) => [`\n${"  ".repeat(depth + 1)}`, child]),
  `\n${"  ".repeat(depth)}`,
];

function caseElement({ name, location = "", mark }: TestCase, classname: string): Element {
  const [, file, line] = /^(.+):(\d+)$/s.exec(location) ?? [];
  const type = mark?.tag === "skipped" ? undefined : mark?.type;
  const outcome = mark && element(mark.tag, { message: mark.message, type }, mark.details);
  return element("testcase", { name, classname, file, line }, outcome);
}

function totals(cases: readonly TestCase[], results: readonly TaskResult[]): Attributes {
  const count = (tag: string): number => cases.filter(({ mark }) => mark?.tag === tag).length;
  const seconds = results.reduce((sum, each) => sum + ("report" in each && !each.cached ? each.report.seconds : 0), 0);
  const [failures, errors, skipped] = ["failure", "error", "skipped"].map(count);
  return { tests: cases.length, failures, errors, skipped, time: seconds.toFixed(3) };
}

function suiteElement(result: TaskResult, cases: readonly TestCase[]): Element {
  const properties = factsOf(result).map(([name, value]) => element("property", { name, value }));
  const children = [
    element("properties", {}, oneALine(properties, 2)),
    ...cases.map((testCase) => caseElement(testCase, result.name)),
    element("system-out", {}, "report" in result ? formatReport(result.report) : result.message),
  ];
  return element("testsuite", { name: result.name, ...totals(cases, [result]) }, oneALine(children, 1));
}

/** The results as JUnit XML: a test suite for each task, and a test case for each property. */
export function formatJunit(results: readonly TaskResult[]): string {
  const cases = results.map((result) => distinct(casesOf(result)));
  const suites = results.map((result, i) => suiteElement(result, cases[i]));
  const root = element("testsuites", { name: "genproof", ...totals(cases.flat(), results) }, oneALine(suites, 0));
  return `<?xml version="1.0" encoding="UTF-8"?>\n${written(root)}\n`;
}
