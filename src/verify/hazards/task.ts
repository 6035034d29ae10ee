import { OutOfTime, type Elaboration } from "../../elaborate/index.js";
import type { Engine } from "../../engine/index.js";
import type { Note, Report } from "../../report/report.js";
import { scopeOf, warningOf } from "../describe.js";
import { Design, parameterFinder, readSources } from "../design.js";
import { overallVerdict } from "../overall.js";
import { pipelineFor } from "../processor.js";
import type { TaskContext } from "../task.js";
import { unassumedNotes } from "../unassumed.js";
import { Case } from "./case.js";
import { Confirmer } from "./confirm.js";
import { Decision, type Work } from "./decide.js";
import { Findings } from "./findings.js";
import { Hunt } from "./hunt.js";
import type { HazardsOptions } from "./options.js";
import { addsProperties, verifyOrdinary } from "./ordinary.js";
import { notCovered, processorScope } from "./scope.js";

/** What the other rules still get once something has failed. */
const AFTER_FAILURE_MILLISECONDS = 3000;

/** The share of the time for the rules. The rest is for the report, and for any properties that the options add. */
const SHARES = { alone: 0.95, withProperties: 0.6 };

/** So many cases get their short search before the first is proved, since a long proof must not hide a failure. */
const CASES_AHEAD = 8;

const NO_INVARIANT: Note = { text: "--explain shows no invariant for a consistency rule or a hazard case" };

class HazardCheck implements Work {
  readonly findings: Findings;
  private readonly design: Design;
  private readonly elaboration: Elaboration;
  /** When the time for the rules is up. */
  private readonly limit: number;
  private failedAt = Infinity;
  private needsOrdinary: boolean;
  private ordinary?: Report;

  constructor(
    private readonly options: HazardsOptions,
    readonly engine: Engine,
    private readonly context: TaskContext,
  ) {
    const { started, deadline } = context;
    this.design = new Design(readSources(options), options, parameterFinder(engine, deadline));
    this.findings = new Findings(this.design);
    this.elaboration = this.design.elaborate(deadline);
    this.needsOrdinary = addsProperties(options);
    this.limit = started + (deadline - started) * SHARES[this.needsOrdinary ? "withProperties" : "alone"];
  }

  end(): number {
    return Math.min(this.limit, this.failedAt + AFTER_FAILURE_MILLISECONDS);
  }

  progress(activity: string): void {
    this.context.progress(activity);
    this.context.interim(this.report());
  }

  async run(): Promise<Report> {
    const { design, options, engine, context } = this;
    try {
      await this.decideCases();
      const interim = (report: Report): void => {
        this.ordinary = report;
        context.interim(this.report());
      };
      context.interim(this.report());
      if (this.needsOrdinary) interim(await verifyOrdinary(design.sources, options, engine, { ...context, interim }));
    } catch (error) {
      if (!(error instanceof OutOfTime) || this.findings.cases.length === 0) throw error;
    }
    const report = this.report();
    const isCutShort = report.verdict === "unknown" && Date.now() >= this.limit;
    return isCutShort ? { ...report, stopped: "timeout" } : report;
  }

  private noteFailure(): void {
    this.failedAt = Math.min(this.failedAt, Date.now());
    this.context.interim(this.report());
  }

  private async decideCases(): Promise<void> {
    const { design, options, findings, context } = this;
    const confirmer = new Confirmer(design, options, findings, context.deadline, () => this.noteFailure());
    const waiting: Decision[] = [];
    for (let isOver = false; !isOver;) {
      const subject = await this.nextCase();
      if (subject instanceof Case) {
        const decision = new Decision(subject, new Hunt(subject, findings, confirmer, this.limit), this);
        await decision.searchBriefly();
        waiting.push(decision);
      }
      isOver = subject === "none" || Date.now() >= this.end();
      if (isOver || waiting.length === CASES_AHEAD) for (const decision of waiting.splice(0)) await decision.finish();
    }
  }

  /** Where the design cannot be elaborated, that is a failure for the ordinary check to show. */
  private async nextCase(): Promise<Case | "broken" | "none"> {
    const { elaboration, findings } = this;
    this.context.progress("finding the pipeline");
    const found = await elaboration.next();
    const isBroken = found?.model.checks.some(({ kind }) => kind === "elaboration") ?? false;
    const subject = found && !isBroken ? new Case(pipelineFor(found.model, this.options), found.witness) : undefined;
    if (subject) findings.cases.push(subject);
    this.needsOrdinary ||= isBroken;
    if (elaboration.remaining.length === 0) findings.leftOver = undefined;
    if (isBroken) this.noteFailure();
    return subject ?? (isBroken ? "broken" : "none");
  }

  private ordinaryDoubt(): string | undefined {
    const { ordinary } = this;
    if (!ordinary) return this.needsOrdinary ? "the time ran out before all properties were checked" : undefined;
    const isSaid = ordinary.verdict === "proved" || ordinary.properties.some(({ verdict }) => verdict !== "proved");
    return ordinary.reason ?? (isSaid ? undefined : "not every case of the generics was checked");
  }

  private warnings(): Note[] {
    return [
      ...(this.ordinary?.warnings ?? [...this.elaboration.warnings.map(warningOf), ...unassumedNotes(this.design)]),
      ...this.findings.warnings.map((text) => ({ text })),
      ...(this.options.explain ? [NO_INVARIANT] : []),
    ];
  }

  private report(): Report {
    const { findings, ordinary, design, options } = this;
    const properties = [...findings.properties, ...(ordinary?.properties ?? [])];
    const scope = scopeOf(this.elaboration, design);
    return {
      ...overallVerdict(properties, findings.doubt ?? this.ordinaryDoubt()),
      top: design.sources.top.name,
      scope: findings.shown ? processorScope(scope, findings.shown.pipeline, options) : scope,
      ...findings.structure(options.draw),
      properties,
      ...(ordinary?.lemmas && { lemmas: ordinary.lemmas }),
      covers: [],
      notCovered: notCovered(findings.cases.map(({ pipeline }) => pipeline)),
      warnings: this.warnings(),
      seconds: (Date.now() - this.context.started) / 1000,
    };
  }
}

export async function hazardsTask(options: HazardsOptions, engine: Engine, context: TaskContext): Promise<Report> {
  context.progress("reading the design");
  return new HazardCheck(options, engine, context).run();
}
