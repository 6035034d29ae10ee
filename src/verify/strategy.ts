/** First a proof for whole cases of the generics. Where that does not come, one for each of their sizes. */
import { InputError } from "../diagnostics/diagnostic.js";
import { afterShare } from "../engine/time-share.js";
import { variablesOf, type Term } from "../logic/index.js";
import type { Job } from "./job.js";
import { Partition } from "./partition.js";
import { refinementOf, type Refinement } from "./refine.js";
import { Schedule } from "./schedule.js";
import type { Stages } from "./stages.js";
import { coverageOf, type FindParameters } from "./sweep.js";

/** How long a case gets before it is cut up: a share of all the time, or a few seconds where there is little hope. */
const SYMBOLIC_SHARE = 0.85;
const BIT_LEVEL_MILLISECONDS = 5000;

/** What the sizes get of the time that is left, while the whole case may still be worth another try. */
const SIZES_SHARE = 1 / 3;

const COVERAGE_MILLISECONDS = 400;

function decisiveKeys({ ledger }: Stages, job: Job): Set<string> {
  const open = job.properties.filter((property) => job.undecided.has(property.key) && ledger.isDecisive(property));
  return new Set(open.map(({ key }) => key));
}

const refinementFor = (stages: Stages, job: Job): Refinement => refinementOf(job, decisiveKeys(stages, job));

function symbolicLimit(stages: Stages, job: Job): number {
  const { started, deadline } = stages.context;
  const { parameters, isBitLevel } = refinementFor(stages, job);
  if (parameters.length === 0 || !stages.ledger.coarse.isComplete) return deadline;
  const late = started + (deadline - started) * SYMBOLIC_SHARE;
  return isBitLevel ? Math.min(late, Date.now() + BIT_LEVEL_MILLISECONDS) : late;
}

/** Hands the cases that resisted back to the elaboration. */
function refine(stages: Stages): Partition | undefined {
  const { elaboration, ledger } = stages;
  if (!ledger.coarse.isComplete) return undefined;
  const kept = ledger.coarse.jobs.filter((job) => {
    const { parameters } = refinementFor(stages, job);
    for (const member of parameters.length > 0 ? job.members : []) {
      const own = parameters.filter((parameter) => member.model.parameters.includes(parameter));
      elaboration.splitFurther(member, own);
    }
    return parameters.length === 0;
  });
  return kept.length < ledger.coarse.jobs.length ? new Partition(kept) : undefined;
}

/** A size that passes a limit of the elaboration ends the sweep, but the design is no worse input for it. */
async function sweep(schedule: Schedule, deadline: number): Promise<void> {
  try {
    await schedule.run(deadline);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    schedule.stopSplitting();
  }
}

/** The further the single sizes have come, the less of the time goes back to the whole cases. */
function shareOfWhole({ solver }: Stages, fine: Partition): number {
  return fine.isComplete ? fine.jobs.filter((job) => solver.isNeeded(job)).length / (fine.jobs.length + 1) : 1;
}

export async function decide(stages: Stages): Promise<void> {
  const { ledger, solver } = stages;
  const { deadline } = stages.context;
  const whole = new Schedule(stages, ledger.coarse);
  await whole.run(deadline, (job) => symbolicLimit(stages, job));
  ledger.fine = Date.now() < deadline && !stages.signal.aborted ? refine(stages) : undefined;
  if (!ledger.fine) return whole.run(deadline);
  const sizes = new Schedule(stages, ledger.fine);
  const [spent, left] = [Date.now() - stages.context.started, deadline - Date.now()];
  if (left * (1 - SIZES_SHARE) > spent && ledger.coarse.jobs.some((job) => solver.isNeeded(job))) {
    await sweep(sizes, afterShare(SIZES_SHARE, deadline));
    await whole.run(afterShare(shareOfWhole(stages, ledger.fine), deadline));
  }
  await sweep(sizes, deadline);
}

/** Puts into words the sizes for which each undecided property is proved. */
export async function stateCoverage({ ledger, engine }: Stages): Promise<void> {
  const end = Date.now() + COVERAGE_MILLISECONDS;
  const find: FindParameters = (condition) => engine.findParameters(variablesOf(condition), condition, end);
  const partition = ledger.fine ?? ledger.coarse;
  const texts = new Map<Term, string | undefined>();
  for (const key of partition.properties.keys()) {
    if (ledger.isProved(key) || ledger.failures.get(key) || Date.now() > end) continue;
    const uncovered = partition.uncovered(key);
    if (!texts.has(uncovered)) texts.set(uncovered, await coverageOf(partition.instances, uncovered, find));
    const text = texts.get(uncovered);
    if (text) ledger.coverage.set(key, text);
  }
}
