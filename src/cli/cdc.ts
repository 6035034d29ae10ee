import type { Command } from "commander";
import { cdc, drawCrossings } from "../index.js";
import { writeWhole } from "../witness/files.js";
import { designOptions, once, proving, type DesignFlags } from "./design-options.js";
import { reported, withReportOptions, type ReportFlags } from "./report-files.js";

const EXAMPLES = `
Examples:
  genproof cdc toggle_synchroniser.vhd --dot crossings.dot
  genproof cdc rtl/ --top async_fifo --reset "rst = '1'" --reset-once --valid "out_valid = '1'"`;

interface CdcFlags extends DesignFlags, ReportFlags {
  readonly valid?: string;
  readonly dot?: string;
}

export function addCdc(program: Command): void {
  withReportOptions(proving(program.command("cdc")))
    .summary("list the clock domains, and judge each crossing between them")
    .description("Find the clock domains and crossings, and prove each crossing synchronised or held, or show why not.")
    .option("--valid <expr>", "a word read from a memory counts at an output only while this holds", once)
    .option("--dot <file>", "draw the domains and crossings for Graphviz", once)
    .addHelpText("after", EXAMPLES)
    .action(async (files: string[], flags: CdcFlags) => {
      await reported("cdc", flags, async (control) => {
        const report = await cdc({ ...designOptions(files, flags), valid: flags.valid, ...control });
        if (flags.dot !== undefined && report.domains) writeWhole(flags.dot, drawCrossings(report));
        return report;
      });
    });
}
