import type { Command } from "commander";
import { fifo, InputError, translateFifo, type FifoOptions } from "../index.js";
import { crossingOption, designOptions, number, once, proving, type DesignFlags } from "./design-options.js";
import { reported, withReportOptions, type ReportFlags } from "./report-files.js";
import { attended } from "./terminal.js";
import { deliverTranslation, exporting, type ExportFlags } from "./translate.js";

const EXAMPLES = `
With neither --push nor --pop, the roles not given are guessed and printed. The value none switches a role off.

Examples:
  genproof fifo my_fifo.vhd
  genproof fifo my_fifo.vhd --reset "rst = '1'" --push "wr = '1' and full = '0'" --pop "rd = '1' and empty = '0'" \\
    --data-in din --data-out dout --capacity DEPTH --full "full = '1'" --empty "empty = '1'"`;

async function run(
  files: string[],
  flags: DesignFlags & ReportFlags & Omit<FifoOptions, "files"> & Partial<ExportFlags>,
): Promise<void> {
  const { to, output, stats, json } = flags;
  const options = { ...flags, ...designOptions(files, flags) };
  if (to !== undefined) {
    if ((flags.junit ?? flags.html) !== undefined) throw new InputError("--to gives no verdict for --junit or --html");
    const translation = await attended((control) => translateFifo({ ...options, to, ...control }));
    return deliverTranslation(translation, { to, output, json });
  }
  if (output !== undefined || stats) throw new InputError(`${stats ? "--stats" : "--output"} needs --to`);
  await reported("fifo", flags, (control) => fifo({ ...options, ...control }));
}

export function addFifo(program: Command): void {
  const command = withReportOptions(proving(program.command("fifo")))
    .addOption(crossingOption())
    .summary("prove that a design is a correct queue, with no property to write")
    .description(
      "Prove a queue's order, flags and level for all values of its generics, or show values that break them.",
    )
    .option("--push <expr>", "true at a clock edge at which a word is accepted", once)
    .option("--pop <expr>", "true at a clock edge at which a word is taken", once)
    .option("--data-in <name>", "the data input", once)
    .option("--data-out <name>", "the data output", once)
    .option("--read-latency <n>", "the edges from a pop to its word on the output (default: 0)", number)
    .option("--write-clock <name>", "the clock of pushes (default: found from the design)", once)
    .option("--read-clock <name>", "the clock of pops (default: found from the design)", once)
    .option("--capacity <expr>", "the most words that it may hold, over the generics", once)
    .option("--full <expr>", "the condition that says it is full", once)
    .option("--empty <expr>", "the condition that says it is empty", once)
    .option("--level <name>", "the output that gives the number of words", once)
    .option("--lag <n>", "the quiet rounds after which those three must be right (default: 0)", number)
    .option("--lifo", "a stack: the newest word comes out first")
    .addHelpText("after", EXAMPLES);
  exporting(command, { isOptional: true }).action(run);
}
