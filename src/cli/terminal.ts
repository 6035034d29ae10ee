import type { Report } from "../report/report.js";
import { COLOURED, PLAIN, type Style } from "../report/style.js";
import { formatReport } from "../report/text.js";
import { oneLine } from "../report/words.js";
import type { Control } from "../verify/options.js";
import { EXIT_STATUS } from "./exit-status.js";

const SPINNER = "|/-\\";
const FRAME_MILLISECONDS = 120;
const CLEAR_LINE = "\r\x1b[K";

const isTerminal = (stream: NodeJS.WriteStream): boolean => stream.isTTY && process.env.TERM !== "dumb";

/** Redraws one line until the function that it returns is called. */
function showProgress(activity: () => string): () => void {
  const { stderr } = process;
  if (!isTerminal(stderr)) return () => {};
  let frame = 0;
  const timer = setInterval(() => {
    const line = `${SPINNER[frame++ % SPINNER.length]} ${process.uptime().toFixed(1)} s  ${oneLine(activity())}`;
    stderr.write(CLEAR_LINE + line.slice(0, (stderr.columns || 80) - 1));
  }, FRAME_MILLISECONDS);
  return () => {
    clearInterval(timer);
    stderr.write(CLEAR_LINE);
  };
}

/** Writes a line of progress that stays, above the one that is redrawn. */
export function logProgress(line: string): void {
  process.stderr.write(`${isTerminal(process.stderr) ? CLEAR_LINE : ""}${line}\n`);
}

/** Runs a job with a progress line, and lets Ctrl-C stop it. A second Ctrl-C ends the process. */
export async function attended<Result>(job: (control: Control) => Promise<Result>): Promise<Result> {
  const interrupt = new AbortController();
  process.once("SIGINT", () => {
    process.exitCode = EXIT_STATUS.interrupted;
    interrupt.abort();
  });
  let activity = "starting";
  const hideProgress = showProgress(() => activity);
  try {
    return await job({ signal: interrupt.signal, onProgress: (text) => (activity = text) });
  } finally {
    hideProgress();
  }
}

export const outputStyle = (): Style => (isTerminal(process.stdout) && !process.env.NO_COLOR ? COLOURED : PLAIN);

export function printJson(value: object): void {
  process.stdout.write(`${JSON.stringify(value, undefined, 2)}\n`);
}

/** Prints the report and sets the exit status. */
export function deliver(report: Report, json = false): void {
  if (json) printJson(report);
  else process.stdout.write(formatReport(report, outputStyle()));
  process.exitCode ??= EXIT_STATUS[report.verdict];
}
