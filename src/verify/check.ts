import { OutOfTime } from "../elaborate/index.js";
import type { Engine } from "../engine/index.js";
import type { Report } from "../report/report.js";
import { entityText, type EntityText } from "../witness/testbench/interface.js";
import { WitnessWriter } from "../witness/writer.js";
import { Specialiser } from "./confirm.js";
import { scopeOf } from "./describe.js";
import { Design, readSources, type Sources, type Specification } from "./design.js";
import { Evidence } from "./evidence.js";
import { Failures } from "./failures.js";
import { Ledger } from "./ledger.js";
import { DEFAULT_OUT, type DesignOptions } from "./options.js";
import { Solver } from "./solver.js";
import { decide, stateCoverage } from "./strategy.js";
import type { TaskContext } from "./task.js";
import { Verdicts } from "./verdicts.js";

const INTERIM_MILLISECONDS = 100;

/** The search stops early, so that a failure found at the last moment can still be replayed and written. */
const RESERVED_SHARE = 0.05;
const MAX_RESERVED_MILLISECONDS = 2000;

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
  const ledger = new Ledger(failures);
  const evidence = new Evidence(design, ledger);
  const verdicts = new Verdicts(design, elaboration, ledger, evidence);
  const report = (): Report => verdicts.report((Date.now() - started) / 1000);
  const publish = throttled(() => context.interim(report()));
  const solver = new Solver(engine, ledger, publish);
  const searchEnd = deadline - Math.min(MAX_RESERVED_MILLISECONDS, (deadline - started) * RESERVED_SHARE);
  const stages = {
    design,
    elaboration,
    specialiser,
    engine,
    solver,
    ledger,
    publish,
    context: { ...context, deadline: searchEnd },
  };
  try {
    await decide(stages);
  } catch (error) {
    if (!(error instanceof OutOfTime) || ledger.coarse.jobs.length === 0) throw error;
  }
  const isLate = Date.now() >= searchEnd;
  verdicts.refuseVacuity();
  await stateCoverage(stages);
  await failures.polish();
  // The verdicts stand even if the time runs out over the certificates.
  context.interim(report());
  evidence.writeCertificates(scopeOf(elaboration, design));
  const final = report();
  const isCutShort =
    isLate && (final.verdict === "unknown" || final.properties.some(({ verdict }) => verdict === "unknown"));
  return isCutShort ? { ...final, stopped: "timeout" } : final;
}

export async function checkTask(options: DesignOptions, engine: Engine, context: TaskContext): Promise<Report> {
  context.progress("reading the design");
  return verify(readSources(options), options, engine, context);
}
