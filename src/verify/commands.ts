import type { Translation } from "../formats/export.js";
import type { Report } from "../report/report.js";
import type { CdcOptions } from "./cdc/options.js";
import type { FifoOptions } from "./fifo/options.js";
import type { HazardsOptions } from "./hazards/options.js";
import { runTask, type Outcome, type StopCause, type Stopped } from "./host.js";
import type { Control, DesignOptions, ExportOptions, TranslateOptions } from "./options.js";
import type { SolveOptions } from "./solve/options.js";
import type { EntitySurvey } from "./survey.js";

const CAUSES: Record<StopCause, string> = {
  timeout: "out of time",
  interrupt: "interrupted",
  memory: "out of memory",
};

const explained = ({ cause, activity }: Stopped): string => `${CAUSES[cause]} while ${activity}`;

/** A job that has no partial result was stopped before its end. */
export class Unfinished extends Error {
  override readonly name = "Unfinished";
}

/** A check that was stopped still reports what it had decided. */
export function reportOf(outcome: Outcome<Report>): Report {
  if ("result" in outcome) return outcome.result;
  const { cause, interim, seconds } = outcome;
  const stopped = cause === "memory" ? undefined : cause;
  if (interim) return { ...interim, reason: stopped ? interim.reason : explained(outcome), stopped, seconds };
  return { verdict: "unknown", properties: [], covers: [], warnings: [], reason: explained(outcome), stopped, seconds };
}

/** Proves the design's properties for all values of its generics, or finds values that break them. */
export async function check(options: DesignOptions & Control): Promise<Report> {
  return reportOf(await runTask("check", options));
}

/** Proves that the design is a correct queue for all values of its generics, or finds values at which it is not. */
export async function fifo(options: FifoOptions & Control): Promise<Report> {
  return reportOf(await runTask("fifo", options));
}

/** Finds the clock domains and the crossings between them, and judges each crossing for all values of the generics. */
export async function cdc(options: CdcOptions & Control): Promise<Report> {
  return reportOf(await runTask("cdc", options));
}

/** Proves that no instruction of a pipelined processor uses a stale value, or finds a program in which one does. */
export async function hazards(options: HazardsOptions & Control): Promise<Report> {
  return reportOf(await runTask("hazards", options));
}

function resultOf<Result>(outcome: Outcome<Result>): Result {
  if ("result" in outcome) return outcome.result;
  throw new Unfinished(explained(outcome));
}

/** Decides whether an error is reachable in an automaton that is given as NTS or as linear Horn clauses. */
export async function solve(options: SolveOptions & Control): Promise<Report> {
  return reportOf(await runTask("solve", options));
}

/** Writes the design in another form. */
export async function translate(options: TranslateOptions & Control): Promise<Translation> {
  return resultOf(await runTask("translate", options));
}

/** Writes the design, with the monitor that `fifo` would add, in another form. */
export async function translateFifo(options: FifoOptions & ExportOptions & Control): Promise<Translation> {
  return resultOf(await runTask("translateFifo", options));
}

/** Describes the generic entities of the files from outside. */
export async function survey(options: DesignOptions & Control): Promise<EntitySurvey[]> {
  return resultOf(await runTask("survey", options));
}
