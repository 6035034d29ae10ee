import { Option, type Command } from "commander";
import { translate, type Translation } from "../index.js";
import { oneLine } from "../report/words.js";
import { TRANSLATION_FORMATS, type ExportOptions } from "../verify/options.js";
import { writeWhole } from "../witness/files.js";
import { crossingOption, designOptions, once, readingVhdl, type DesignFlags } from "./design-options.js";
import { attended, printJson } from "./terminal.js";

export interface ExportFlags extends ExportOptions {
  readonly output?: string;
  readonly json?: boolean;
}

export function exporting(command: Command, { isOptional = false } = {}): Command {
  const purpose = isOptional ? "write the design with its monitor instead of checking it" : "what to write";
  return command
    .addOption(new Option("--to <format>", purpose).choices(TRANSLATION_FORMATS).makeOptionMandatory(!isOptional))
    .option("-o, --output <file>", "write to this file instead of standard output", once)
    .option("--stats", "print the numbers of locations, transitions and counters on standard error");
}

export function deliverTranslation({ text, notes, stats }: Translation, { to, output, json }: ExportFlags): void {
  if (output !== undefined) writeWhole(output, text);
  for (const note of notes) console.error(`genproof: note: ${oneLine(note)}`);
  if (stats)
    console.error(`${stats.locations} locations, ${stats.transitions} transitions, ${stats.counters} counters`);
  const where = output === undefined ? { text } : { file: output };
  if (json) printJson({ format: to, ...where, ...(notes.length > 0 && { notes }), stats });
  else if (output === undefined) process.stdout.write(text);
}

export function addTranslate(program: Command): void {
  exporting(readingVhdl(program.command("translate")))
    .addOption(crossingOption())
    .summary("write a design's behavioural rules or its counter automaton")
    .description("Write the design's behavioural rules or its counter automaton, with its generics left symbolic.")
    .action(async (files: string[], flags: DesignFlags & ExportFlags) => {
      const options = { ...designOptions(files, flags), to: flags.to, stats: flags.stats };
      deliverTranslation(await attended((control) => translate({ ...options, ...control })), flags);
    });
}
