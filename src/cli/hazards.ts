import type { Command } from "commander";
import { hazards, type HazardsOptions } from "../index.js";
import { writeWhole } from "../witness/files.js";
import { designOptions, once, proving, type DesignFlags } from "./design-options.js";
import { namingRoles } from "./roles.js";
import { attended, deliver } from "./terminal.js";

const EXAMPLES = `
Examples:
  genproof hazards core.vhd --pc pc --arch regs --fetch instr
  genproof hazards rtl/ --top cpu --pc fetch.pc --arch regs,flags --reset "rst = '1'" --dot pipeline.dot`;

interface HazardsFlags extends DesignFlags, Pick<HazardsOptions, "pc" | "arch" | "fetch"> {
  readonly dot?: string;
}

export function addHazards(program: Command): void {
  namingRoles(proving(program.command("hazards")))
    .summary("find read-after-write hazards in a pipelined processor")
    .description("Prove that no instruction of an in-order pipeline uses a stale value, or show a program that does.")
    .option("--dot <file>", "draw the pipeline for Graphviz, with the hazardous paths marked", once)
    .addHelpText("after", EXAMPLES)
    .action(async (files: string[], flags: HazardsFlags) => {
      const { pc, arch, fetch, dot } = flags;
      const { drawing, ...report } = await attended((control) =>
        hazards({ ...designOptions(files, flags), pc, arch, fetch, draw: dot !== undefined, ...control }),
      );
      if (dot !== undefined && drawing) writeWhole(dot, drawing);
      deliver(report, flags.json);
    });
}
