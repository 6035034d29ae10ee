/** The order of work in one case: a short search, the prover, and a longer search for the alarms that are left. */
import type { Automaton } from "../../automaton/automaton.js";
import type { Engine } from "../../engine/index.js";
import { decideAbstractly } from "../../engine/pdr/index.js";
import { afterShare } from "../../engine/time-share.js";
import { automatonOf, type Monitor, type Rule } from "../../psg/monitors/index.js";
import { seedOf } from "../../psg/replay/index.js";
import { loadZ3 } from "../../smt/index.js";
import type { Case } from "./case.js";
import type { Findings } from "./findings.js";
import type { Hunt } from "./hunt.js";

const MILLISECONDS = {
  first: 2000,
  proof: 8000,
  effect: 3000,
  alarms: 1000,
  again: 2000,
  solver: 15_000,
  seed: 2000,
  last: 10_000,
};

/** Enough for most faults. It takes a few tenths of a second. */
const FIRST_PROGRAMS = 800;

const QUESTION_SHARE = 2 / 3;

const REASONS = {
  alarm: "it may fail, but no program was found that shows it",
  unknown: "neither a proof nor a failure was found in the time",
};

export interface Work {
  readonly engine: Engine;
  readonly findings: Findings;
  /** It comes nearer once something has failed. */
  end(): number;
  /** Also hands over the report so far. */
  progress(activity: string): void;
}

export class Decision {
  constructor(
    private readonly subject: Case,
    private readonly hunt: Hunt,
    private readonly work: Work,
  ) {}

  async searchBriefly(): Promise<void> {
    this.work.progress("running random programs");
    await this.hunt.run(this.lasting(MILLISECONDS.first, () => this.hunt.count < FIRST_PROGRAMS));
  }

  async finish(): Promise<void> {
    const { subject, hunt, work } = this;
    await this.prove();
    if (!subject.hasRun) await hunt.run(this.lasting(MILLISECONDS.effect, () => !subject.hasRun));
    if (!work.findings.hasFailure) await this.searchOn(MILLISECONDS.again, subject.rules);
    for (const monitor of subject.monitors) if (!work.findings.hasFailure) await this.followSolver(monitor);
    if (!work.findings.hasFailure) await this.searchOn(MILLISECONDS.last, subject.rules);
  }

  private undecided(rules: readonly Rule[]): Rule[] {
    return rules.filter((rule) => this.subject.open.has(rule.key) && !this.work.findings.hasFailed(rule));
  }

  private lasting(milliseconds: number, isNeeded: () => boolean): () => boolean {
    const end = Date.now() + milliseconds;
    return () => Date.now() < Math.min(end, this.work.end()) && isNeeded();
  }

  /** With the rules that are still undecided, if there are any and time is left. */
  private automatonFor(monitor: Monitor): Automaton | undefined {
    const rules = this.undecided(monitor.rules);
    const isDue = rules.length > 0 && Date.now() < this.work.end();
    return isDue ? automatonOf(this.subject.pipeline, { ...monitor, rules }) : undefined;
  }

  /** One hard question must leave time for the others. */
  private mostOfRest(): number {
    return afterShare(QUESTION_SHARE, this.work.end());
  }

  /** The prover's time varies widely with the order of its work, so a rule that resists gets fresh starts by itself. */
  private async prove(): Promise<void> {
    await loadZ3();
    let hard: Monitor[] = [];
    for (const monitor of this.subject.monitors) hard.push(...(await this.attempt(monitor, MILLISECONDS.proof)));
    for (let time = 2 * MILLISECONDS.proof; hard.length > 0 && Date.now() + time / 2 < this.work.end(); time *= 2) {
      const left: Monitor[] = [];
      for (const monitor of hard) left.push(...(await this.attempt(monitor, time)));
      hard = left;
    }
  }

  /** It gives back the monitor once for each rule on which the time ran out. */
  private async attempt(monitor: Monitor, milliseconds: number): Promise<Monitor[]> {
    const { open } = this.subject;
    const automaton = this.automatonFor(monitor);
    if (!automaton) return [];
    this.work.progress(`proving that ${monitor.rules[0].name}`);
    const since = Date.now();
    const deadline = Math.min(this.mostOfRest(), since + milliseconds);
    const found = decideAbstractly(automaton, deadline);
    const isLate = Date.now() >= deadline;
    for (const [key, { kind }] of found) {
      if (kind === "proved") open.delete(key);
      else open.set(key, REASONS[kind]);
    }
    // Where proofs are slow, programs are too, and must still get their turn.
    await this.searchOn(Math.max(MILLISECONDS.alarms, Date.now() - since), monitor.rules);
    const hard = monitor.rules.filter(({ key }) => isLate && found.get(key)?.kind === "unknown");
    return hard.map((rule) => ({ ...monitor, rules: [rule] }));
  }

  private async searchOn(milliseconds: number, rules: readonly Rule[]): Promise<void> {
    const goesOn = this.lasting(milliseconds, () => this.undecided(rules).length > 0);
    if (!goesOn()) return;
    this.work.progress("looking for a program that shows an alarm");
    await this.hunt.run(goesOn);
  }

  /** With the real operators, the engine may prove the rule after all, or give a run from which programs can be made. */
  private async followSolver(monitor: Monitor): Promise<void> {
    const { subject, work } = this;
    const automaton = this.automatonFor(monitor);
    if (!automaton) return;
    work.progress(`looking for a run that breaks "${this.undecided(monitor.rules)[0].name}"`);
    const deadline = Math.min(this.mostOfRest(), Date.now() + MILLISECONDS.solver);
    const rough = automaton.errors.map(({ key }) => key);
    for (const [key, verdict] of await work.engine.decide(automaton, { deadline, hints: [subject.witness], rough })) {
      if (verdict.kind === "proved") subject.open.delete(key);
      if (verdict.kind !== "failed" || work.findings.hasFailure) continue;
      subject.open.set(key, REASONS.alarm);
      const trial = seedOf(subject.pipeline, automaton, verdict.run);
      const goesOn = this.lasting(MILLISECONDS.seed, () => !work.findings.hasFailure);
      if (trial) await this.hunt.run(goesOn, { trial, parameters: verdict.run.parameters });
    }
  }
}
