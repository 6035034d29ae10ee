import { join } from "node:path";
import type { Source } from "../diagnostics/source.js";
import { reportOf } from "../verify/commands.js";
import { runTask } from "../verify/host.js";
import type { Control, DesignOptions } from "../verify/options.js";
import type { TreeStore } from "../verify/sharing/store.js";
import type { SolveOptions } from "../verify/solve/options.js";
import type { Tasks } from "../verify/task.js";
import { digestOfData } from "./digest.js";
import type { CommandName, ProjectTask } from "./project.js";
import { endingOf, type Ending } from "./results.js";
import { SourceSet, type ProjectSources, type Usage } from "./sources.js";

export interface Destination {
  /** Each task writes to a folder of its name in it. */
  readonly out: string | false;
  readonly certificates: boolean;
}

export interface Performance {
  readonly ending: Ending;
  /** Absent where another run might end otherwise, so that the ending must not be kept. */
  readonly usage?: Usage;
}

/** A full disk or a missing permission may be mended by the next run. */
const couldNotWrite = (ending: Ending): boolean => JSON.stringify(ending).includes("cannot write ");

/** A task, with all the text that it may read. */
export class Job {
  readonly sources: SourceSet;
  /** The digest of all that its result depends on, but for its VHDL and genproof itself. */
  readonly key: string;
  private readonly options: Partial<DesignOptions & SolveOptions>;

  constructor(
    readonly task: ProjectTask,
    project: ProjectSources,
    { out, certificates }: Destination,
  ) {
    const folder = out && join(out, task.name);
    const read = (file: string | Source): Source => (typeof file === "string" ? project.read(file) : file);
    if (task.command === "solve") {
      this.sources = new SourceSet([]);
      this.options = { ...task.options, file: read(task.options.file), out: certificates && folder };
    } else {
      const { stg, simulationCode } = task.options;
      this.sources = project.visible(task.files, simulationCode);
      this.options = { ...task.options, stg: stg && read(stg), out: folder, certificates };
    }
    this.key = digestOfData([
      task.name,
      task.command,
      Object.entries(this.options).sort(([a], [b]) => (a < b ? -1 : 1)),
    ]);
  }

  async perform(trees: TreeStore, control: Control): Promise<Performance> {
    const { files } = this.sources;
    const { command } = this.task;
    const inputs = command === "solve" ? {} : { files: files.map(({ library, source }) => ({ library, source })) };
    const options = { ...this.options, ...inputs, ...control } as Tasks[CommandName]["options"];
    const lookups: string[] = [];
    const sharing =
      command === "solve"
        ? undefined
        : {
            loan: trees.lend(new Map(files.map(({ source, units }) => [source, units]))),
            onLookup: (key: string) => void lookups.push(key),
          };
    const performed = (ending: Ending, isRepeatable: boolean): Performance => {
      const seesAll = this.options.top === undefined || ending.status === "error" || ending.status === "unsupported";
      return { ending, usage: isRepeatable && !couldNotWrite(ending) ? { lookups, seesAll } : undefined };
    };
    try {
      const outcome = await runTask(command, options, sharing);
      const report = reportOf(outcome);
      const isRepeatable = "result" in outcome || (outcome.cause === "timeout" && !control.signal?.aborted);
      return performed({ status: report.verdict, report }, isRepeatable);
    } catch (error) {
      const ending = endingOf(error);
      return performed(ending, ending.status !== "crashed");
    }
  }
}
