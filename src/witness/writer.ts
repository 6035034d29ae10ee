import { join } from "node:path";
import { stepCount } from "../automaton/runs.js";
import { InputError } from "../diagnostics/diagnostic.js";
import { ReplayTimeout } from "../engine/index.js";
import { TooLarge } from "../logic/index.js";
import type { Counterexample, PropertyInfo } from "../report/report.js";
import { counted } from "../report/words.js";
import { safeName, writeWhole } from "./files.js";
import { narrowed } from "./narrow.js";
import { samplingNotes } from "./sampling.js";
import { tableOf } from "./table.js";
import { symptomOf } from "./testbench/symptom.js";
import { isVisibleOutside, testbenchOf, type Subject } from "./testbench/testbench.js";
import { Trace, type Witness } from "./trace.js";
import { settingsJson, settingsText, type Setting } from "./values.js";
import { vcdOf, waveformBudget } from "./vcd.js";

/** A failure that was replayed on the design at exactly these settings. */
export interface Failure {
  readonly property: PropertyInfo;
  readonly settings: readonly Setting[];
  readonly witness: Witness;
  /** What a simulator will not reproduce. */
  readonly notes: readonly string[];
}

type Files = Pick<Counterexample, "vcd" | "testbench" | "notes">;

const WHOLE_TRACE_MILLISECONDS = 3000;

const ELABORATION_REMARKS = ["A simulator may let a signal with an empty range pass until it is first assigned."];
const RUN_REMARKS = [
  "A simulator also judges the reset and the delta cycles, so it may report more, or stop sooner at a range check.",
  "GHDL stops at an assertion of severity error only with --assert-level=error.",
];

function traceWithin(witness: Witness, deadline: number): Trace | undefined {
  try {
    return new Trace(witness, waveformBudget(witness.model.signals), deadline);
  } catch (error) {
    if (error instanceof ReplayTimeout || error instanceof TooLarge) return undefined;
    throw error;
  }
}

/** Turns failures into tables, waveforms and test benches. */
export class WitnessWriter {
  /** A smaller failure of a property replaces the files of the earlier one. */
  private readonly stems = new Map<string, string>();

  constructor(
    private readonly folder: string | undefined,
    private readonly subject: () => Subject,
  ) {}

  write(failure: Failure, deadline: number): Counterexample {
    const { settings, witness } = failure;
    const generics = { generics: settingsJson(settings), genericsText: settingsText(settings) };
    const check = witness.model.checks.find(({ key }) => key === witness.key);
    // What is wrong with a crossing may be known only at fixed generics.
    const reason = check?.kind === "crossing" && { message: check.message };
    if (check?.isStructural) return { ...generics, ...reason, steps: 0, notes: [] };
    const whole = traceWithin(witness, Math.min(deadline, Date.now() + WHOLE_TRACE_MILLISECONDS));
    const trace = whole ?? traceWithin(narrowed(witness), deadline);
    if (!trace) {
      const notes = [...failure.notes, "there was no time left to record the run"];
      return { ...generics, steps: Number(stepCount(witness.run.steps)), notes };
    }
    const remarks = [...failure.notes, ...samplingNotes(trace)];
    const files = this.files({ ...failure, notes: remarks }, trace);
    const partial = whole
      ? []
      : ["the run is so long that the waveform has only the signals that matter to the property"];
    const notes = [...remarks, ...files.notes, ...partial];
    return { ...generics, ...reason, steps: Number(trace.length), ...files, notes, trace: tableOf(trace) };
  }

  private stem({ property, witness: { key, model } }: Failure): string {
    const taken = new Set(this.stems.values());
    const name = `${model.name} ${["error", "lemma"].includes(property.kind) ? property.kind : property.name}`;
    const stem = this.stems.get(key) ?? safeName(name, (candidate) => taken.has(candidate));
    this.stems.set(key, stem);
    return stem;
  }

  /** A folder that cannot be written to must not cost the user the verdict. */
  private files(failure: Failure, trace: Trace): Files {
    if (this.folder === undefined) return { notes: [] };
    try {
      return this.writeFiles(failure, trace, join(this.folder, this.stem(failure)));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { notes: [error.message] };
    }
  }

  private writeFiles({ property, settings, notes }: Failure, trace: Trace, stem: string): Files {
    const subject = this.subject();
    const title = `${property.name} (${property.location}) fails${settings.length > 0 ? ` with ${settingsText(settings)}` : ""}`;
    const stated = { error: property.source, lemma: `not (${property.source})` };
    const wanted = property.kind === "error" || property.kind === "lemma" ? stated[property.kind] : symptomOf(trace);
    const condition = wanted !== undefined && isVisibleOutside(subject.top, wanted) ? wanted : undefined;
    const limits =
      condition !== wanted
        ? [`the test bench cannot check this condition from outside the design; it holds at ${trace.failureTime} ns`]
        : [];
    const description = [
      `Written by genproof: ${title}, at ${trace.failureTime} ns.`,
      ...(property.kind === "elaboration" ? ELABORATION_REMARKS : RUN_REMARKS),
      ...[...notes, ...limits].map((note) => `Note: ${note}.`),
    ];
    const complaint =
      property.kind === "error" ? `--error holds: ${condition}` : `${property.name}: ${property.message}`;
    const [vcd, testbench] = [`${stem}.vcd`, `${stem}_tb.vhd`];
    writeWhole(
      testbench,
      testbenchOf(trace, subject, { path: testbench, settings, description, condition, complaint }),
    );
    if (property.kind === "elaboration") return { testbench, notes: [] };
    const { text, omitted } = vcdOf(trace, title);
    writeWhole(vcd, text);
    const gap = omitted > 0n ? [`the waveform leaves out ${counted(omitted, "step")} in the middle of the run`] : [];
    return { vcd, testbench, notes: [...limits, ...gap] };
  }
}
