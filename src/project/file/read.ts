import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../diagnostics/diagnostic.js";
import { readSource } from "../../diagnostics/read.js";
import { locationOf } from "../../diagnostics/source.js";
import { DEFAULT_LIBRARY } from "../../vhdl/library/inputs.js";
import { COMMANDS, FORMAT_VERSION, PROJECT_FILE, type Project, type ProjectTask } from "../project.js";
import { filesOf, languageServerLibraries, librariesOf, pathOf } from "./libraries.js";
import { OPTION_KEYS, optionsOf, readOption, seconds } from "./options.js";
import { parseToml, type Value } from "./toml.js";

const TOP_KEYS = ["version", "vhdl-ls", "run", "libraries", "defaults", "task"];
const TASK_KEYS = ["name", "command", "expect", "files", ...OPTION_KEYS];
const VERDICTS = ["proved", "failed", "unknown"] as const;

/** A name is a folder's name on any system, and one word for a shell. */
const TASK_NAME = /^\w[\w.-]{0,119}$/;

function required(table: Value, key: string, example: string): Value {
  const value = table.table().get(key);
  if (!value) throw new InputError(`the key ${key} is missing`, table.span, `add a line such as ${key} = ${example}`);
  return value;
}

/** It comes before the other keys, which a later format may have changed. */
function checkVersion(root: Value): void {
  const version = required(root, "version", String(FORMAT_VERSION));
  if (version.number() === FORMAT_VERSION) return;
  throw new InputError(`this genproof reads version ${FORMAT_VERSION} of the format only`, version.span);
}

/** Names differ by more than their case, as some file systems demand. */
function nameOf(task: Value, taken: Map<string, Value>): string {
  const value = required(task, "name", '"my_fifo"');
  const name = value.string();
  if (!TASK_NAME.test(name))
    throw value.mismatch("up to 120 letters, digits and underscores, and after the first, . and -");
  const rival = taken.get(name.toLowerCase());
  if (rival) throw new InputError(`there is a task ${name} already, at ${locationOf(rival.span)}`, value.span);
  taken.set(name.toLowerCase(), value);
  return name;
}

async function tasksOf(
  tables: readonly Value[],
  defaults: readonly Value[],
  hasFiles: boolean,
): Promise<ProjectTask[]> {
  const taken = new Map<string, Value>();
  const tasks: ProjectTask[] = [];
  for (const task of tables) {
    const keys = task.table(TASK_KEYS);
    const name = nameOf(task, taken);
    const command = required(task, "command", '"check"').choice(COMMANDS);
    const options = optionsOf(task, command, defaults);
    const patterns = keys.get("files");
    if (command === "solve" && patterns)
      throw new InputError("solve reads no VHDL", patterns.keySpan, "give it a file");
    const files = patterns && (await filesOf(DEFAULT_LIBRARY, patterns));
    if (command !== "solve" && !hasFiles && !files?.length) {
      throw new InputError(`the task ${name} has no VHDL to read`, task.span, "add [libraries], or give it files");
    }
    // The readers of the options have checked what the type says.
    tasks.push({ name, command, options, files, expected: keys.get("expect")?.choice(VERDICTS) } as ProjectTask);
  }
  return tasks;
}

function settingsOf(run: Value | undefined): Pick<Project, "timeout" | "out" | "cache"> {
  const keys = ["timeout", "out", "cache"];
  const [timeout, out, cache] = keys.map((key) => run?.table(keys).get(key));
  return { timeout: timeout && seconds(timeout), out: out && pathOf(out), cache: cache && pathOf(cache) };
}

/** Reads a project file, or the `genproof.toml` of a folder. Throws an `InputError` at the first mistake. */
export async function readProject(place = PROJECT_FILE): Promise<Project> {
  const path = existsSync(place) && statSync(place).isDirectory() ? join(place, PROJECT_FILE) : place;
  if (!existsSync(path)) {
    throw new InputError(`cannot read ${path}: no such file`, undefined, "genproof init FOLDER writes a project file");
  }
  const root = await parseToml(readSource(path));
  // Without a version, a misspelt key is the likelier mistake, and is reported first.
  if (root.table().has("version")) checkVersion(root);
  const keys = root.table(TOP_KEYS);
  checkVersion(root);
  const settings = settingsOf(keys.get("run"));
  const defaults = [...(keys.get("defaults")?.table(OPTION_KEYS).values() ?? [])];
  defaults.forEach(readOption);
  const server = keys.get("vhdl-ls");
  const files = [
    ...(server ? await languageServerLibraries(server) : []),
    ...(await librariesOf(keys.get("libraries"), ["files", "exclude"])),
  ];
  const tasks = await tasksOf(keys.get("task")?.list() ?? [], defaults, files.length > 0);
  if (tasks.length === 0) throw new InputError("the project has no task", root.span, "add a table [[task]]");
  return { path, files, tasks, ...settings };
}
