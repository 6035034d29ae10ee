import { existsSync } from "node:fs";
import { join } from "node:path";
import { InvalidArgumentError, type Command } from "commander";
import { formatRun, readProject, runProject, selectTasks, type RunOptions, type RunReport } from "../index.js";
import { PROJECT_FILE } from "../project/project.js";
import { resultsOf } from "../project/results.js";
import { DEFAULT_CACHE } from "../project/run.js";
import { formatTask } from "../project/summary.js";
import { DEFAULT_TIMEOUT } from "../verify/options.js";
import { jsonOption, number, once, outOption, repeated } from "./design-options.js";
import { EXIT_STATUS } from "./exit-status.js";
import { prepareReportFiles, withReportOptions, writeReportFiles, type ReportFlags } from "./report-files.js";
import { attended, logProgress, outputStyle, printJson } from "./terminal.js";

const EXAMPLES = `
Exit status: 0 every task ended as expected; else 70 if one crashed, 1 if one was decided against expectation,
2 if one was refused, and 3 if one is undecided.

Examples:
  genproof run --junit results.xml
  genproof run lib/genproof.toml my_fifo
  genproof run --shard 2/4`;

interface RunFlags extends ReportFlags, Pick<RunOptions, "jobs" | "shard" | "timeout" | "out" | "cache" | "force"> {
  readonly task?: readonly string[];
  readonly list?: boolean;
  readonly json?: boolean;
}

function shard(text: string): RunOptions["shard"] {
  const [, index, count] = /^(\d+)\/(\d+)$/.exec(text) ?? [];
  if (index === undefined) throw new InvalidArgumentError("Write it as I/N, such as 2/4.");
  return { index: Number(index), count: Number(count) };
}

/** The name of a task has no slash, and seldom that of a folder with a project file. */
const namesProject = (word: string): boolean => /[/\\]|\.toml$/.test(word) || existsSync(join(word, PROJECT_FILE));

function exitStatusOf({ verdict, tasks }: RunReport): number {
  if (tasks.some(({ status }) => status === "crashed")) return EXIT_STATUS.fault;
  const isRefused = verdict === "unknown" && tasks.some(({ passed, error }) => !passed && error);
  return isRefused ? EXIT_STATUS.badInput : EXIT_STATUS[verdict];
}

async function run(words: string[], flags: RunFlags): Promise<void> {
  const [path, ...named] = words.length > 0 && namesProject(words[0]) ? words : [PROJECT_FILE, ...words];
  const project = await readProject(path);
  const names = [...named, ...(flags.task ?? [])];
  const options = { ...flags, tasks: names.length > 0 ? names : undefined };
  if (flags.list) {
    const tasks = selectTasks(project, options).map(({ name, command, expected }) => ({ name, command, expected }));
    return flags.json ? printJson({ tasks }) : tasks.forEach(({ name }) => console.log(name));
  }
  prepareReportFiles(flags);
  const onTask: RunOptions["onTask"] = (task, done, total) => {
    const hasRun = task.seconds > 0;
    if (hasRun && !flags.json) logProgress(`[${done}/${total}] ${formatTask(task)}`);
  };
  const report = await attended((control) => runProject(project, { ...options, onTask, ...control }));
  if (flags.json) printJson(report);
  else process.stdout.write(formatRun(report, outputStyle()));
  writeReportFiles(flags, resultsOf(report));
  process.exitCode ??= exitStatusOf(report);
}

export function addRun(program: Command): void {
  const command = program
    .command("run")
    .summary("run the tasks of a project file")
    .description("Run the tasks of a project file, but for those whose sources and options have not changed.")
    .usage(`[options] [${PROJECT_FILE}] [task...]`)
    .argument("[word...]", "the project file or its folder, then the names of the tasks to run (default: all)")
    .option("--task <name>", "run this task (repeatable)", repeated)
    .option("--list", "print the names of the tasks, and run none")
    .option("--shard <i/n>", "run the I-th of N disjoint parts of the tasks", shard)
    .option("-j, --jobs <n>", "how many tasks run at once (default: one for every two cores)", number)
    .option("--timeout <seconds>", `for the whole command (default: the file's, or ${DEFAULT_TIMEOUT})`, number)
    .addOption(outOption())
    .option("--cache <dir>", `where results are kept (default: ${DEFAULT_CACHE} beside the project file)`, once)
    .option("--no-cache", "neither use nor keep results")
    .option("--force", "solve every task again, and keep the new results")
    .addOption(jsonOption())
    .addHelpText("after", EXAMPLES);
  withReportOptions(command).action(run);
}
