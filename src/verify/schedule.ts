import { InputError } from "../diagnostics/diagnostic.js";
import { OutOfTime, type Elaboration } from "../elaborate/index.js";
import type { Engine } from "../engine/index.js";
import { some, variablesOf, type Term, type Valuation } from "../logic/index.js";
import { listed } from "../report/words.js";
import { settingsText } from "../witness/values.js";
import type { Specialiser } from "./confirm.js";
import type { Design, Instance } from "./design.js";
import { Job } from "./job.js";
import type { Ledger } from "./ledger.js";
import { settingsAt } from "./settings.js";
import { Solver } from "./solver.js";
import { atSize, BOUNDARY_SIZES, coverageOf, endlessParameters } from "./sweep.js";
import type { TaskContext } from "./task.js";

/** Times are in milliseconds, and shares are of the time that is left. */
const SPLIT_SHARE = 1 / 3;
const SWEEP_SHARE = 1 / 4;
const BOUNDARY_SHARE = 1 / 8;
const SIMULATION_SHARE = 1 / 4;
const SIMULATION_SLICE = 150;
const FIRST_SLICE = 1500;
const QUERY_SLICE = 400;

/** So few jobs can go straight to their proofs, which begin with a simulation too. */
const FEW_JOBS = 4;

/** How many sizes of a generic an endless split gets, and how many where time is short. */
const SWEPT_SIZES = 16;
const FEWEST_SWEPT_SIZES = 6;

export interface Stages {
  readonly design: Design;
  readonly elaboration: Elaboration;
  readonly specialiser: Specialiser;
  readonly engine: Engine;
  readonly ledger: Ledger;
}

/** Shares the time out between finding cases of the generics, simulating them and proving them. */
export class Schedule {
  private readonly solver: Solver;
  private endless: readonly Term[] = [];
  private isSplitting = true;
  private deadline: number;

  constructor(
    private readonly stages: Stages,
    private readonly context: TaskContext,
    private readonly onChange: () => void,
  ) {
    this.solver = new Solver(stages.engine, stages.ledger, onChange);
    this.deadline = context.deadline;
  }

  async run(): Promise<void> {
    const { ledger } = this.stages;
    for (let slice = FIRST_SLICE; Date.now() < this.deadline; slice *= 2) {
      if (this.isSplitting) await this.extend();
      const jobs = ledger.jobs.filter((job) => this.solver.isWorthwhile(job));
      if (jobs.length === 0 && !this.isSplitting) break;
      await this.prove(jobs, slice);
    }
  }

  /** Puts into words the sizes for which each undecided property is proved. */
  async stateCoverage(): Promise<void> {
    const { ledger } = this.stages;
    const texts = new Map<Term, string | undefined>();
    const end = Date.now() + QUERY_SLICE;
    for (const key of ledger.properties.keys()) {
      const uncovered = some([...ledger.remaining, ...ledger.undecidedIn(key).map((job) => job.legal)]);
      if (!texts.has(uncovered))
        texts.set(uncovered, await coverageOf(ledger.instances, uncovered, (c) => this.find(c, end)));
      const text = texts.get(uncovered);
      if (text) ledger.coverage.set(key, text);
    }
  }

  private after(share: number): number {
    return Date.now() + (this.deadline - Date.now()) * share;
  }

  private find(condition: Term, deadline = Date.now() + QUERY_SLICE): Promise<Valuation | "none" | "unknown"> {
    return this.stages.engine.findParameters(variablesOf(condition), condition, deadline);
  }

  /** Takes more cases, and looks for easy failures in them before any long proof starts. */
  private async extend(): Promise<void> {
    const fresh = await this.split(this.after(SPLIT_SHARE));
    if (fresh.length > FEW_JOBS || !this.stages.ledger.isSplitComplete) {
      const slice = Math.min(SIMULATION_SLICE, (this.after(SIMULATION_SHARE) - Date.now()) / fresh.length);
      for (const job of fresh) await this.simulate(job, slice);
    }
    if (this.endless.length === 0) return;
    const names = listed(this.endless.map(({ name }) => name));
    this.stages.ledger.splitDoubt = `the design has another structure for each value of ${names}, so only some were checked; bound ${names} with --assume to get a proof`;
    await this.probeBoundaries(this.after(BOUNDARY_SHARE));
    this.deadline = this.after(SWEEP_SHARE);
  }

  private async split(until: number): Promise<Job[]> {
    const { design, elaboration, ledger } = this.stages;
    const fresh: Job[] = [];
    for (let isLate = false; this.isSplitting && !isLate;) {
      const count = ledger.instances.length;
      this.context.progress(
        count === 0 ? `elaborating ${design.sources.top.name}` : `elaborating case ${count + 1} of the generics`,
      );
      const instance = await design.nextInstance(elaboration);
      ledger.enter(instance, fresh);
      this.onChange();
      isLate = Date.now() > until;
      const sizes = isLate ? FEWEST_SWEPT_SIZES : SWEPT_SIZES;
      this.endless = await endlessParameters(ledger.instances, ledger.remaining, sizes, (c) => this.find(c));
      this.isSplitting = instance !== undefined && !ledger.isSplitComplete && this.endless.length === 0;
    }
    return fresh;
  }

  private async simulate(job: Job, slice: number): Promise<void> {
    const deadline = Math.min(this.deadline, Date.now() + slice);
    this.context.progress(`simulating${this.caseText(job)}`);
    if (Date.now() < deadline) await this.solver.attempt(job, { effort: "simulate", deadline, onProgress: () => {} });
  }

  /** Each job gets an equal part of the time that is left, but no less than `slice`. */
  private async prove(jobs: readonly Job[], slice: number): Promise<void> {
    const end = this.isSplitting ? this.after(1 / 2) : this.deadline;
    for (const [index, job] of jobs.entries()) {
      const now = Date.now();
      if (now >= end || !this.solver.isWorthwhile(job)) continue;
      const rivals = jobs.slice(index + 1).filter((other) => this.solver.isNeeded(other)).length;
      const deadline = Math.min(end, now + Math.max(slice, (end - now) / (rivals + 1)));
      const onProgress = (technique: string): void =>
        this.context.progress(`checking${this.caseText(job)}: ${technique}`);
      this.context.progress(`checking${this.caseText(job)}`);
      await this.solver.attempt(job, { effort: "full", deadline, onProgress });
    }
  }

  private caseText(job: Job): string {
    const { jobs } = this.stages.ledger;
    if (jobs.length === 1) return "";
    const [{ model, witness }] = job.members;
    return jobs.includes(job)
      ? ` case ${jobs.indexOf(job) + 1} of ${jobs.length}`
      : ` ${settingsText(settingsAt(model, witness))}`;
  }

  /** These jobs stay out of the ledger: they can find a failure, but add nothing to a proof. */
  private async probeBoundaries(until: number): Promise<void> {
    const { ledger } = this.stages;
    for (const size of BOUNDARY_SIZES) {
      for (const parameter of this.endless) {
        if (Date.now() > until) return;
        const values = await this.find(atSize(ledger.remaining, parameter, size));
        const instance = typeof values === "string" ? undefined : await this.instanceNear(values, until);
        if (!instance) continue;
        ledger.learn(instance);
        await this.simulate(new Job(instance), SIMULATION_SLICE);
      }
    }
  }

  private async instanceNear(values: Valuation, deadline: number): Promise<Instance | undefined> {
    const { model, witness } = this.stages.ledger.instances[0];
    const settings = settingsAt(model, new Map([...witness, ...values])).map((setting) => {
      const own = values.get(setting.name);
      return typeof own === "bigint" ? { ...setting, value: own } : setting;
    });
    try {
      const instance = await this.stages.specialiser.at(settings, deadline);
      return instance instanceof InputError ? undefined : instance;
    } catch (error) {
      if (error instanceof OutOfTime) return undefined;
      throw error;
    }
  }
}
