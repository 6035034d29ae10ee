import { InputError } from "../diagnostics/diagnostic.js";
import { didYouMean } from "../vhdl/names/spelling.js";
import type { Project, ProjectTask } from "./project.js";

export interface Selection {
  /** The names of the tasks. Default: all. */
  readonly tasks?: readonly string[];
  /** Every `count`-th of those, from the `index`-th on. The index counts from 1. */
  readonly shard?: { readonly index: number; readonly count: number };
}

/** In the order of the project file. */
export function selectTasks(project: Project, { tasks: names, shard }: Selection = {}): ProjectTask[] {
  const known = project.tasks.map(({ name }) => name);
  const stranger = names?.find((name) => !known.includes(name));
  if (stranger !== undefined) {
    const hint = didYouMean(stranger, known) ?? "--list shows the tasks";
    throw new InputError(`${project.path} has no task ${stranger}`, undefined, hint);
  }
  const { index, count } = shard ?? { index: 1, count: 1 };
  if (!(Number.isSafeInteger(index) && Number.isSafeInteger(count) && 1 <= index && index <= count)) {
    throw new InputError("--shard takes I/N, where I is from 1 to N");
  }
  return project.tasks.filter(({ name }) => names?.includes(name) ?? true).filter((_, at) => at % count === index - 1);
}
