/** The text of a first project file. */
import { dirname, extname, isAbsolute, relative, sep } from "node:path";
import { groupBy } from "../../group-by.js";
import { oneLine } from "../../report/words.js";
import { DEFAULT_TIMEOUT } from "../../verify/options.js";
import type { LibrarySource } from "../../vhdl/library/inputs.js";
import { FORMAT_VERSION } from "../project.js";
import { obstacleOf, type Draft } from "./tasks.js";

const TASK_SECONDS = 20;

/** Enough for a task that is stopped at its limit to hand in its result. */
const SPARE_SECONDS = 2;

/** JSON's strings, lists and booleans are TOML's too, but for one control character. */
const toml = (value: unknown): string => JSON.stringify(value).replaceAll("\x7f", "\\u007f");

const key = (name: string): string => (/^[\w-]+$/.test(name) ? name : toml(name));

const comment = (text: string): string => `# ${oneLine(text)}`;

/** A glob where a library has all the files of one kind in a folder, so that it finds later ones too. */
function patternsOf(own: readonly string[], all: ReadonlySet<string>, base: string): string[] {
  const written = (path: string): string => {
    const short = relative(base, path);
    return (isAbsolute(path) && short.startsWith("..") ? path : short).replaceAll(sep, "/");
  };
  const globOf = (path: string): string => `${written(dirname(path)) || "."}/*${extname(path)}`.replace(/^\.\//, "");
  const everyone = groupBy(all, globOf);
  return [...groupBy(own, globOf)].flatMap(([glob, paths]) =>
    paths.length === everyone.get(glob)?.length && /^[\w ./-]*\*\.\w+$/.test(glob) ? [glob] : paths.map(written),
  );
}

function libraryLines(files: readonly LibrarySource[], base: string): string[] {
  const all = new Set(files.map(({ source }) => source.path));
  return [...groupBy(files, ({ library }) => library)].flatMap(([library, own]) => {
    const patterns = patternsOf(
      own.map(({ source }) => source.path),
      all,
      base,
    ).map(toml);
    if (patterns.length === 1) return `${library} = [${patterns[0]}]`;
    return [`${library} = [`, ...patterns.map((pattern) => `  ${pattern},`), "]"];
  });
}

function taskLines(task: Draft): string[] {
  const { name, command, options, generics } = task;
  const given = Object.entries({ name, command, ...options }).filter(
    ([, value]) => value !== undefined && toml(value) !== "[]",
  );
  const lines = [
    "[[task]]",
    ...given.map(([option, value]) => `${option} = ${toml(value)}`),
    ...generics.map((generic) => {
      const mark = generic.value === undefined ? "MISSING" : "GUESSED";
      return `generic.${key(generic.name)} = ${toml(generic.value ?? "")} ${comment(`${mark}: this ${generic.type} has no default`)}`;
    }),
  ];
  const obstacle = obstacleOf(task);
  return obstacle ? [`This task cannot run yet: ${obstacle}`, ...lines].map(comment) : lines;
}

/** `base` is the folder of the project file. */
export function projectText(files: readonly LibrarySource[], tasks: readonly Draft[], base: string): string {
  const total = Math.max(DEFAULT_TIMEOUT, tasks.length * (TASK_SECONDS + SPARE_SECONDS));
  const lines = [
    "# The tasks of `genproof run`. Paths are relative to this file.",
    "# Resets, clocks and FIFOs were guessed from the names of the ports: check them.",
    '# A task takes the options of its command, without the dashes. Mark a known failure with expect = "failed".',
    `version = ${FORMAT_VERSION}`,
    "",
    "[run]",
    `timeout = ${total} # seconds for the whole run`,
    "",
    "[libraries]",
    ...libraryLines(files, base),
    "",
    "[defaults]",
    `timeout = ${TASK_SECONDS} # seconds for each task`,
    ...tasks.flatMap((task) => ["", ...taskLines(task)]),
  ];
  return `${lines.join("\n")}\n`;
}
