import type { Command } from "commander";
import { solve, type SolveOptions } from "../index.js";
import { DEFAULT_TIMEOUT } from "../verify/options.js";
import { jsonOption, number, once } from "./design-options.js";
import { reported, withReportOptions, type ReportFlags } from "./report-files.js";

const EXAMPLES = `
Examples:
  genproof solve tank.nts
  genproof solve queue.smt2 --out proofs`;

export function addSolve(program: Command): void {
  withReportOptions(program.command("solve"))
    .summary("decide reachability in NTS or linear Horn clauses")
    .description("Prove that no error of an automaton is reachable, or show a run that reaches it.")
    .argument("<file>", "a numerical transition system (.nts), or linear Horn clauses (.smt2)")
    .option("--timeout <seconds>", `for the whole command (default: ${DEFAULT_TIMEOUT})`, number)
    .option("--out <dir>", "where the certificate of a proof goes", once)
    .option("--explain", "print the invariant of a proof")
    .addOption(jsonOption())
    .allowExcessArguments(false)
    .addHelpText("after", EXAMPLES)
    .action(async (file: string, flags: Omit<SolveOptions, "file"> & ReportFlags & { json?: boolean }) => {
      await reported("solve", { ...flags, file }, (control) => solve({ ...flags, file, ...control }));
    });
}
