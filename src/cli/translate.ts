import { Option, type Command } from "commander";
import { translate, type Translation } from "../index.js";
import { oneLine } from "../report/words.js";
import { TRANSLATION_FORMATS, type ExportOptions, type TranslateOptions } from "../verify/options.js";
import { writeWhole } from "../witness/files.js";
import { crossingOption, designOptions, once, readingVhdl, type DesignFlags } from "./design-options.js";
import { namingRoles } from "./roles.js";
import { attended, printJson } from "./terminal.js";

export interface ExportFlags extends ExportOptions {
  readonly output?: string;
  readonly json?: boolean;
}

export function exporting(command: Command, { isOptional = false } = {}): Command {
  // A design with a monitor is no processor.
  const formats = TRANSLATION_FORMATS.filter((format) => !isOptional || format !== "psg");
  const purpose = isOptional ? "write the design with its monitor instead of checking it" : "what to write";
  return command
    .addOption(new Option("--to <format>", purpose).choices(formats).makeOptionMandatory(!isOptional))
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
  namingRoles(exporting(readingVhdl(program.command("translate"))), { isOptional: true })
    .addOption(crossingOption())
    .summary("write a design's behavioural rules, its counter automaton or its pipeline")
    .description(
      "Write the design's behavioural rules, its counter automaton, or the structure graph of a processor, with its generics left symbolic.",
    )
    .action(
      async (files: string[], flags: DesignFlags & ExportFlags & Pick<TranslateOptions, "pc" | "arch" | "fetch">) => {
        const options = { ...designOptions(files, flags), to: flags.to, stats: flags.stats };
        deliverTranslation(await attended((control) => translate({ ...options, ...control })), flags);
      },
    );
}
