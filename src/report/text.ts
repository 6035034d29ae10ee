import { groupBy } from "../group-by.js";
import { aligned, joined } from "./columns.js";
import { crossingParagraphs } from "./crossing-text.js";
import { failureLines, qualifiedName } from "./failure-text.js";
import { notCoveredLines, programParagraphs, storageLines } from "./hazard-text.js";
import { proofParagraphs } from "./proof-text.js";
import { regionLines } from "./region-text.js";
import type { CoverReport, PropertyReport, Report, Verdict } from "./report.js";
import { noted, scopeFacts } from "./scope-text.js";
import { PLAIN, type Style } from "./style.js";
import { counted, listed, oneLine } from "./words.js";

const LABELS: Record<Verdict, string> = { proved: "proved", failed: "FAILED", unknown: "unknown" };
const LABEL_WIDTH = LABELS.unknown.length;
const FACT_WIDTH = "assuming:".length;

export const COVER_TEXTS: Record<CoverReport["status"], string> = {
  reached: "can occur",
  unreachable: "can never occur",
  unknown: "was not seen to occur",
};

/** The JSON has all of them. */
const MAX_FAILURES_SHOWN = 10;

/** Longer settings are left to the paragraph on the failure. */
const MAX_BRIEF_GENERICS = 48;

function scopeLines({ top, scope }: Report, style: Style): string[] {
  if (!top || !scope) return [];
  const details = scopeFacts(scope).map(([label, text]) => `${`${label}:`.padEnd(FACT_WIDTH)} ${text}`);
  return [`${style.strong(oneLine(top))}, ${oneLine(scope.text)}`, ...details.map((line) => `  ${oneLine(line)}`)];
}

/** One option a line, ready to be pasted into a shell. */
function guessLines({ guessed = [] }: Report): string[] {
  const lines = guessed.map((option, i) => `  ${oneLine(option)}${i < guessed.length - 1 ? " \\" : ""}`);
  return lines.length > 0 ? ["Guessed these options; give any of them to overrule it:", ...lines] : [];
}

function briefGenerics(property: PropertyReport): string {
  const text = property.verdict === "failed" ? property.genericsText : "";
  return text && text.length <= MAX_BRIEF_GENERICS ? `with ${text}` : "";
}

function remarksOn(property: PropertyReport): string[] {
  if (property.verdict !== "unknown") return [];
  return [property.reason, ...(property.established ? [property.established] : [])];
}

/** The checks that nobody wrote take one line for each outcome, unless they fail. */
function implicitLines(
  properties: readonly PropertyReport[],
  line: (of: PropertyReport, text: string) => string[],
): string[] {
  const groups = groupBy(properties, (property) => remarksOn(property).join("\n"));
  return [...groups.values()].flatMap((group) => {
    const kinds = listed([...new Set(group.map(({ kind }) => kind))]);
    const places = group[0].verdict === "unknown" ? `: ${listed([...new Set(group.map((p) => p.location))], 3)}` : "";
    return line(group[0], oneLine(`${counted(group.length, `${kinds} check`)}${places}`));
  });
}

function propertyLines({ properties, covers }: Report, style: Style): string[] {
  const line = (property: PropertyReport, text: string): string[] => [
    `  ${style[property.verdict](LABELS[property.verdict].padEnd(LABEL_WIDTH))}  ${text}`,
    ...remarksOn(property).map((remark) => `${" ".repeat(LABEL_WIDTH + 6)}${style.faint(oneLine(remark))}`),
  ];
  // Once a program goes wrong, the rules that were left open are of little interest.
  const hasProgram = properties.some((property) => property.verdict === "failed" && property.program);
  const isListed = ({ verdict, implicit }: PropertyReport): boolean =>
    verdict === "failed" || !(implicit || (hasProgram && verdict === "unknown"));
  const shown = properties.filter((property) => isListed(property) && property.kind !== "crossing");
  const cells = aligned([
    ...shown.map((p) => [qualifiedName(p), p.location, briefGenerics(p)]),
    ...covers.map((cover) => [cover.name, cover.location, COVER_TEXTS[cover.status]]),
  ]).map(joined);
  return [
    ...shown.flatMap((property, i) => line(property, cells[i])),
    ...implicitLines(
      properties.filter((property) => !isListed(property)),
      line,
    ),
    ...cells.slice(shown.length).map((text) => `  ${"cover".padEnd(LABEL_WIDTH)}  ${text}`),
  ];
}

function failureParagraphs({ properties }: Report, style: Style): string[][] {
  const failures = properties.filter((property) => property.verdict === "failed").filter(({ program }) => !program);
  const hidden = failures.length - MAX_FAILURES_SHOWN;
  return [
    ...failures.slice(0, MAX_FAILURES_SHOWN).map((failure) => failureLines(failure, style)),
    hidden > 0 ? [`--json shows the other ${counted(hidden, "failure")}.`] : [],
  ];
}

/** Such as `1 failed, 4 proved`. */
export function outcomeText({ verdict, properties }: Report): string {
  const tally = (["failed", "unknown", "proved"] as const)
    .map((kind) => ({ kind, count: properties.filter((property) => property.verdict === kind).length }))
    .filter(({ count }) => count > 0)
    .map(({ kind, count }) => `${count} ${kind}`);
  const proved = `${counted(properties.length, "property", "properties")}, for runs of any length`;
  return verdict === "proved"
    ? properties.length > 0
      ? proved
      : "no crossing"
    : tally.join(", ") || "nothing was decided";
}

function summaryLines(report: Report, style: Style): string[] {
  const { verdict, properties, reason, stopped, seconds } = report;
  const hasGenerics = !properties.some(({ kind }) => kind === "reachability");
  return [
    `${style[verdict](verdict.toUpperCase())}: ${outcomeText(report)} (${seconds.toFixed(1)} s)`,
    ...(reason ? [`  ${oneLine(reason)}`] : []),
    ...(stopped === "interrupt" ? ["  Interrupted."] : []),
    ...(stopped === "timeout"
      ? [`  The time ran out. Raise --timeout${hasGenerics ? ", or narrow the generics with -g or --assume" : ""}.`]
      : []),
  ];
}

/** The report as the command line shows it. */
export function formatReport(report: Report, style: Style = PLAIN): string {
  const paragraphs = [
    scopeLines(report, style),
    guessLines(report),
    ...crossingParagraphs(report, style),
    storageLines(report, style),
    propertyLines(report, style),
    ...programParagraphs(report, style),
    ...failureParagraphs(report, style),
    regionLines(report, style),
    ...proofParagraphs(report, style),
    notCoveredLines(report, style),
    report.warnings.map((warning) => `${style.unknown("warning")}: ${oneLine(noted(warning))}`),
    summaryLines(report, style),
  ];
  const texts = paragraphs.filter((lines) => lines.length > 0).map((lines) => lines.join("\n"));
  return `${texts.join("\n\n")}\n`;
}
