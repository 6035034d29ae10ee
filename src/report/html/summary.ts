import { headline } from "../failure-text.js";
import { element, type Content, type Element } from "../markup.js";
import type { Report } from "../report.js";
import { needsAttention, outcomeOf, type TaskResult } from "../results.js";
import { scopeFacts } from "../scope-text.js";
import { counted, distinctNames, shortened } from "../words.js";
import { badge, code, faint, line, link, row, table, wordFor, type Outcome } from "./parts.js";
import { duration, expectation, filterClasses } from "./task.js";

export const OUTCOMES: readonly Outcome[] = ["failed", "error", "unknown", "unsupported", "proved", "nothing"];

const MAX_FINDING_LENGTH = 160;

export interface Entry {
  readonly result: TaskResult;
  readonly id: string;
}

/** What needs attention comes first. An anchor is made of the name, so that a link outlasts a change of verdict. */
export function entriesOf(results: readonly TaskResult[]): Entry[] {
  const stems = results.map(({ name }) => `task_${name.replace(/[^\w-]+/g, "_")}`);
  const entries = distinctNames(stems, (stem, copy) => `${stem}_${copy}`).map((id, i) => ({ result: results[i], id }));
  const rank = ({ result }: Entry): number =>
    OUTCOMES.indexOf(outcomeOf(result)) + (needsAttention(result) ? 0 : OUTCOMES.length);
  return entries.sort((a, b) => rank(a) - rank(b));
}

const brief = (text = ""): string => shortened(text.split("\n")[0], MAX_FINDING_LENGTH);

function briefScope(scope: NonNullable<Report["scope"]>): Content {
  const facts = scopeFacts(scope).map((fact) => fact.join(": "));
  return [brief(scope.text), line(faint(brief(facts.join("; "))))];
}

function finding(result: TaskResult): Content {
  if (!("report" in result)) return brief(result.message);
  const { verdict, properties, scope, reason, safeWhen } = result.report;
  if (verdict === "proved") return scope && briefScope(scope);
  const failure = properties.find((property) => property.verdict === "failed");
  if (failure) return [brief(headline(failure)), safeWhen && line("proved when ", code(safeWhen))];
  return brief(reason ?? properties.find((property) => property.verdict === "unknown")?.reason);
}

/** Radio buttons that the style sheet acts on, so that no script is needed. */
function filter(results: readonly TaskResult[]): Element {
  const choices: [string, string, number][] = [
    ["all", "all", results.length],
    ["attention", "needs attention", results.filter(needsAttention).length],
    ...OUTCOMES.map((outcome): [string, string, number] => [
      outcome,
      wordFor(outcome),
      results.filter((result) => outcomeOf(result) === outcome).length,
    ]),
  ];
  const labels = choices.map(([key, word, count], i) => {
    const button = element("input", { type: "radio", name: "show", id: `show-${key}`, checked: i ? undefined : "" });
    return count > 0 && element("label", {}, button, `${word} `, element("strong", {}, `${count}`));
  });
  return element("div", { class: "filter", role: "radiogroup", "aria-label": "Tasks to show" }, labels);
}

export function overallText(results: readonly TaskResult[]): string {
  const count = results.filter(needsAttention).length;
  const tasks = counted(results.length, "task");
  return count > 0 ? `${count} of ${tasks} ${count > 1 ? "need" : "needs"} attention` : `${tasks}, as expected`;
}

export function summarySection(entries: readonly Entry[], id: string): Element {
  const results = entries.map(({ result }) => result);
  const rows = entries.map(({ result, id: target }) => {
    const verdict = [badge(outcomeOf(result)), line(expectation(result))];
    return row([verdict, link(target, result.name), finding(result), faint(duration(result))], filterClasses(result));
  });
  return element(
    "section",
    { id },
    element("h2", {}, overallText(results)),
    filter(results),
    table(["Verdict", "Task", "Finding", "Time"], rows),
  );
}
