/** The designs to damage, each with the options of a command that takes it. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import type { Source } from "../../../src/diagnostics/source.js";
import type { Roles } from "../../../src/psg/machine/index.js";
import type { DesignOptions } from "../../../src/verify/options.js";
import { sourcesOf, type LibrarySource } from "../../../src/vhdl/library/inputs.js";
import { knownAnswersIn } from "../../support/known-answers.js";

export interface Invocation extends DesignOptions, Partial<Roles> {
  readonly command: string;
  readonly files: readonly LibrarySource[];
  readonly stg?: Source;
}

const ONE = { type: "string" } as const;
const MANY = { type: "string", multiple: true, default: [] as string[] } as const;
const FLAG = { type: "boolean" } as const;
const VALUED = "top reset clocks cdc pc arch fetch".split(" ");

/** Options that have no say before the solving starts are dropped. */
function invocationOf(folder: string, [command, ...args]: string[]): Invocation {
  const flags = { "reset-once": FLAG, lifo: FLAG, overflow: FLAG, "simulation-code": FLAG };
  const valued = Object.fromEntries(args.filter((arg) => /^--\w/.test(arg)).map((arg) => [arg.slice(2), ONE]));
  const options = { ...valued, ...flags, g: MANY, assume: MANY, error: MANY };
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  const given = Object.fromEntries(Object.entries(values).filter(([name]) => VALUED.includes(name)));
  return {
    ...given,
    command,
    files: sourcesOf(positionals.map((path) => path.replace(/[^=]*$/, (place) => join(folder, place)))),
    generics: Object.fromEntries(values.g.map((pin) => pin.split("="))),
    assume: values.assume,
    error: values.error,
    arch: typeof given.arch === "string" ? given.arch.split(",") : undefined,
  };
}

/** Those of the folder's `cases.json`. */
export const casesIn = (folder: string): Invocation[] =>
  knownAnswersIn(folder)
    .filter(({ expect }) => expect !== "error")
    .map(({ args }) => invocationOf(folder, args));

/** Those that the designs of a folder give in their first comment. */
export function examplesIn(folder: string): Invocation[] {
  return readdirSync(folder).flatMap((name) => {
    const line = /^--\s+genproof (.*)/m.exec(readFileSync(join(folder, name), "utf8"))?.[1];
    const args = line?.match(/"[^"]*"|\S+/g)?.map((word) => word.replaceAll('"', ""));
    return args ? invocationOf(folder, args) : [];
  });
}
