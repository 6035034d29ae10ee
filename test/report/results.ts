import type { FailedProperty, PropertyReport, Report } from "../../src/report/report.js";

export const PROVED: PropertyReport = { name: "fits", kind: "assert", location: "stack.vhd:41", verdict: "proved" };

export const UNKNOWN: PropertyReport = {
  name: "fair",
  kind: "psl",
  location: "--error",
  verdict: "unknown",
  reason: "no invariant was found",
  established: "proved for DEPTH <= 8",
};

export const FAILED: FailedProperty = {
  name: "full_flag",
  kind: "assert",
  location: "stack.vhd:42",
  source: "assert level < 1024;",
  excerpt: { firstLine: 41, lines: ["-- the line before", "assert level < 1024;"] },
  verdict: "failed",
  generics: { DEPTH: 1024 },
  genericsText: "DEPTH = 1024",
  safeWhen: "DEPTH < 1024",
  steps: 1024,
  notes: [],
  trace: {
    unit: "cycle",
    signals: ["push", "level"],
    bits: ["push"],
    clock: { name: "clk", edge: "rise" },
    rows: [
      { cycle: "0", values: ["1", "0"], sampled: ["bit 1 of level"] },
      { folded: "push for 1,024 cycles" },
      { cycle: "1,024", values: ["0", "1024"] },
    ],
  },
};

export function reportOf(
  verdict: Report["verdict"],
  properties: readonly PropertyReport[],
  rest: Partial<Report> = {},
): Report {
  const scope = { text: "for all DEPTH >= 1", fixed: [], assumptions: [{ text: "DEPTH < 4096" }] };
  return { verdict, top: "stack", scope, properties, covers: [], warnings: [], seconds: 1.5, ...rest };
}

/** A report with the text in every place where a user's text can stand. */
export function reportSaying(text: string): Report {
  const rows = [{ folded: text }, { cycle: "1", values: [text], sampled: [text] }];
  const info = { name: text, instance: text, location: `${text}:1`, source: text, message: `${text}!` };
  const failure: FailedProperty = {
    ...FAILED,
    ...info,
    excerpt: { firstLine: 1, lines: [text] },
    genericsText: text,
    safeWhen: text,
    vcd: text,
    notes: [text],
    trace: { unit: "cycle", signals: [text], clock: { name: text, edge: "fall" }, rows },
  };
  return reportOf("failed", [failure, { ...info, kind: "psl", verdict: "unknown", reason: text, established: text }], {
    top: text,
    scope: { text, fixed: [], assumptions: [{ text }] },
    guessed: [text],
    warnings: [{ text }],
  });
}
