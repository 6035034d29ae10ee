import { InputError, NothingToCheck } from "../diagnostics/diagnostic.js";
import type { Elaboration } from "../elaborate/index.js";
import type { CoverReport, Note, PropertyReport, Report } from "../report/report.js";
import type { Property } from "../rules/index.js";
import { describe, excerptOf, leftOutNotes, noteOf, protocolNotes, scopeOf, warningOf } from "./describe.js";
import type { Design } from "./design.js";
import type { Evidence } from "./evidence.js";
import type { Doubt } from "./job.js";
import { isClaim, isGoal, isLemma, isRequiredGoal, type Ledger } from "./ledger.js";
import { overallVerdict } from "./overall.js";
import { doubtOfFailure, isAssumption, unassumedNotes } from "./unassumed.js";

const byKey = (a: Property, b: Property): number => a.key.localeCompare(b.key, "en", { numeric: true });

/** File by file in the order of the text, and then the options. */
function inSourceOrder(properties: readonly Property[]): Property[] {
  const sources = [...new Set(properties.map(({ span }) => span?.source))];
  const rank = ({ span, kind }: Property): number =>
    (kind === "error" ? sources.length : 0) + sources.indexOf(span?.source);
  return properties.toSorted((a, b) => rank(a) - rank(b) || (a.span?.start ?? 0) - (b.span?.start ?? 0));
}

/** Turns the ledger into a report, at any moment. */
export class Verdicts {
  constructor(
    private readonly design: Design,
    private readonly elaboration: Elaboration,
    private readonly ledger: Ledger,
    private readonly evidence: Evidence,
  ) {}

  report(seconds: number): Report {
    const listed = this.listed();
    const properties = listed.filter(isClaim).map((property) => this.judge(property));
    const lemmas = listed
      .filter(isLemma)
      .sort(byKey)
      .map((lemma) => this.judge(lemma));
    return {
      ...overallVerdict(properties, this.overallDoubt(properties)),
      ...(this.ledger.safeWhen && { safeWhen: this.ledger.safeWhen }),
      top: this.design.sources.top.name,
      scope: scopeOf(this.elaboration, this.design),
      properties,
      ...(lemmas.length > 0 && { lemmas }),
      covers: listed.filter((goal) => isGoal(goal) && !goal.purpose).map((goal) => this.cover(goal)),
      warnings: this.warnings(),
      seconds,
    };
  }

  /** Throws where a proof would say nothing. */
  refuseVacuity(): void {
    if (this.ledger.coarse.isComplete && !this.listed().some(isClaim)) throw this.nothingToCheck();
    const goals = this.unreachable("start");
    if (goals.length === 0 || this.ledger.failures.properties.length > 0) return;
    const demands = this.design.options.reset === undefined ? "the assumptions" : "the reset and the assumptions";
    // A goal with a message of its own is a later stage of the start.
    const { message = `no run of the design satisfies ${demands}` } = goals.find((goal) => !goal.message) ?? goals[0];
    throw new InputError(
      message,
      undefined,
      "a proof would say nothing; check --reset, --assume, and any PSL assume or restrict",
    );
  }

  private nothingToCheck(): InputError {
    const { top } = this.design.sources;
    const advice = `add an assert statement, or name a condition that must never hold, as in --error "full = '1' and empty = '1'"`;
    return new NothingToCheck(
      `nothing to check: ${top.name} has no assertion over signals, and no range or index check that could fail`,
      top.span,
      [advice, ...this.warnings().map(({ text }) => text)].join("\n  "),
    );
  }

  /** The properties and goals, with those that have no monitor. */
  private listed(): Property[] {
    const { properties } = this.ledger;
    const unchecked = [...this.design.unchecked.values()]
      .filter((entry) => !isAssumption(entry) && !properties.some(({ key }) => key === entry.property.key))
      .map(({ property, verb }): Property => ({ ...property, kind: verb === "cover" ? "cover" : "psl" }));
    return inSourceOrder([...properties, ...unchecked]);
  }

  private doubtOf(key: string): Doubt | undefined {
    const unchecked = this.design.unchecked.get(key);
    return unchecked ? { reason: `not checked: ${unchecked.reason}` } : this.ledger.doubtOf(key);
  }

  private judge(property: Property): PropertyReport {
    const info = describe(property);
    const failure = this.ledger.failures.get(property.key);
    if (!failure) {
      const doubt = this.doubtOf(property.key);
      return doubt
        ? { ...info, ...(!info.implicit && excerptOf(property)), verdict: "unknown", ...doubt }
        : { ...info, verdict: "proved", ...this.evidence.of(property.key) };
    }
    const reason = property.kind === "elaboration" ? undefined : doubtOfFailure(this.design, failure);
    if (reason) return { ...info, verdict: "unknown", reason };
    const safeWhen = this.ledger.regions.get(property.key);
    return { ...info, ...excerptOf(property), verdict: "failed", ...failure, ...(safeWhen && { safeWhen }) };
  }

  private statusOf({ key }: Property): CoverReport["status"] {
    return this.ledger.reached.has(key) ? "reached" : this.doubtOf(key) ? "unknown" : "unreachable";
  }

  private cover(goal: Property): CoverReport {
    const { name, location } = describe(goal);
    return { name, location, status: this.statusOf(goal) };
  }

  private unreachable(purpose: Property["purpose"]): Property[] {
    return this.ledger.properties.filter((goal) => goal.purpose === purpose && this.statusOf(goal) === "unreachable");
  }

  private overallDoubt(properties: readonly PropertyReport[]): string | undefined {
    const { coarse, reached } = this.ledger;
    if (properties.length === 0) return coarse.doubt;
    const missed = this.ledger.properties.find((goal) => isRequiredGoal(goal) && !reached.has(goal.key));
    if (!missed) return undefined;
    const finding = this.statusOf(missed) === "unreachable" ? "there is no run" : "no run was found";
    return `${finding} that shows that ${missed.name}, so a proof may say nothing`;
  }

  private warnings(): Note[] {
    const idle = ({ name, span }: Property): Note =>
      noteOf(`the trigger of ${name} can never occur, so it checks nothing`, span);
    return [
      ...this.elaboration.warnings.map(warningOf),
      ...leftOutNotes(this.design.sources),
      ...protocolNotes(this.design.options),
      ...this.unreachable("trigger").map(idle),
      ...unassumedNotes(this.design),
      ...this.evidence.warnings,
    ];
  }
}
