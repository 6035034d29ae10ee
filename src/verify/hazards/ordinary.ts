import type { Engine } from "../../engine/index.js";
import { FALSE } from "../../logic/index.js";
import type { Report } from "../../report/report.js";
import type { Check, CheckKind } from "../../rules/index.js";
import { amending, verify } from "../check.js";
import type { Sources, Specification } from "../design.js";
import type { DesignOptions } from "../options.js";
import type { TaskContext } from "../task.js";

const KEPT: readonly CheckKind[] = ["elaboration", "error", "stg", "lemma"];

/** It leaves something to check where the options add only lemmas. */
const EVERY_CASE: Check = { key: "#cases", name: "all cases are elaborated", kind: "consistency", violation: FALSE };

const SPECIFICATION: Specification = {
  probes: new Map(),
  monitor: (model) => ({ ...model, checks: [EVERY_CASE, ...model.checks] }),
  ignores: ({ key, kind, purpose }) => key !== EVERY_CASE.key && !KEPT.includes(kind) && purpose !== "start",
};

export const addsProperties = ({ error = [], lemma = [], stg }: DesignOptions): boolean =>
  error.length > 0 || lemma.length > 0 || stg !== undefined;

/** Decides, as `check` does, the properties that the options add, and that the design can be elaborated. */
export async function verifyOrdinary(
  sources: Sources,
  options: DesignOptions,
  engine: Engine,
  context: TaskContext,
): Promise<Report> {
  const own = (report: Report): Report => ({
    ...report,
    properties: report.properties.filter(({ kind }) => KEPT.some((kept) => kept === kind)),
  });
  return amending(own, context, (inner) =>
    verify(sources, { ...options, region: false }, engine, inner, SPECIFICATION),
  );
}
