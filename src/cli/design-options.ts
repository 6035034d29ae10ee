import { InvalidArgumentError, Option, type Command } from "commander";
import { CROSSING_MODELS } from "../rules/model.js";
import { DEFAULT_OUT, DEFAULT_TIMEOUT, type DesignOptions } from "../verify/options.js";

/** What commander makes of the options below. */
export interface DesignFlags extends Omit<DesignOptions, "files" | "generics"> {
  readonly generic?: Record<string, string>;
  readonly json?: boolean;
}

export const repeated = (value: string, earlier: readonly string[] = []): string[] => [...earlier, value];

/** A second value would silently replace the first. */
export function once(value: string, earlier?: string): string {
  if (earlier !== undefined) throw new InvalidArgumentError("It can be given only once.");
  return value;
}

export function number(value: string): number {
  if (!/^(\d+\.?\d*|\.\d+)(e\d+)?$/i.test(value)) throw new InvalidArgumentError("It takes a number, such as 10.");
  return Number(value);
}

function setting(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, name, value] = /^\s*([^=]*[^=\s])\s*=(.*)$/s.exec(text) ?? [];
  if (name === undefined) throw new InvalidArgumentError("Write it as NAME=VALUE, such as DEPTH=8.");
  if (Object.hasOwn(earlier, name)) throw new InvalidArgumentError(`${name} is pinned twice.`);
  return { ...earlier, [name]: value };
}

export const jsonOption = (): Option => new Option("--json", "print one JSON object and nothing else");

export const outOption = (): Option =>
  new Option(
    "--out <dir>",
    `where waveforms and test benches go (default: ${DEFAULT_OUT}); if given, certificates too`,
  ).argParser(once);

/** Adds the argument and the options of every command that reads VHDL. */
export function readingVhdl(command: Command): Command {
  return command
    .argument("<file...>", "VHDL files or folders, in any order; LIB=PATH puts one into library LIB")
    .option("--top <name>", "the entity to check, if more than one is not instantiated", once)
    .option(
      "-g, --generic <name=value>",
      "pin a generic; integers and enumerations are otherwise symbolic (repeatable)",
      setting,
    )
    .option("--assume <expr>", "narrow the generics, or bind the inputs (repeatable)", repeated)
    .option("--error <expr>", "a condition that must never hold (repeatable)", repeated)
    .option("--reset <expr>", "the reset, which holds from power-up; properties count after it", once)
    .option("--reset-cycles <n>", "how often every clock ticks during that reset (default: 1)", number)
    .option("--reset-once", "never reset again")
    .option("--clocks <spec>", "relate the clocks, as in: freq(a) = 8 * freq(b) && sync(a, b)", once)
    .option("--stg <file>", "check a handshake against a signal transition graph in the .g format", once)
    .option("--overflow", "report integers that pass integer'high")
    .option("--simulation-code", "keep the code between translate_off and translate_on")
    .option("--timeout <seconds>", `for the whole command (default: ${DEFAULT_TIMEOUT})`, number)
    .addOption(outOption())
    .addOption(jsonOption());
}

export const crossingOption = (): Option =>
  new Option("--cdc <model>", "read a bit that another clock is changing as either value").choices(CROSSING_MODELS);

/** Adds the options of the commands that prove something of VHDL. */
export function proving(command: Command): Command {
  return readingVhdl(command)
    .option("--lemma <expr>", "offer an invariant, which is proved before it is used (repeatable)", repeated)
    .option("--explain", "print the invariant behind the proofs")
    .option("--no-region", "after a failure, do not look for the generics that work");
}

export function designOptions(files: readonly string[], flags: DesignFlags): DesignOptions {
  return { ...flags, files, generics: flags.generic };
}
