import { isAbsolute, relative, resolve, sep } from "node:path";
import type { Verdict } from "../report/report.js";
import type { Tasks } from "../verify/task.js";

export const PROJECT_FILE = "genproof.toml";

/** The `version` of the project files that this genproof reads and writes. */
export const FORMAT_VERSION = 1;

export const COMMANDS = ["check", "fifo", "cdc", "hazards", "solve"] as const;
export type CommandName = (typeof COMMANDS)[number];

export interface LibraryFile {
  /** In lower case. */
  readonly library: string;
  readonly path: string;
}

type TaskOf<Name extends CommandName> = {
  /** It names the task's folder too. */
  readonly name: string;
  readonly command: Name;
  /** Those of the library's function for the command. */
  readonly options: Omit<Tasks[Name]["options"], "files" | "out">;
  /** What it reads besides the project's libraries. */
  readonly files?: readonly LibraryFile[];
  readonly expected?: Verdict;
};

export type ProjectTask = { [Name in CommandName]: TaskOf<Name> }[CommandName];

/** A project file, with its globs expanded and its defaults applied. Paths hold from the working directory. */
export interface Project {
  readonly path: string;
  readonly files: readonly LibraryFile[];
  readonly tasks: readonly ProjectTask[];
  /** In seconds, for the whole run. */
  readonly timeout?: number;
  readonly out?: string;
  readonly cache?: string;
}

/** A path that is written relative to `folder`, as reports show it: short where it is below the working directory. */
export function pathFrom(folder: string, path: string): string {
  const absolute = resolve(folder, path);
  const short = relative(".", absolute) || ".";
  return short.split(sep)[0] === ".." || isAbsolute(short) ? absolute : short;
}
