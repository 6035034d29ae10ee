import { InputError } from "../diagnostics/diagnostic.js";
import type { Elaboration } from "../elaborate/index.js";
import type { Term } from "../logic/index.js";
import type { NotChecked } from "../monitors/index.js";
import type { CoverReport, Note, PropertyReport, Report, Verdict } from "../report/report.js";
import { counted } from "../report/words.js";
import type { Property } from "../rules/index.js";
import { describe, leftOutNotes, noteOf, scopeOf, warningOf } from "./describe.js";
import type { Design, Instance } from "./design.js";
import type { Failures } from "./failures.js";
import { Job, type Doubt } from "./job.js";

const STOPPED = "the check was stopped before this was decided";

const isGoal = ({ kind }: Property): boolean => kind === "cover";

const isAssumption = ({ verb }: NotChecked): boolean => verb === "assume" || verb === "restrict";

/** Without these a proof says nothing. */
export const isRequiredGoal = ({ purpose }: Property): boolean => purpose === "start" || purpose === "traffic";

/** Those of files first, in the order of the text. */
function inSourceOrder(properties: readonly Property[]): Property[] {
  const paths = [...new Set(properties.map(({ span }) => span?.source))];
  const rank = ({ span, kind }: Property): number =>
    (kind === "error" ? paths.length : 0) + paths.indexOf(span?.source);
  return properties.toSorted((a, b) => rank(a) - rank(b) || (a.span?.start ?? 0) - (b.span?.start ?? 0));
}

/** What is known of each property over all cases of the generics. It alone turns that into verdicts. */
export class Ledger {
  readonly jobs: Job[] = [];
  readonly properties = new Map<string, Property>();
  /** The goals that some run reaches. */
  readonly reached = new Set<string>();
  /** What has been proved of an undecided property, in words. */
  readonly coverage = new Map<string, string>();
  /** Why cases are left, if any are. */
  splitDoubt = "not every case of the generics was reached in time";
  /** Kept apart from the elaboration, whose own list is short of the case that it is working on. */
  private unvisited: readonly Term[] | undefined;

  constructor(
    private readonly design: Design,
    private readonly elaboration: Elaboration,
    readonly failures: Failures,
  ) {}

  get instances(): Instance[] {
    return this.jobs.flatMap(({ members }) => members);
  }

  get isSplitComplete(): boolean {
    return this.unvisited?.length === 0;
  }

  /** The conditions of the cases that have not been entered. */
  get remaining(): readonly Term[] {
    return this.unvisited ?? [];
  }

  /** Records the elaboration's next case, or that it has none. A case may join one of the `fresh` jobs. */
  enter(instance: Instance | undefined, fresh: Job[]): void {
    if (instance) {
      const job = new Job(instance);
      if (!fresh.some((other) => other.absorb(job))) for (const list of [fresh, this.jobs]) list.push(job);
      this.learn(instance);
    } else this.splitDoubt = "it is not known whether some values of the generics are legal, so they were not checked";
    this.unvisited = [...this.elaboration.remaining];
  }

  learn({ built }: Instance): void {
    for (const property of built.properties) {
      if (!this.properties.has(property.key)) this.properties.set(property.key, property);
    }
  }

  /** The jobs in which the key is neither proved nor failed. */
  undecidedIn(key: string): Job[] {
    return this.jobs.filter(({ undecided }) => undecided.has(key));
  }

  get hasNothingToCheck(): boolean {
    return this.listed().every(isGoal);
  }

  /** Throws where the assumptions leave no run to prove anything about. */
  refuseVacuity(): void {
    if (this.failures.size > 0) return;
    const goals = this.goals("start").filter((goal) => this.statusOf(goal) === "unreachable");
    if (goals.length === 0) return;
    const general = this.design.options.reset === undefined ? "the assumptions" : "the reset and the assumptions";
    throw new InputError(
      goals.find(({ message }) => !message) ? `no run of the design satisfies ${general}` : `${goals[0].message}`,
      undefined,
      "a proof would say nothing; check --reset, --assume, and any PSL assume or restrict",
    );
  }

  report(seconds: number): Report {
    const listed = this.listed();
    const properties = listed.filter((property) => !isGoal(property)).map((property) => this.judge(property));
    const reason = this.overallDoubt(properties);
    const has = (verdict: Verdict): boolean => properties.some((property) => property.verdict === verdict);
    return {
      verdict: has("failed") ? "failed" : has("unknown") || reason ? "unknown" : "proved",
      top: this.design.sources.top.name,
      scope: scopeOf(this.elaboration, this.design.options),
      properties,
      covers: listed
        .filter((goal) => isGoal(goal) && !goal.purpose)
        .map((goal) => {
          const { name, location } = describe(goal);
          return { name, location, status: this.statusOf(goal) };
        }),
      warnings: [
        ...this.elaboration.warnings.map(warningOf),
        ...leftOutNotes(this.design.sources),
        ...this.idleTriggers(),
        ...this.unusedAssumptions().map(({ property, reason }) =>
          noteOf(`${property.name} is not assumed: ${reason}`, property.span),
        ),
      ],
      ...(reason && !has("failed") && { reason }),
      seconds,
    };
  }

  /** The properties and goals, with those that have no monitor. */
  private listed(): Property[] {
    const unchecked = [...this.design.unchecked.values()]
      .filter((entry) => !isAssumption(entry) && !this.properties.has(entry.property.key))
      .map(({ property, verb }): Property => ({ ...property, kind: verb === "cover" ? "cover" : "psl" }));
    return inSourceOrder([...this.properties.values(), ...unchecked]);
  }

  private unusedAssumptions(): NotChecked[] {
    return [...this.design.unchecked.values()].filter(isAssumption);
  }

  private goals(purpose: Property["purpose"]): Property[] {
    return [...this.properties.values()].filter((property) => property.purpose === purpose);
  }

  /** What keeps the key from being proved, if anything does. */
  private doubtOf(key: string): Doubt | undefined {
    const unchecked = this.design.unchecked.get(key);
    if (unchecked) return { reason: `not checked: ${unchecked.reason}` };
    const open = this.undecidedIn(key);
    if (open.length === 0 && this.isSplitComplete) return undefined;
    const doubt = open.map(({ undecided }) => undecided.get(key)).find((said) => said !== undefined);
    const reason = doubt?.reason ?? (open.length > 0 && this.isSplitComplete ? STOPPED : this.splitDoubt);
    const cases = this.instances.length;
    if (cases === 1 && this.isSplitComplete) return { ...doubt, reason };
    const proved = cases - open.reduce((count, { members }) => count + members.length, 0);
    const tally =
      proved > 0 ? `proved in ${proved} of the ${counted(cases, "case")} of the generics that were tried` : undefined;
    return { reason, established: this.coverage.get(key) ?? tally };
  }

  private judge(property: Property): PropertyReport {
    const failure = this.failures.get(property.key);
    const [unused] = property.kind === "elaboration" ? [] : this.unusedAssumptions();
    if (failure && unused) {
      const reason = `it fails${failure.genericsText && ` with ${failure.genericsText}`}, but in a run that ${unused.property.name} may rule out`;
      return { ...describe(property), verdict: "unknown", reason };
    }
    if (failure) return { ...describe(property), verdict: "failed", ...failure };
    const doubt = this.doubtOf(property.key);
    return doubt
      ? { ...describe(property), verdict: "unknown", ...doubt }
      : { ...describe(property), verdict: "proved" };
  }

  private statusOf({ key }: Property): CoverReport["status"] {
    return this.reached.has(key) ? "reached" : this.doubtOf(key) ? "unknown" : "unreachable";
  }

  private overallDoubt(properties: readonly PropertyReport[]): string | undefined {
    if (properties.length === 0) return this.splitDoubt;
    const missed = [...this.properties.values()].find((goal) => isRequiredGoal(goal) && !this.reached.has(goal.key));
    if (!missed) return undefined;
    const finding = this.statusOf(missed) === "unreachable" ? "there is no run" : "no run was found";
    return `${finding} that shows that ${missed.name}, so a proof may say nothing`;
  }

  private idleTriggers(): Note[] {
    return this.goals("trigger")
      .filter((goal) => this.statusOf(goal) === "unreachable")
      .map(({ name, span }) => noteOf(`the trigger of ${name} can never occur, so it checks nothing`, span));
  }
}
