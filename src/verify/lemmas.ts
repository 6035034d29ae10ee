import { not, or } from "../logic/index.js";
import type { Check, Model, Property } from "../rules/index.js";
import type { Expression } from "../vhdl/typed/index.js";

export const isLemma = ({ kind }: Pick<Property, "kind">): boolean => kind === "lemma";

/** The conditions of `--lemma`, by their keys in `Model.probes`. */
export const lemmaProbes = (conditions: readonly Expression[]): Map<string, Expression> =>
  new Map(conditions.map((condition, index) => [`#lemma.${index}`, condition]));

/** Adds a check for each lemma. An index out of range within a lemma is the lemma's fault, and not the design's. */
export function withLemmas(model: Model, lemmas: ReadonlyMap<string, Expression>): Model {
  let { checks } = model;
  for (const [key, { span }] of lemmas) {
    const probe = model.probes.get(key);
    const isOwn = (check: Check): boolean => check.span?.source === span.source;
    const faults = checks.filter(isOwn).map(({ violation }) => violation);
    if (!probe && faults.length === 0) continue;
    const violation = or(...faults, ...(probe ? [not(probe.term)] : []));
    checks = [
      ...checks.filter((check) => !isOwn(check)),
      { key, name: span.source.text, kind: "lemma", span, message: "this lemma is false", violation },
    ];
  }
  return { ...model, checks };
}
