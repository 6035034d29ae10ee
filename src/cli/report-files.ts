import { resolve } from "node:path";
import type { Command } from "commander";
import { formatDiagnostic, InputError, Unsupported } from "../diagnostics/diagnostic.js";
import { formatHtml } from "../report/html/page.js";
import { formatJunit } from "../report/junit.js";
import type { Report } from "../report/report.js";
import type { TaskResult } from "../report/results.js";
import type { Control } from "../verify/options.js";
import { requireWritable, writeWhole } from "../witness/files.js";
import { once } from "./design-options.js";
import { EXIT_STATUS } from "./exit-status.js";
import { attended, deliver } from "./terminal.js";

export interface ReportFlags {
  readonly junit?: string;
  readonly html?: string;
}

export function withReportOptions(command: Command): Command {
  return command
    .option("--junit <file>", "write JUnit XML, with a test case for each property", once)
    .option("--html <file>", "write a page with the verdicts, source lines and waveforms", once);
}

/** Refuses a file that cannot be written, before the time for a check is spent. */
export function prepareReportFiles({ junit, html }: ReportFlags): void {
  if (junit === "" || html === "") throw new InputError(`${junit === "" ? "--junit" : "--html"} needs a file name`);
  if (junit && html && resolve(junit) === resolve(html)) throw new InputError("--junit and --html name the same file");
  for (const path of [junit, html]) if (path) requireWritable(path);
}

export function writeReportFiles({ junit, html }: ReportFlags, results: readonly TaskResult[]): void {
  if (junit) writeWhole(junit, formatJunit(results));
  if (html) writeWhole(html, formatHtml(results));
}

function problemOf(name: string, error: unknown): TaskResult {
  const message = formatDiagnostic(error instanceof Error ? error : { message: String(error) });
  return { name, problem: error instanceof Unsupported ? "unsupported" : "error", message };
}

/** Runs a command, prints its report and writes the files. After an error too, or those of an earlier run would stay. */
export async function reported(
  command: string,
  flags: ReportFlags & { readonly json?: boolean; readonly top?: string; readonly file?: string },
  job: (control: Control) => Promise<Report>,
): Promise<void> {
  const named = (subject = flags.top ?? flags.file): string => (subject ? `${command} ${subject}` : command);
  prepareReportFiles(flags);
  const report = await attended(job).catch((error: unknown) => {
    writeReportFiles(flags, [problemOf(named(), error)]);
    throw error;
  });
  try {
    writeReportFiles(flags, [{ name: named(report.top), report }]);
  } catch (error) {
    // A disk that has filled up must not cost the user the verdict, nor pass for success.
    process.exitCode ??= error instanceof InputError ? EXIT_STATUS.badInput : EXIT_STATUS.fault;
    throw error;
  } finally {
    deliver(report, flags.json);
  }
}
