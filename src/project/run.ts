import { setMaxListeners } from "node:events";
import { availableParallelism, totalmem } from "node:os";
import { dirname } from "node:path";
import { InputError } from "../diagnostics/diagnostic.js";
import { needsAttention } from "../report/results.js";
import { listed } from "../report/words.js";
import { reportOf } from "../verify/commands.js";
import { causeOf } from "../verify/host.js";
import { DEFAULT_OUT, DEFAULT_TIMEOUT, validateOptions, type Control } from "../verify/options.js";
import { TreeStore } from "../verify/sharing/store.js";
import { Cache } from "./cache.js";
import { Job } from "./job.js";
import { pathFrom, type Project } from "./project.js";
import { resultOf, verdictOf, type Ending, type RunReport, type TaskReport } from "./results.js";
import { selectTasks, type Selection } from "./select.js";
import { ProjectSources } from "./sources.js";

export const DEFAULT_CACHE = ".genproof-cache";

const THREADS_PER_TASK = 2;
const BYTES_PER_TASK = 2 ** 31;

/** Each option is the command-line option of that name, and overrides the project file. */
export interface RunOptions extends Selection, Control {
  readonly jobs?: number;
  /** In seconds, for the whole run. */
  readonly timeout?: number;
  /** `false` writes no waveforms or test benches. Certificates are written only if it is given. */
  readonly out?: string | false;
  /** The folder of the cache; `false` neither reads nor writes one. */
  readonly cache?: string | false;
  /** Solve every task again, and keep the new results. */
  readonly force?: boolean;
  /** Hears of each task as it ends. */
  readonly onTask?: (task: TaskReport, done: number, total: number) => void;
}

const defaultJobs = (): number =>
  Math.max(1, Math.floor(Math.min(availableParallelism() / THREADS_PER_TASK, totalmem() / BYTES_PER_TASK)));

class Run {
  private readonly started = Date.now();
  private readonly stop = new AbortController();
  private readonly trees = new TreeStore();
  private readonly cache?: Cache;
  private readonly jobs: readonly Job[];
  private readonly running = new Set<Job>();
  private readonly done = new Map<Job, TaskReport>();

  constructor(
    project: Project,
    private readonly options: RunOptions,
  ) {
    const beside = (name: string): string => pathFrom(dirname(project.path), name);
    const { cache = project.cache ?? beside(DEFAULT_CACHE), out = project.out } = options;
    const destination = { out: out ?? beside(DEFAULT_OUT), certificates: out !== undefined };
    const sources = new ProjectSources(project.files);
    this.jobs = selectTasks(project, options).map((task) => new Job(task, sources, destination));
    this.cache = cache === false ? undefined : new Cache(cache);
    setMaxListeners(0, this.stop.signal);
  }

  private record(job: Job, ending: Ending, how: { cached: boolean; seconds: number; isCutOff?: boolean }): void {
    const { name, command, expected } = job.task;
    const { cached, seconds, isCutOff } = how;
    // A task that is expected to stay unknown must have had its time.
    const passed =
      !needsAttention(resultOf({ name, expected, ...ending })) && !(isCutOff && ending.status === "unknown");
    const report = { name, command, expected, passed, cached, seconds, ...ending };
    this.done.set(job, report);
    this.options.onTask?.(report, this.done.size, this.jobs.length);
  }

  private async perform(job: Job): Promise<void> {
    const { signal } = this.stop;
    const started = Date.now();
    const onProgress = (activity: string): void => {
      const names = listed(
        [...this.running].map(({ task }) => task.name),
        3,
      );
      const doing = this.running.size > 1 ? names : `${names}: ${activity}`;
      this.options.onProgress?.(`${this.done.size}/${this.jobs.length}  ${doing}`);
    };
    this.running.add(job);
    onProgress("starting");
    const { ending, usage } = await job.perform(this.trees, { signal, onProgress });
    this.running.delete(job);
    if (usage) this.cache?.keep(job.key, job.sources, usage, ending);
    this.record(job, ending, { cached: false, seconds: (Date.now() - started) / 1000, isCutOff: signal.aborted });
  }

  /** Several of these loops take their jobs from one queue. */
  private async work(queue: Job[]): Promise<void> {
    const { signal } = this.stop;
    for (let job = queue.shift(); job; job = queue.shift()) {
      if (!signal.aborted) await this.perform(job);
      else {
        const report = reportOf({ cause: causeOf(signal), activity: "waiting for its turn", seconds: 0 });
        this.record(job, { status: report.verdict, report }, { cached: false, seconds: 0, isCutOff: true });
      }
    }
  }

  async finish(timeout: number, width: number): Promise<RunReport> {
    const { signal, force } = this.options;
    const interrupt = (): void => this.stop.abort(signal?.reason);
    const expire = (): void => this.stop.abort(new DOMException("the run is out of time", "TimeoutError"));
    const timer = setTimeout(expire, this.started + timeout * 1000 - Date.now());
    if (signal?.aborted) interrupt();
    signal?.addEventListener("abort", interrupt);
    try {
      for (const job of force ? [] : this.jobs) {
        const ending = this.cache?.find(job.key, job.sources);
        if (ending) this.record(job, ending, { cached: true, seconds: 0 });
      }
      const queue = this.jobs.filter((job) => !this.done.has(job));
      await Promise.all(Array.from({ length: Math.min(width, queue.length) }, () => this.work(queue)));
      return this.report();
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener("abort", interrupt);
      // If a caller's callback has thrown, the other tasks must not go on unseen.
      this.stop.abort();
    }
  }

  private report(): RunReport {
    const { signal } = this.stop;
    const tasks = this.jobs.flatMap((job) => this.done.get(job) ?? []);
    return {
      verdict: verdictOf(tasks),
      tasks,
      properties: tasks.flatMap(
        ({ name, report }) => report?.properties.map((each) => ({ task: name, ...each })) ?? [],
      ),
      warnings: [...(this.cache?.warnings ?? [])],
      filesParsed: this.trees.parses,
      stopped: signal.aborted ? causeOf(signal) : undefined,
      seconds: (Date.now() - this.started) / 1000,
    };
  }
}

/** Runs the tasks of a project. A task that is refused, crashes or runs out of time does not stop the rest. */
export async function runProject(project: Project, options: RunOptions = {}): Promise<RunReport> {
  const { timeout = project.timeout ?? DEFAULT_TIMEOUT, jobs = defaultJobs(), out, cache } = options;
  validateOptions({ timeout, out });
  if (!(Number.isSafeInteger(jobs) && jobs >= 1)) throw new InputError("--jobs takes a whole number from 1 up");
  if (cache === "") throw new InputError("--cache takes the name of a folder");
  return new Run(project, options).finish(timeout, jobs);
}
