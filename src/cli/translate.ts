import { Option, type Command } from "commander";
import { translate } from "../index.js";
import { TRANSLATION_FORMATS, type TranslationFormat } from "../verify/options.js";
import { writeWhole } from "../witness/files.js";
import { designOptions, once, readingVhdl, type DesignFlags } from "./design-options.js";
import { attended, printJson } from "./terminal.js";

interface TranslateFlags extends DesignFlags {
  readonly to: TranslationFormat;
  readonly output?: string;
}

export function addTranslate(program: Command): void {
  readingVhdl(program.command("translate"))
    .summary("write a design's behavioural rules")
    .description("Write the design's behavioural rules, with its generics left symbolic.")
    .addOption(new Option("--to <format>", "what to write").choices(TRANSLATION_FORMATS).makeOptionMandatory())
    .option("-o, --output <file>", "write to this file instead of standard output", once)
    .action(async (files: string[], flags: TranslateFlags) => {
      const { to, output, json } = flags;
      const text = await attended((control) => translate({ ...designOptions(files, flags), to, ...control }));
      if (output !== undefined) writeWhole(output, text);
      if (json) printJson(output === undefined ? { format: to, text } : { format: to, file: output });
      else if (output === undefined) process.stdout.write(text);
    });
}
