import type { Command } from "commander";
import { groupBy } from "../group-by.js";
import { initProject, type Initialised } from "../index.js";
import { PROJECT_FILE } from "../project/project.js";
import { counted, listed, oneLine, shellWord } from "../report/words.js";
import { jsonOption, once } from "./design-options.js";
import { attended, printJson } from "./terminal.js";

function describe({ path, libraries, tasks, notes }: Initialised): string[] {
  const kinds = [...groupBy(tasks, ({ command }) => command)].map(([command, { length }]) => `${length} ${command}`);
  return [
    `Wrote ${path}, with ${counted(tasks.length, "task")}${kinds.length > 0 ? `: ${kinds.join(", ")}` : ""}.`,
    `Libraries: ${listed(libraries)}.`,
    ...notes.map((note) => `  ${note}`),
    `Look it over, then: genproof run${path === PROJECT_FILE ? "" : ` ${shellWord(path)}`}`,
  ];
}

export function addInit(program: Command): void {
  program
    .command("init")
    .summary("write a first project file for a folder of VHDL")
    .description("Find the generic entities, recognise the FIFOs, and write a project file. It never overwrites one.")
    .argument("[folder]", "where the VHDL is", ".")
    .option("-o, --output <file>", `the project file (default: ${PROJECT_FILE})`, once)
    .addOption(jsonOption())
    .action(async (folder: string, { output, json }: { output?: string; json?: boolean }) => {
      const result = await attended((control) => initProject({ folder, output, ...control }));
      if (json) printJson(result);
      else console.log(describe(result).map(oneLine).join("\n"));
    });
}
