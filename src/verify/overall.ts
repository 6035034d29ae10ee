import type { PropertyReport, Report, Verdict } from "../report/report.js";

/** The verdict of a report. `doubt` is what stands against a proof beyond the properties, and a failure outweighs it. */
export function overallVerdict(
  properties: readonly PropertyReport[],
  doubt?: string,
): Pick<Report, "verdict" | "reason"> {
  const has = (verdict: Verdict): boolean => properties.some((property) => property.verdict === verdict);
  if (has("failed")) return { verdict: "failed" };
  return doubt ? { verdict: "unknown", reason: doubt } : { verdict: has("unknown") ? "unknown" : "proved" };
}
