/** The text of a run: what went wrong, a row for each task, the commonest causes, and the counts. */
import { groupBy } from "../group-by.js";
import { PLAIN, type Style } from "../report/style.js";
import { formatReport } from "../report/text.js";
import { counted, listed, oneLine, shortened } from "../report/words.js";
import type { RunReport, TaskReport, TaskStatus } from "./results.js";

const DETAIL_LENGTH = 100;
const LISTED_CAUSES = 5;

const STATUS_WIDTH = "unsupported".length;

/** The last two are counted only where they occur. */
const COUNTED: readonly TaskStatus[] = ["proved", "failed", "unknown", "unsupported", "error", "nothing", "crashed"];

function painted({ status, passed }: TaskReport, style: Style): string {
  const paint = passed ? style.proved : status === "unknown" || status === "unsupported" ? style.unknown : style.failed;
  return paint(status.padEnd(STATUS_WIDTH));
}

/** Why a task has no verdict. */
function causeOf({ report, error }: TaskReport): string | undefined {
  if (error) return error.message.replace(/^unsupported: /, "");
  if (report.verdict !== "unknown") return undefined;
  return report.reason ?? report.properties.flatMap((each) => (each.verdict === "unknown" ? each.reason : []))[0];
}

function detailOf(task: TaskReport): string {
  if (task.status === "nothing") return "no assertion, and no check that could fail";
  const failure = task.report?.properties.find((property) => property.verdict === "failed");
  if (failure) return failure.genericsText ? `${failure.name} with ${failure.genericsText}` : failure.name;
  return causeOf(task) ?? task.report?.scope?.text ?? "";
}

function expectationOf({ expected, passed }: TaskReport): string {
  if (expected === undefined || (passed && expected === "proved")) return "";
  return passed ? "(as expected) " : `(expected: ${expected}) `;
}

const timeOf = ({ cached, seconds }: TaskReport): string => (cached ? "cached" : `${seconds.toFixed(1)} s`);

/** One task, as a line of progress. */
export const formatTask = (task: TaskReport): string =>
  `${task.name}: ${task.status} ${expectationOf(task)}(${timeOf(task)})`;

function table(tasks: readonly TaskReport[], style: Style): string[] {
  const width = Math.max(0, ...tasks.map(({ name }) => name.length));
  return tasks.map((task) => {
    const detail = expectationOf(task) + shortened(oneLine(detailOf(task)), DETAIL_LENGTH);
    return `  ${painted(task, style)}  ${task.name.padEnd(width)}  ${style.faint(timeOf(task).padStart(7))}  ${detail}`.trimEnd();
  });
}

function causes(tasks: readonly TaskReport[], style: Style): string[] {
  const open = tasks.filter((task) => task.status !== "nothing" && causeOf(task) !== undefined);
  if (open.length < 2) return [];
  const groups = groupBy(open, (task) => `${task.status}: ${shortened(oneLine(causeOf(task) ?? ""), DETAIL_LENGTH)}`);
  const commonest = [...groups].sort(([, a], [, b]) => b.length - a.length).slice(0, LISTED_CAUSES);
  const lines = commonest.map(([cause, group]) => {
    const names = group.map(({ name }) => name);
    return `  ${String(group.length).padStart(3)}  ${cause} ${style.faint(`(${listed(names, 2)})`)}`;
  });
  return [style.strong("Commonest causes"), ...lines];
}

function totals({ tasks, stopped, seconds, warnings }: RunReport, style: Style): string[] {
  const counts = COUNTED.flatMap((status) => {
    const count = tasks.filter((task) => task.status === status).length;
    if (count === 0 && (status === "nothing" || status === "crashed")) return [];
    return `${count} ${status === "nothing" ? "with nothing to check" : status}`;
  });
  const missed = tasks.filter(({ passed }) => !passed).length;
  const cached = tasks.filter((task) => task.cached).length;
  return [
    ...warnings.map((warning) => `warning: ${oneLine(warning)}`),
    ...(stopped === "timeout"
      ? ["The run is out of time. Give it more with --timeout, or run it again to go on."]
      : []),
    ...(stopped === "interrupt" ? ["The run was interrupted."] : []),
    style.strong(`${counted(tasks.length, "task")}: ${counts.join(", ")}`),
    `${missed === 0 ? "All" : `${missed} not`} as expected; ${cached} from the cache; ${seconds.toFixed(1)} s`,
  ];
}

/** A task that runs alone is shown in full, and of several those that fail or are refused against expectation. */
function accounts(tasks: readonly TaskReport[], style: Style): string[][] {
  return tasks
    .filter(({ passed, status, error }) => tasks.length === 1 || (!passed && (error || status === "failed")))
    .map(({ name, report, error }) => [
      style.strong(`== ${name}`),
      error ? error.text : formatReport(report, style).trimEnd(),
    ]);
}

export function formatRun(run: RunReport, style: Style = PLAIN): string {
  const { tasks } = run;
  const parts = [...accounts(tasks, style), table(tasks, style), causes(tasks, style), totals(run, style)];
  return parts
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join("\n")}\n`)
    .join("\n");
}
