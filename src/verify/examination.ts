import { OutOfTime } from "../elaborate/index.js";
import type { Engine } from "../engine/index.js";
import type { Report } from "../report/report.js";
import { entityText, type EntityText } from "../witness/testbench/interface.js";
import { WitnessWriter } from "../witness/writer.js";
import { Specialiser } from "./confirm.js";
import { Design, parameterFinder, type Sources, type Specification } from "./design.js";
import { Evidence } from "./evidence.js";
import { Failures } from "./failures.js";
import { Ledger } from "./ledger.js";
import { DEFAULT_OUT, type DesignOptions } from "./options.js";
import { Solver } from "./solver.js";
import type { Stages } from "./stages.js";
import { decide } from "./strategy.js";
import type { TaskContext } from "./task.js";
import { Verdicts } from "./verdicts.js";

/** The search stops early, so that a failure found at the last moment can still be replayed and written. */
const RESERVED_SHARE = 0.05;
const MAX_RESERVED_MILLISECONDS = 2000;

/** What is to be checked, and with which engine. */
export interface Subject {
  readonly sources: Sources;
  readonly options: DesignOptions;
  readonly engine: Engine;
  readonly specification?: Specification;
}

function writerFor({ sources: { libraries, top }, options, pins }: Design): WitnessWriter {
  const { out = DEFAULT_OUT, simulationCode } = options;
  let text: EntityText | undefined;
  return new WitnessWriter(out === false ? undefined : out, () => {
    text ??= entityText(top, simulationCode);
    return { top, text, pins, sources: libraries.usedSources() };
  });
}

/** One pass over all legal generics of a design. */
export class Examination {
  readonly stages: Stages;
  readonly evidence: Evidence;
  readonly verdicts: Verdicts;
  private readonly halt = new AbortController();

  /** `publish` is called whenever the ledger has changed. */
  constructor({ sources, options, engine, specification }: Subject, context: TaskContext, publish: () => void) {
    const { started, deadline } = context;
    const design = new Design(sources, options, parameterFinder(engine, deadline), specification);
    const elaboration = design.elaborate(deadline);
    const specialiser = new Specialiser(design);
    const ledger = new Ledger(new Failures(engine, specialiser, writerFor(design), deadline));
    const searchEnd = deadline - Math.min(MAX_RESERVED_MILLISECONDS, (deadline - started) * RESERVED_SHARE);
    const { signal } = this.halt;
    this.evidence = new Evidence(design, ledger);
    this.verdicts = new Verdicts(design, elaboration, ledger, this.evidence);
    this.stages = {
      design,
      elaboration,
      specialiser,
      engine,
      solver: new Solver(engine, ledger, publish, signal),
      ledger,
      publish,
      signal,
      context: { ...context, deadline: searchEnd },
    };
  }

  async run(): Promise<void> {
    try {
      await decide(this.stages);
    } catch (error) {
      if (!(error instanceof OutOfTime) || this.stages.ledger.coarse.jobs.length === 0) throw error;
    }
  }

  /** Ends the run soon. What is undecided stays so. */
  stop(): void {
    this.halt.abort();
  }

  report(): Report {
    return this.verdicts.report((Date.now() - this.stages.context.started) / 1000);
  }
}
