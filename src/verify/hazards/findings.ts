import { stageTable, stallWarnings } from "../../psg/graph/index.js";
import { drawStructure } from "../../report/structure-dot.js";
import type { Rule } from "../../psg/monitors/index.js";
import type { FailedProperty, PropertyReport, Report } from "../../report/report.js";
import type { Setting } from "../../witness/values.js";
import { describe } from "../describe.js";
import type { Design } from "../design.js";
import { isSmaller } from "../settings.js";
import { doubtOfFailure } from "../unassumed.js";
import type { Case } from "./case.js";

const AFTER_FAILURE = "it was left open, since another rule fails";

interface Failure {
  readonly settings: readonly Setting[];
  readonly where: Case;
  readonly report: FailedProperty;
}

/** What is known of each rule over all cases of the generics. */
export class Findings {
  readonly cases: Case[] = [];
  /** Why cases of the generics are left, if any are. */
  leftOver: string | undefined = "not every case of the generics was checked";
  private readonly failures = new Map<string, Failure>();

  constructor(private readonly design: Design) {}

  get hasFailure(): boolean {
    return this.failures.size > 0;
  }

  hasFailed({ key }: Rule): boolean {
    return this.failures.has(key);
  }

  /** Whether a failure with these generics would be the smallest so far. */
  wouldImprove({ key }: Rule, settings: readonly Setting[]): boolean {
    const known = this.failures.get(key);
    return !known || isSmaller(settings, known.settings);
  }

  record({ key }: Rule, failure: Failure): void {
    this.failures.set(key, failure);
  }

  /** The case that the report shows: one that fails, or else the first. */
  get shown(): Case | undefined {
    return [...this.failures.values()].at(0)?.where ?? this.cases.at(0);
  }

  get properties(): PropertyReport[] {
    const rules = new Map(this.cases.flatMap((each) => each.rules).map((rule) => [rule.key, rule]));
    return [...rules.values()].map((rule) => this.judge(rule));
  }

  /** Why the verdict cannot be "proved", beyond what the properties say. */
  get doubt(): string | undefined {
    return this.cases.find(({ unexplained }) => unexplained)?.unexplained ?? this.leftOver;
  }

  get warnings(): string[] {
    return [...new Set(this.cases.flatMap(({ structure }) => stallWarnings(structure)))];
  }

  structure(draws = false): Pick<Report, "stages" | "storages" | "drawing"> {
    const { shown } = this;
    if (!shown) return {};
    const storages = stageTable(shown.structure);
    const stages = Object.fromEntries(storages.flatMap(({ name, stage }) => (stage ? [[name, stage]] : [])));
    const failures = [...this.failures.values()].filter(({ where }) => where === shown);
    const paths = failures.flatMap(({ report }) => report.path ?? []);
    return { stages, storages, ...(draws && { drawing: drawStructure(shown.structure, paths) }) };
  }

  private judge(rule: Rule): PropertyReport {
    const failure = this.failures.get(rule.key);
    if (failure) {
      const reason = doubtOfFailure(this.design, failure.report);
      return reason ? { ...describe(rule), verdict: "unknown", reason } : failure.report;
    }
    const doubts = this.cases.flatMap((each) =>
      each.rules.filter(({ key }) => key === rule.key).flatMap((same) => each.doubtOf(same) ?? []),
    );
    const doubt = doubts.at(0) ?? this.leftOver;
    const reason = doubt && this.hasFailure ? AFTER_FAILURE : doubt;
    return reason ? { ...describe(rule), verdict: "unknown", reason } : { ...describe(rule), verdict: "proved" };
  }
}
