import { afterShare } from "../engine/time-share.js";
import { variablesOf, type Term } from "../logic/index.js";
import { listed } from "../report/words.js";
import { settingsText } from "../witness/values.js";
import { Prober } from "./boundaries.js";
import type { Job } from "./job.js";
import type { Partition } from "./partition.js";
import { settingsAt } from "./settings.js";
import type { Stages } from "./stages.js";
import { endlessParameters, type FindParameters } from "./sweep.js";

/** Times are in milliseconds, and shares are of the time that is left. */
const SPLIT_SHARE = 1 / 3;
const BOUNDARY_SHARE = 1 / 8;
const SIMULATION_SHARE = 1 / 4;
const SIMULATION_SLICE = 2000;
const FIRST_SLICE = 1500;
const QUERY_SLICE = 400;

/** The proofs of an endless split cannot change the verdict, so they get this share of all the time. */
const SWEEP_SHARE = 1 / 4;

/** So few jobs can go straight to their proofs, which begin with a simulation too. */
const FEW_JOBS = 4;

/** How many sizes of a generic an endless split gets, and how many where time is short. */
const SWEPT_SIZES = 16;
const FEWEST_SWEPT_SIZES = 6;

/** Shares the time out between finding the cases of a partition, simulating them and proving them. */
export class Schedule {
  private endless: readonly Term[] = [];
  private isSplitting = true;
  private deadline = 0;
  private sweepEnd = Infinity;
  private slice = FIRST_SLICE;

  private readonly find: FindParameters = (condition) =>
    this.stages.engine.findParameters(variablesOf(condition), condition, Date.now() + QUERY_SLICE);

  constructor(
    private readonly stages: Stages,
    private readonly partition: Partition,
  ) {}

  /** It may be run again. A job that is still undecided at its `limit` is set aside for this run. */
  async run(deadline: number, limit: (job: Job) => number = () => deadline): Promise<void> {
    this.deadline = Math.min(deadline, this.sweepEnd);
    const setAside = new Set<Job>();
    for (; Date.now() < this.deadline && this.isWanted; this.slice *= 2) {
      if (this.isSplitting) await this.extend();
      const jobs = this.partition.jobs.filter((job) => !setAside.has(job) && this.stages.solver.isWorthwhile(job));
      if (jobs.length === 0 && !this.isSplitting) break;
      for (const job of await this.prove(jobs, limit)) setAside.add(job);
    }
  }

  stopSplitting(): void {
    this.isSplitting = false;
  }

  /** Single sizes are only a means to decide what whole cases left open. */
  private get isWanted(): boolean {
    const { ledger, signal } = this.stages;
    if (signal.aborted) return false;
    return this.partition === ledger.coarse || ledger.properties.some((property) => ledger.isDecisive(property));
  }

  /** Takes more cases, and looks for easy failures in them before any long proof starts. */
  private async extend(): Promise<void> {
    const fresh = await this.split(afterShare(SPLIT_SHARE, this.deadline));
    if (fresh.length > FEW_JOBS || !this.partition.isComplete) {
      const slice = Math.min(
        SIMULATION_SLICE,
        (afterShare(SIMULATION_SHARE, this.deadline) - Date.now()) / fresh.length,
      );
      for (const job of fresh) await this.simulate(job, slice);
    }
    if (this.endless.length === 0 || this.stages.signal.aborted) return;
    const names = listed(this.endless.map(({ name }) => name));
    this.partition.doubt = `each value of ${names} gives the design another structure; bound ${names} with --assume to get a proof`;
    const prober = new Prober(this.stages, this.partition, this.find, (job) => this.simulate(job, SIMULATION_SLICE));
    await prober.probe(this.endless, afterShare(BOUNDARY_SHARE, this.deadline));
    const { started, deadline } = this.stages.context;
    this.sweepEnd = Date.now() + (deadline - started) * SWEEP_SHARE;
    this.deadline = Math.min(this.deadline, this.sweepEnd);
  }

  private async split(until: number): Promise<Job[]> {
    const { partition } = this;
    const { design, elaboration, context } = this.stages;
    const fresh: Job[] = [];
    for (let isLate = false; this.isSplitting && !isLate;) {
      const count = partition.instances.length;
      context.progress(`elaborating ${count === 0 ? design.sources.top.name : `case ${count + 1} of the generics`}`);
      const instance = await design.nextInstance(elaboration);
      partition.enter(instance, elaboration.remaining, fresh);
      this.stages.publish();
      isLate = Date.now() > until || this.stages.signal.aborted;
      const sizes = isLate ? FEWEST_SWEPT_SIZES : SWEPT_SIZES;
      this.endless = await endlessParameters(partition.instances, partition.remaining, sizes, this.find);
      this.isSplitting = instance !== undefined && !partition.isComplete && this.endless.length === 0;
    }
    return fresh;
  }

  private async simulate(job: Job, slice: number): Promise<void> {
    const deadline = Math.min(this.deadline, Date.now() + slice);
    this.stages.context.progress(`simulating${this.caseText(job)}`);
    if (Date.now() < deadline) await this.stages.solver.attempt(job, { effort: "simulate", deadline });
  }

  /** Each job gets an equal part of the time that is left, but at least a slice. It returns those that met their limit. */
  private async prove(jobs: readonly Job[], limitOf: (job: Job) => number): Promise<Job[]> {
    const { solver, context } = this.stages;
    const end = this.isSplitting ? afterShare(1 / 2, this.deadline) : this.deadline;
    const needed = jobs.map((job) => solver.isNeeded(job));
    const spent: Job[] = [];
    for (const [index, job] of jobs.entries()) {
      if (Date.now() >= end || !solver.isWorthwhile(job)) continue;
      const [limit, now] = [limitOf(job), Date.now()];
      const share = (end - now) / (1 + needed.slice(index + 1).filter(Boolean).length);
      const deadline = Math.min(end, Math.max(now + this.slice, Math.min(limit, now + share)));
      const activity = `checking${this.caseText(job)}`;
      context.progress(activity);
      await solver.attempt(job, {
        effort: "full",
        deadline,
        onProgress: (text) => context.progress(`${activity}: ${text}`),
      });
      if (deadline >= limit) spent.push(job);
    }
    return spent;
  }

  private caseText(job: Job): string {
    const { jobs } = this.partition;
    if (jobs.includes(job)) return jobs.length === 1 ? "" : ` case ${jobs.indexOf(job) + 1} of ${jobs.length}`;
    const [{ model, witness }] = job.members;
    return ` ${settingsText(settingsAt(model, witness))}`;
  }
}
