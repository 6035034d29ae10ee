import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { InputError } from "../../diagnostics/diagnostic.js";
import { readSource } from "../../diagnostics/read.js";
import { survey } from "../../verify/commands.js";
import type { Control } from "../../verify/options.js";
import { filesAt } from "../../vhdl/library/inputs.js";
import { writeNew } from "../../witness/files.js";
import { PROJECT_FILE, type CommandName } from "../project.js";
import { assignLibraries } from "./libraries.js";
import { draftTasks, obstacleOf, type Draft } from "./tasks.js";
import { projectText } from "./text.js";

/** Reading is quick, but a library may be very large. */
const SURVEY_SECONDS = 3600;

export interface InitOptions extends Control {
  /** Where the VHDL is. */
  readonly folder: string;
  /** The project file. Default: `genproof.toml` in the working directory. */
  readonly output?: string;
}

export interface Initialised {
  readonly path: string;
  readonly libraries: readonly string[];
  readonly tasks: readonly { readonly name: string; readonly command: CommandName }[];
  /** What the user should look at. */
  readonly notes: readonly string[];
}

function noteOn(task: Draft): string[] {
  const { name, generics } = task;
  const obstacle = obstacleOf(task);
  if (obstacle) return [`${name} is commented out: ${obstacle}`];
  const guessed = generics.map((generic) => `${generic.name} = ${generic.value}`);
  return guessed.length > 0 ? [`${name} has guessed values: ${guessed.join(", ")}`] : [];
}

/** Writes a first project file for the generic entities in a folder. It never overwrites one. */
export async function initProject({ folder, output = PROJECT_FILE, ...control }: InitOptions): Promise<Initialised> {
  if (existsSync(output)) {
    throw new InputError(`${output} exists already`, undefined, "remove it, or name another file with --output");
  }
  const base = dirname(output);
  if (!existsSync(base)) throw new InputError(`cannot write ${output}: there is no folder ${base}`);
  const files = await assignLibraries(filesAt(folder, new Set()).map(readSource));
  if (files.length === 0) throw new InputError(`there is no VHDL file in ${folder}`);
  const tasks = draftTasks(await survey({ files, timeout: SURVEY_SECONDS, ...control }));
  if (tasks.length === 0) throw new InputError(`there is no entity with generics and ports in ${folder}`);
  writeNew(output, projectText(files, tasks, base));
  return {
    path: output,
    libraries: [...new Set(files.map(({ library }) => library))],
    tasks: tasks.filter((task) => !obstacleOf(task)).map(({ name, command }) => ({ name, command })),
    notes: tasks.flatMap(noteOn),
  };
}
