import type { Command } from "commander";
import { hazards, type HazardsOptions } from "../index.js";
import { writeWhole } from "../witness/files.js";
import { designOptions, once, proving, type DesignFlags } from "./design-options.js";
import { reported, withReportOptions, type ReportFlags } from "./report-files.js";
import { namingRoles } from "./roles.js";

const EXAMPLES = `
Examples:
  genproof hazards core.vhd --pc pc --arch regs --fetch instr
  genproof hazards rtl/ --top cpu --pc fetch.pc --arch regs,flags --reset "rst = '1'" --dot pipeline.dot`;

interface HazardsFlags extends DesignFlags, ReportFlags, Pick<HazardsOptions, "pc" | "arch" | "fetch"> {
  readonly dot?: string;
}

export function addHazards(program: Command): void {
  namingRoles(withReportOptions(proving(program.command("hazards"))))
    .summary("find read-after-write hazards in a pipelined processor")
    .description("Prove that no instruction of an in-order pipeline uses a stale value, or show a program that does.")
    .option("--dot <file>", "draw the pipeline for Graphviz, with the hazardous paths marked", once)
    .addHelpText("after", EXAMPLES)
    .action(async (files: string[], flags: HazardsFlags) => {
      const { pc, arch, fetch, dot } = flags;
      const options = { ...designOptions(files, flags), pc, arch, fetch, draw: dot !== undefined };
      await reported("hazards", flags, async (control) => {
        const { drawing, ...report } = await hazards({ ...options, ...control });
        if (dot !== undefined && drawing) writeWhole(dot, drawing);
        return report;
      });
    });
}
