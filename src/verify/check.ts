import type { Engine } from "../engine/index.js";
import type { Report } from "../report/report.js";
import { scopeOf } from "./describe.js";
import { readSources, type Sources, type Specification } from "./design.js";
import { Examination } from "./examination.js";
import type { DesignOptions } from "./options.js";
import { SafeRegion } from "./region/index.js";
import { stateCoverage } from "./strategy.js";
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

/** Checks a design that has been read. A command with properties of its own passes them as the specification. */
export async function verify(
  sources: Sources,
  options: DesignOptions,
  engine: Engine,
  context: TaskContext,
  specification?: Specification,
): Promise<Report> {
  const subject = { sources, options, engine, specification };
  const publish = throttled(() => context.interim(examination.report()));
  const examination = new Examination(subject, context, () => {
    region.leaveTime();
    publish();
  });
  const region = new SafeRegion(subject, examination);
  const { stages, verdicts, evidence } = examination;
  await examination.run();
  const isLate = Date.now() >= stages.context.deadline;
  verdicts.refuseVacuity();
  await stateCoverage(stages);
  await stages.ledger.failures.polish();
  // The verdicts stand even if the time runs out over the certificates or the region.
  context.interim(examination.report());
  evidence.writeCertificates(scopeOf(stages.elaboration, stages.design));
  await region.find(() => context.interim(examination.report()));
  const final = examination.report();
  const isCutShort =
    isLate && (final.verdict === "unknown" || final.properties.some(({ verdict }) => verdict === "unknown"));
  return isCutShort ? { ...final, stopped: "timeout" } : final;
}

/** Runs a check, and passes each of its reports through `amend`, the interim ones too. */
export async function amending(
  amend: (report: Report) => Report,
  context: TaskContext,
  run: (context: TaskContext) => Promise<Report>,
): Promise<Report> {
  return amend(await run({ ...context, interim: (report) => context.interim(amend(report)) }));
}

export async function checkTask(options: DesignOptions, engine: Engine, context: TaskContext): Promise<Report> {
  context.progress("reading the design");
  return verify(readSources(options), options, engine, context);
}
