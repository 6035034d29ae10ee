#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { formatDiagnostic, InputError, Unfinished } from "../index.js";
import { packageFile } from "../package-files.js";
import { tuneV8 } from "../threads/v8-flags.js";
import { addCdc } from "./cdc.js";
import { addCheck } from "./check.js";
import { EXIT_STATUS } from "./exit-status.js";
import { addFifo } from "./fifo.js";
import { addHazards } from "./hazards.js";
import { addInit } from "./init.js";
import { addRun } from "./run.js";
import { addSolve } from "./solve.js";
import { addTranslate } from "./translate.js";

const EXIT_HELP = `
Exit status: 0 all proved, 1 something failed, 2 bad input or usage, 3 something undecided, 70 a fault in genproof.`;

function createProgram(): Command {
  const { version, description } = JSON.parse(readFileSync(packageFile("package.json"), "utf8"));
  const program = new Command("genproof")
    .description(`${description}.`)
    .version(version)
    .addHelpText("after", EXIT_HELP)
    .configureOutput({ outputError: (text, write) => write(`genproof: ${text}`) })
    .showHelpAfterError("  --help lists the commands and options")
    .exitOverride();
  for (const addCommand of [addCheck, addFifo, addCdc, addHazards, addTranslate, addSolve, addRun, addInit])
    addCommand(program);
  return program;
}

/** Tells the user what went wrong, and gives the exit status. */
function explain(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT_STATUS.badInput;
  if (error instanceof InputError || error instanceof Unfinished) {
    console.error(formatDiagnostic(error));
    return error instanceof InputError ? EXIT_STATUS.badInput : EXIT_STATUS.unknown;
  }
  const message = `a fault in genproof itself: ${error instanceof Error ? error.message : String(error)}`;
  console.error(formatDiagnostic({ message, hint: "please report it, with the output under GENPROOF_DEBUG=1" }));
  if (process.env.GENPROOF_DEBUG) console.error(error);
  return EXIT_STATUS.fault;
}

/** A reader that has seen enough, such as `head`, is no error. */
function onOutputError(error: NodeJS.ErrnoException): void {
  if (error.code !== "EPIPE") process.exit(explain(new InputError(`cannot write the output: ${error.message}`)));
}

tuneV8();

process.stdout.on("error", onOutputError);
// With standard error gone there is nobody to tell.
process.stderr.on("error", () => {});
process.on("uncaughtException", (error) => process.exit(explain(error)));

try {
  await createProgram().parseAsync();
} catch (error) {
  const status = explain(error);
  process.exitCode ??= status;
}
