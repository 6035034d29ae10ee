import type { Command } from "commander";
import { check } from "../index.js";
import { crossingOption, designOptions, proving, type DesignFlags } from "./design-options.js";
import { reported, withReportOptions, type ReportFlags } from "./report-files.js";

const EXAMPLES = `
Examples:
  genproof check counter.vhd --reset "rst = '1'"
  genproof check rtl/ --top stack -g WIDTH=8 --error "full = '1' and empty = '1'"`;

export function addCheck(program: Command): void {
  withReportOptions(proving(program.command("check")))
    .addOption(crossingOption())
    .summary("prove a design's assertions for all values of its generics")
    .description("Prove the design's properties for all values of its generics, or show values that break them.")
    .addHelpText("after", EXAMPLES)
    .action(async (files: string[], flags: DesignFlags & ReportFlags) => {
      await reported("check", flags, (control) => check({ ...designOptions(files, flags), ...control }));
    });
}
