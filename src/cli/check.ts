import type { Command } from "commander";
import { check } from "../index.js";
import { crossingOption, designOptions, proving, type DesignFlags } from "./design-options.js";
import { attended, deliver } from "./terminal.js";

const EXAMPLES = `
Examples:
  genproof check counter.vhd --reset "rst = '1'"
  genproof check rtl/ --top stack -g WIDTH=8 --error "full = '1' and empty = '1'"`;

export function addCheck(program: Command): void {
  proving(program.command("check"))
    .addOption(crossingOption())
    .summary("prove a design's assertions for all values of its generics")
    .description("Prove the design's properties for all values of its generics, or show values that break them.")
    .addHelpText("after", EXAMPLES)
    .action(async (files: string[], flags: DesignFlags) => {
      deliver(await attended((control) => check({ ...designOptions(files, flags), ...control })), flags.json);
    });
}
