/** The options of the commands, as keys of a project file. */
import { InputError } from "../../diagnostics/diagnostic.js";
import { readSource } from "../../diagnostics/read.js";
import { textOf } from "../../diagnostics/source.js";
import { listed } from "../../report/words.js";
import { CROSSING_MODELS } from "../../rules/model.js";
import { validateOptions } from "../../verify/options.js";
import { COMMANDS, type CommandName } from "../project.js";
import { pathOf } from "./libraries.js";
import { blaming, type Value } from "./toml.js";

type Reader = (value: Value) => unknown;

const text: Reader = (value) => value.string();
const flag: Reader = (value) => value.boolean();
const texts: Reader = (value) => value.list().map(text);
const names: Reader = (value) =>
  value
    .list()
    .flatMap((each) => each.string().split(","))
    .map((name) => name.trim());
const file: Reader = (value) => blaming(value, () => readSource(pathOf(value)).path);

function wholeFrom(least: number): Reader {
  return (value) => {
    const number = value.number();
    if (!Number.isSafeInteger(number) || number < least) throw value.mismatch(`a whole number from ${least} up`);
    return number;
  };
}

export function seconds(value: Value): number {
  const timeout = value.number();
  blaming(value, () => validateOptions({ timeout }));
  return timeout;
}

/** As `-g` takes it. */
function genericValue(value: Value): string {
  const { content } = value;
  if (typeof content === "object") throw value.mismatch("a number, true, false or a string");
  // `1.0` must not become the integer 1.
  return typeof content === "number" ? textOf(value.span).replaceAll("_", "") : String(content);
}

const generics: Reader = (value) =>
  Object.fromEntries([...value.table()].map(([name, each]) => [name, genericValue(each)]));

const EVERY_COMMAND = { timeout: seconds, explain: flag };

const DESIGN = {
  ...EVERY_COMMAND,
  top: text,
  generic: generics,
  assume: texts,
  error: texts,
  lemma: texts,
  reset: text,
  "reset-cycles": wholeFrom(1),
  "reset-once": flag,
  clocks: text,
  stg: file,
  overflow: flag,
  "simulation-code": flag,
  "no-region": flag,
};

const CHECK = { ...DESIGN, cdc: (value: Value) => value.choice(CROSSING_MODELS) };

/** The keys are the names of the command line's options. */
export const OPTIONS: Record<CommandName, Readonly<Record<string, Reader>>> = {
  check: CHECK,
  fifo: {
    ...CHECK,
    push: text,
    pop: text,
    "data-in": text,
    "data-out": text,
    "read-latency": wholeFrom(0),
    "write-clock": text,
    "read-clock": text,
    capacity: (value) => (typeof value.content === "bigint" ? String(value.content) : value.string()),
    full: text,
    empty: text,
    level: text,
    lag: wholeFrom(0),
    lifo: flag,
  },
  cdc: { ...DESIGN, valid: text },
  hazards: { ...DESIGN, pc: text, arch: names, fetch: text },
  solve: { ...EVERY_COMMAND, file },
};

const READERS: Readonly<Record<string, Reader>> = Object.assign({}, ...Object.values(OPTIONS));

export const OPTION_KEYS = Object.keys(READERS);

const REQUIRED: Partial<Record<CommandName, readonly string[]>> = { hazards: ["pc", "arch"], solve: ["file"] };

/** The name and the value of an option, as the library takes them. */
export function readOption(value: Value): [string, unknown] {
  const content = READERS[value.name](value);
  if (value.name === "generic") return ["generics", content];
  if (value.name === "no-region") return ["region", !content];
  return [value.name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase()), content];
}

/** A default counts for the commands that have such an option, unless the task gives its own value. */
export function optionsOf(task: Value, command: CommandName, defaults: readonly Value[]): Record<string, unknown> {
  const takes = (name: CommandName, key: string): boolean => Object.hasOwn(OPTIONS[name], key);
  const own = [...task.table().values()].filter(({ name }) => OPTION_KEYS.includes(name));
  const misplaced = own.find(({ name }) => !takes(command, name));
  if (misplaced) {
    const hint = `it belongs to ${listed(COMMANDS.filter((other) => takes(other, misplaced.name)))}`;
    throw new InputError(`${command} has no option ${misplaced.name}`, misplaced.keySpan, hint);
  }
  const values = [...defaults.filter(({ name }) => takes(command, name)), ...own];
  const missing = REQUIRED[command]?.find((key) => !values.some(({ name }) => name === key));
  if (missing) throw new InputError(`a task of ${command} needs the key ${missing}`, task.span);
  const options = Object.fromEntries(values.map(readOption));
  blaming(task, () => validateOptions(options));
  return options;
}
