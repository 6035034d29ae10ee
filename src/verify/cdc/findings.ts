import type { Judged } from "../../clocks/crossings/judge.js";
import { familyOf } from "../../clocks/crossings/find.js";
import type { Domains } from "../../clocks/domains.js";
import { locationOf } from "../../diagnostics/source.js";
import type { CrossingReport, PropertyReport, Report } from "../../report/report.js";
import { STOPPED } from "../ledger.js";
import { overallVerdict } from "../overall.js";

/** Why some case of the generics may not have been seen. Until the first has been, there is no such property. */
function doubtOf(everyCase: PropertyReport | undefined): string | undefined {
  if (!everyCase) return STOPPED;
  return everyCase.verdict === "unknown" ? everyCase.reason : undefined;
}

/** The domains and crossings of all the cases of the generics that have been elaborated. */
export class Findings {
  private readonly domains = new Map<string, { clocks: string[]; registers: Set<string> }>();
  private readonly crossings = new Map<string, Judged[]>();

  add(domains: Domains, judged: readonly Judged[]): void {
    for (const { name, clocks, registers } of domains.all) {
      const known = this.domains.get(name) ?? { clocks: clocks.map((clock) => clock.name), registers: new Set() };
      for (const register of registers) known.registers.add(familyOf(register));
      this.domains.set(name, known);
    }
    for (const each of judged) this.crossings.set(each.name, [...(this.crossings.get(each.name) ?? []), each]);
  }

  /** Puts them into a report. Its property `everyCase` only tells whether all cases were seen, and so is left out. */
  annotated(report: Report, everyCase: string): Report {
    const own = report.properties.filter(({ kind }) => kind !== "psl");
    const properties = own.filter(({ name }) => name !== everyCase);
    const isSaid = properties.some(({ verdict }) => verdict === "unknown");
    const doubt = isSaid ? undefined : doubtOf(own.find(({ name }) => name === everyCase));
    const { verdict, reason } = overallVerdict(properties, report.reason ?? doubt);
    return {
      ...report,
      verdict,
      reason,
      // This command is what judges the crossings, so it does not take them as ideal.
      scope: report.scope && { ...report.scope, crossings: undefined },
      properties,
      covers: [],
      domains: [...this.domains].map(([name, { clocks, registers }]) => ({ name, clocks, registers: [...registers] })),
      crossings: properties.filter(({ kind }) => kind === "crossing").flatMap((property) => this.crossing(property)),
    };
  }

  private crossing(property: PropertyReport): CrossingReport[] {
    const { name, location, verdict } = property;
    const cases = this.crossings.get(name);
    if (!cases) return [];
    const { source, destination, from, to, paths } = cases[0].crossing;
    const { span } = paths[0].source.net;
    const sourceLocation = span ? locationOf(span) : "";
    const ends = { name, source, destination, from: from.name, to: to.name, sourceLocation, location, verdict };
    if (verdict === "failed") return [{ ...ends, kind: "faulty", reason: property.message ?? "" }];
    if (verdict === "unknown") return [{ ...ends, kind: "undecided", reason: property.reason }];
    // Where the cases differ, the longest account is that of the widest bus.
    const { scheme, merit } = cases.reduce((best, each) => (each.merit.length > best.merit.length ? each : best));
    return [{ ...ends, kind: scheme, reason: merit }];
  }
}
