import type { Report, Verdict } from "./report.js";

/** Why a task has no report: bad input or a crash, VHDL that cannot be checked, or a design with no property. */
export type Problem = "error" | "unsupported" | "nothing";

/** What became of one task of a project, or of a single command. */
export type TaskResult = {
  readonly name: string;
  /** Without it, a proof is expected. */
  readonly expected?: Verdict;
  readonly cached?: boolean;
} & ({ readonly report: Report } | { readonly problem: Problem; readonly message: string });

export const outcomeOf = (result: TaskResult): Verdict | Problem =>
  "report" in result ? result.report.verdict : result.problem;

/** A task that was interrupted is unknown for no reason of its own, so that meets no expectation. */
export function isAsExpected(result: TaskResult): boolean {
  if (!("report" in result)) return false;
  const { verdict, stopped } = result.report;
  return verdict === (result.expected ?? "proved") && !(verdict === "unknown" && stopped === "interrupt");
}

/** Whether somebody has to look at it. A design with nothing to check is fine, unless a verdict was expected of it. */
export const needsAttention = (result: TaskResult): boolean =>
  !isAsExpected(result) && (outcomeOf(result) !== "nothing" || result.expected !== undefined);
