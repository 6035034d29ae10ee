import { InputError } from "../diagnostics/diagnostic.js";
import { OutOfTime } from "../elaborate/index.js";
import type { Engine } from "../engine/index.js";
import type { Report } from "../report/report.js";
import { entityText, type EntityText } from "../witness/testbench/interface.js";
import { WitnessWriter } from "../witness/writer.js";
import { Specialiser } from "./confirm.js";
import { Design, readSources, type Sources, type Specification } from "./design.js";
import { Failures } from "./failures.js";
import { Ledger } from "./ledger.js";
import { DEFAULT_OUT, type DesignOptions } from "./options.js";
import { Schedule } from "./schedule.js";
import type { TaskContext } from "./task.js";

const INTERIM_MILLISECONDS = 100;

/** Acts at once, and then at most once in each interval. */
function throttled(act: () => void): () => void {
  let isResting = false;
  let isDue = false;
  const request = (): void => {
    isDue = isResting;
    if (isResting) return;
    isResting = true;
    act();
    setTimeout(() => {
      isResting = false;
      if (isDue) request();
    }, INTERIM_MILLISECONDS).unref();
  };
  return request;
}

function writerFor({ sources: { libraries, top }, options, pins }: Design): WitnessWriter {
  const { out = DEFAULT_OUT, simulationCode } = options;
  let text: EntityText | undefined;
  return new WitnessWriter(out === false ? undefined : out, () => {
    text ??= entityText(top, simulationCode);
    return { top, text, pins, sources: libraries.usedSources() };
  });
}

function nothingToCheck({ sources: { top } }: Design, { warnings }: Report): InputError {
  const advice = `add an assert statement, or name a condition that must never hold, as in --error "full = '1' and empty = '1'"`;
  return new InputError(
    `nothing to check: ${top.name} has no assertion over signals, and no range or index check that could fail`,
    top.span,
    [advice, ...warnings.map(({ text }) => text)].join("\n  "),
  );
}

/** Checks a design that has been read. A command with properties of its own passes them as the specification. */
export async function verify(
  sources: Sources,
  options: DesignOptions,
  engine: Engine,
  context: TaskContext,
  specification?: Specification,
): Promise<Report> {
  const { started, deadline } = context;
  const design = new Design(sources, options, (...query) => engine.findParameters(...query, deadline), specification);
  const elaboration = design.elaborate(deadline);
  const specialiser = new Specialiser(design);
  const failures = new Failures(engine, specialiser, writerFor(design), deadline);
  const ledger = new Ledger(design, elaboration, failures);
  const report = (): Report => ledger.report((Date.now() - started) / 1000);
  const publish = throttled(() => context.interim(report()));
  const schedule = new Schedule({ design, elaboration, specialiser, engine, ledger }, context, publish);
  try {
    await schedule.run();
  } catch (error) {
    if (!(error instanceof OutOfTime) || ledger.jobs.length === 0) throw error;
  }
  const isLate = Date.now() >= deadline;
  if (ledger.hasNothingToCheck && ledger.isSplitComplete) throw nothingToCheck(design, report());
  ledger.refuseVacuity();
  await schedule.stateCoverage();
  await failures.polish();
  const final = report();
  const isCutShort =
    isLate && (final.verdict === "unknown" || final.properties.some(({ verdict }) => verdict === "unknown"));
  return isCutShort ? { ...final, stopped: "timeout" } : final;
}

export async function checkTask(options: DesignOptions, engine: Engine, context: TaskContext): Promise<Report> {
  context.progress("reading the design");
  return verify(readSources(options), options, engine, context);
}
