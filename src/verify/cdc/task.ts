import { monitorCrossings } from "../../clocks/crossings/judge.js";
import { Domains } from "../../clocks/domains.js";
import type { Engine } from "../../engine/index.js";
import { FALSE, type Term } from "../../logic/index.js";
import type { Report } from "../../report/report.js";
import { isFatal, type Check, type Model } from "../../rules/index.js";
import { amending, verify } from "../check.js";
import { readSources, RESET_PROBE, type Specification } from "../design.js";
import type { TaskContext } from "../task.js";
import { Findings } from "./findings.js";
import type { CdcOptions } from "./options.js";

const VALID = "--valid";

/** It is proved once every case of the generics has been searched, be there crossings or not. */
const EVERY_CASE: Check = { key: "#crossings", name: "all crossings are found", kind: "crossing", violation: FALSE };

export async function cdcTask(options: CdcOptions, engine: Engine, context: TaskContext): Promise<Report> {
  context.progress("reading the design");
  const sources = readSources(options);
  const { valid } = options;
  const findings = new Findings();
  const monitor = (rules: Model, synced: Term[][]): Model => {
    const domains = new Domains(rules, synced);
    const conditions = { reset: rules.probes.get(RESET_PROBE)?.term, valid: rules.probes.get(VALID)?.term };
    const { model, judged } = monitorCrossings(rules, domains, conditions);
    findings.add(domains, judged);
    return { ...model, checks: [EVERY_CASE, ...model.checks] };
  };
  const specification: Specification = {
    probes: new Map(valid === undefined ? [] : [[VALID, sources.libraries.condition(sources.top, VALID, valid)]]),
    monitor,
    seesGates: true,
    ignores: (property) => isFatal(property) && property.kind !== "elaboration",
  };
  const annotated = (report: Report): Report => findings.annotated(report, EVERY_CASE.name);
  return amending(annotated, context, (inner) => verify(sources, options, engine, inner, specification));
}
