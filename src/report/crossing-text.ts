import { aligned, joined } from "./columns.js";
import type { CrossingReport, Report } from "./report.js";
import type { Style } from "./style.js";
import { counted, listed, oneLine } from "./words.js";

/** The JSON has all of them. */
const MAX_REGISTERS_SHOWN = 4;

function domainLines({ domains = [] }: Report): string[] {
  const rows = domains.map(({ name, registers }) => [name, listed(registers, MAX_REGISTERS_SHOWN)]);
  return [
    `${counted(domains.length, "clock domain")}${rows.length > 0 ? ":" : ""}`,
    ...aligned(rows).map((row) => `  ${joined(row)}`),
  ];
}

function crossingLines(crossings: readonly CrossingReport[], style: Style): string[] {
  const rows = aligned(
    crossings.map(({ kind, from, to }) => [kind === "faulty" ? "FAULTY" : kind, `${from} -> ${to}`]),
  );
  const lines = crossings.flatMap(({ name, sourceLocation, location, verdict, reason }, i) => {
    const [label, clocks] = rows[i];
    const details = [`${sourceLocation} -> ${location}`, reason];
    return [
      `  ${style[verdict](label)}  ${clocks}  ${oneLine(name)}`,
      ...details.map((detail) => `${" ".repeat(label.length + 6)}${style.faint(oneLine(detail))}`),
    ];
  });
  return [`${counted(crossings.length, "crossing")}:`, ...lines];
}

/** The tables of `cdc`. */
export function crossingParagraphs(report: Report, style: Style): string[][] {
  const { domains, crossings } = report;
  if (!domains || !crossings) return [];
  if (crossings.length > 0) return [domainLines(report), crossingLines(crossings, style)];
  const none = ["The design has no clock, so nothing crosses.", "The design has one clock domain, so nothing crosses."];
  const finding = none[domains.length] ?? "No register is read in another domain.";
  return [domainLines(report), report.verdict === "proved" ? [finding] : []];
}
