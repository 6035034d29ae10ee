import { formatDiagnostic, InputError, NothingToCheck, Unsupported } from "../diagnostics/diagnostic.js";
import { locationOf } from "../diagnostics/source.js";
import type { PropertyReport, Report, Verdict } from "../report/report.js";
import type { Problem, TaskResult } from "../report/results.js";
import type { CommandName } from "./project.js";

/** "error" is bad input, and "crashed" a fault in genproof itself. */
export type TaskStatus = Verdict | Problem | "crashed";

export interface TaskError {
  readonly message: string;
  /** `file:line`. */
  readonly location?: string;
  /** As the command would print it, with the source line and the hint. */
  readonly text: string;
  /** Of a crash, for a bug report. */
  readonly stack?: string;
}

/** How a task ended. */
export type Ending =
  | { readonly status: Verdict; readonly report: Report; readonly error?: undefined }
  | { readonly status: Exclude<TaskStatus, Verdict>; readonly error: TaskError; readonly report?: undefined };

export type TaskReport = Ending & {
  readonly name: string;
  readonly command: CommandName;
  readonly expected?: Verdict;
  /** Whether it ended as expected. */
  readonly passed: boolean;
  readonly cached: boolean;
  readonly seconds: number;
};

export interface RunReport {
  /** "proved" if every task passed, and "failed" if one was decided against expectation. */
  readonly verdict: Verdict;
  readonly tasks: readonly TaskReport[];
  /** Those of all tasks. */
  readonly properties: readonly (PropertyReport & { readonly task: string })[];
  readonly warnings: readonly string[];
  readonly filesParsed: number;
  readonly stopped?: "timeout" | "interrupt";
  readonly seconds: number;
}

export function endingOf(error: unknown): Ending {
  if (!(error instanceof InputError)) {
    const message = `a fault in genproof itself: ${error instanceof Error ? error.message : String(error)}`;
    const text = formatDiagnostic({ message, hint: "please report it, with the output under --json" });
    return { status: "crashed", error: { message, text, stack: error instanceof Error ? error.stack : undefined } };
  }
  const status = error instanceof Unsupported ? "unsupported" : error instanceof NothingToCheck ? "nothing" : "error";
  const location = error.span && locationOf(error.span);
  return { status, error: { message: error.message, location, text: formatDiagnostic(error) } };
}

export function verdictOf(tasks: readonly TaskReport[]): Verdict {
  const missed = tasks.filter(({ passed }) => !passed);
  if (missed.some(({ status }) => status === "failed" || status === "proved")) return "failed";
  return missed.length > 0 ? "unknown" : "proved";
}

export function resultOf({ name, expected, cached, ...ending }: Ending & Omit<TaskResult, "report">): TaskResult {
  if (ending.report) return { name, expected, cached, report: ending.report };
  const problem = ending.status === "crashed" ? "error" : ending.status;
  return { name, expected, cached, problem, message: ending.error.text };
}

/** The tasks, as `formatJunit` and `formatHtml` take them. */
export function resultsOf({ tasks }: RunReport): TaskResult[] {
  // An unknown that the end of the run brought about meets no expectation.
  return tasks.map((task) =>
    resultOf(!task.passed && task.status === task.expected ? { ...task, expected: undefined } : task),
  );
}
