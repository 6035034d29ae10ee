/** Whether GHDL bears out a failure. */
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import type { FailedProperty, PropertyReport } from "../../../src/index.js";
import { analyse, complaintsIn, DESIGN_FILE, ghdl, type Complaint } from "./ghdl.js";
import { judgedFrom } from "./oracles.js";

export const lineOf = ({ location }: PropertyReport): number => Number(/:(\d+)$/.exec(location)?.[1]);

/** GHDL gives no line for a check in a library or during elaboration. */
export function isAbout(complaint: Complaint, property: PropertyReport): boolean {
  if (complaint.kind === "property") return [property.name, property.source].includes(complaint.name);
  if (complaint.kind === "assertion") return !property.implicit && complaint.line === lineOf(property);
  return Boolean(property.implicit) && (complaint.lines.length === 0 || complaint.lines.includes(lineOf(property)));
}

export interface Replay {
  readonly fails: boolean;
  /** A check that ended the simulation in the last step of the run. */
  readonly ending?: Complaint;
}

const STEP_NANOSECONDS = 10;
const LAST_STEP = "the last step";

/** Runs genproof's test bench. An assertion must be false in the stable state at the promised time. */
export function replay(folder: string, source: string, failure: FailedProperty): Replay {
  const bench = readFileSync(failure.testbench!, "latin1");
  const promised = Number(/, at (\d+) ns\./.exec(bench)?.[1]);
  const name = basename(failure.testbench!);
  const lastStep = Math.max(0, promised - STEP_NANOSECONDS);
  const announcer = `process begin wait for ${lastStep} ns; report "${LAST_STEP}"; wait; end process;`;
  const design = judgedFrom(promised, source).replace(/^begin/m, `$& ${announcer}`);
  const analysed = analyse(folder, { [DESIGN_FILE]: design, [name]: bench });
  if (!analysed.ok) return { fails: false };
  const { output } = ghdl(folder, "-r", basename(name, ".vhd"), "--ieee-asserts=disable");
  const complaints = complaintsIn(lastStep === 0 ? output : (output.split(LAST_STEP)[1] ?? ""));
  const fails = ["fifo", "error"].includes(failure.kind)
    ? /_tb\.vhd:.*\(report failure\)/.test(output)
    : complaints.some((complaint) => isAbout(complaint, failure));
  return { fails, ending: complaints.find(({ kind }) => kind === "check") };
}
