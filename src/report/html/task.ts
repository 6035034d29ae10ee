import { element, type Content, type Element } from "../markup.js";
import type { Report } from "../report.js";
import { isAsExpected, needsAttention, outcomeOf, type TaskResult } from "../results.js";
import { noted, scopeFacts } from "../scope-text.js";
import { outcomeText } from "../text.js";
import { failureCard, safeRegion } from "./failure.js";
import { badge, bullets, code, facts, faint, headed, link, paragraph } from "./parts.js";
import { storageTable } from "./pipeline.js";
import { coverTable, crossingTables, proofParts, propertyTables } from "./properties.js";

const STOPS = { interrupt: "Interrupted.", timeout: "The time ran out." };

/** The classes by which the summary's filter knows a task. */
export const filterClasses = (result: TaskResult): string =>
  `task is-${outcomeOf(result)}${needsAttention(result) ? " is-attention" : ""}`;

export function expectation(result: TaskResult): Content {
  if (result.expected === undefined || (result.expected === "proved" && isAsExpected(result))) return undefined;
  return isAsExpected(result) ? faint("as expected") : element("strong", {}, `expected: ${result.expected}`);
}

export function duration(result: TaskResult): string {
  if (result.cached) return "cached";
  return "report" in result ? `${result.report.seconds.toFixed(1)} s` : "";
}

function scopeParts({ top, scope, guessed = [] }: Report): Content {
  return facts([
    ["design", top && [code(top), scope && `, ${scope.text}`]],
    ...(scope ? scopeFacts(scope) : []),
    ["guessed", guessed.length > 0 && guessed.map((option) => [element("code", { class: "guess" }, option), " "])],
  ]);
}

function reportParts(report: Report, id: string): Content {
  const { properties, lemmas = [], reason, stopped, safeWhen, notCovered = [], warnings } = report;
  const failures = [...properties, ...lemmas].filter((property) => property.verdict === "failed");
  const anchors = new Map(failures.map((failure, i) => [failure, `failure_${i + 1}_of_${id}`]));
  return [
    (reason ?? stopped) && paragraph(reason && `${reason} `, stopped && element("strong", {}, STOPS[stopped])),
    scopeParts(report),
    safeRegion(safeWhen, "Every property is"),
    crossingTables(report, anchors),
    propertyTables(report, anchors),
    [...anchors].map(([failure, anchor]) => failureCard(failure, anchor, safeWhen)),
    coverTable(report),
    storageTable(report),
    proofParts(report),
    headed("Not covered", bullets(notCovered)),
    headed("Warnings", bullets(warnings.map(noted))),
  ];
}

/** All about one task. `summaryId` is where its way back leads, if the page has a summary. */
export function taskSection(result: TaskResult, id: string, summaryId?: string): Element {
  const remarks = ["report" in result && outcomeText(result.report), duration(result)].filter(Boolean).join(" · ");
  const title = element("h2", {}, badge(outcomeOf(result)), " ", result.name);
  return element(
    "section",
    { id, class: filterClasses(result) },
    element("header", {}, title, expectation(result), faint(remarks), summaryId && link(summaryId, "↑ Summary")),
    "report" in result ? reportParts(result.report, id) : element("pre", { class: "problem" }, result.message),
  );
}
