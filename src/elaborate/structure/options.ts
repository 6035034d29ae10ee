/** The user's options, which are read in the scope of the top entity. */
import { InputError, unsupported } from "../../diagnostics/diagnostic.js";
import { textOf } from "../../diagnostics/source.js";
import { all, bool, conjuncts, not, TRUE, type Term } from "../../logic/index.js";
import type { Format, Model } from "../../rules/model.js";
import type { Expression } from "../../vhdl/typed/index.js";
import { conditionOf } from "../code/branches.js";
import { propertyAt } from "../code/checks.js";
import type { Context } from "../code/context.js";
import { duringElaboration } from "../code/declarations.js";
import { namesNoSignal } from "../code/staticness.js";
import { shapeOfType } from "../code/subtypes.js";
import { Thread } from "../code/thread.js";
import { termOf } from "../values/columns.js";
import { completed, formatOf } from "../values/shape.js";
import { behave } from "./behaviour.js";
import type { Design } from "./design.js";

export type Options = Pick<Model, "assumptions" | "probes">;

/** The conjuncts of a condition as it is written. */
function clausesOf(condition: Expression): Expression[] {
  const isAnd = condition.kind === "call" && condition.callee.kind === "builtin" && condition.callee.name === "and";
  const operands = isAnd ? condition.actuals.filter((operand) => operand?.type.predefined === "boolean") : [];
  return operands.length === 2 ? operands.flatMap((operand) => (operand ? clausesOf(operand) : [])) : [condition];
}

function stateTerm(design: Design, term: Term, { span }: Expression): Term {
  if (design.edges.eventsIn(term).length > 0)
    throw unsupported("a clock edge in an option", span, "options are read in stable states");
  return term;
}

/** A check that fails within a lemma makes it false, and is no fault of the design. Nor may a lemma narrow the generics. */
function checkLemma(design: Design, context: Context, lemma: Expression, key: string): void {
  const { span } = lemma;
  const property = { key, name: textOf(span), kind: "lemma", span, message: "this lemma is false" } as const;
  const check = ({ violation }: { violation: Term }): void => context.thread.observer.check({ ...property, violation });
  // A certain overflow ends the evaluation, so it must give the lemma its verdict.
  const guard = ({ violation }: { violation: Term }): void => check({ violation: bool(violation === TRUE) });
  const inside = context.with({ thread: new Thread({ check, guard }, false) });
  check({ violation: not(stateTerm(design, conditionOf(inside, lemma), lemma)) });
}

const assumedClauses = ({ request }: Design): Expression[] => request.assumptions.flatMap(clausesOf);

function narrow(design: Design, { span }: Expression, condition: Term): void {
  design.guard({ violation: not(condition), span });
}

/** Puts all assumptions on record, before the design's own. */
export function noteAssumptions(design: Design): void {
  for (const { span } of assumedClauses(design)) design.notes.assume(textOf(span), span);
}

/** The assumptions that name no signal narrow the generics before anything is built. */
export function assumeOfGenerics(design: Design, context: Context): void {
  for (const clause of assumedClauses(design).filter((candidate) => namesNoSignal(context, candidate)))
    design.attempt(() => narrow(design, clause, conditionOf(duringElaboration(context), clause)));
}

function probeOf(design: Design, context: Context, probe: Expression): { term: Term; format: Format } {
  const value = context.evaluate(probe);
  if (value.kind !== "scalar" && value.kind !== "metavalue" && value.kind !== "vector") {
    throw new InputError(
      `${textOf(probe.span)} is neither a scalar nor a vector`,
      probe.span,
      "name one field or element of it",
    );
  }
  const format = formatOf(completed(shapeOfType(context, probe.type), value));
  return { term: stateTerm(design, termOf(design, value), probe), format };
}

/** All the other options, once the design is built. */
export function elaborateOptions(design: Design, context: Context): Options {
  const { request, statics } = design;
  const assumptions: Term[] = [];
  const probes = new Map<string, { term: Term; format: Format }>();
  const inOption = (expression: Expression, run: (inside: Context) => void): void =>
    design.attempt(() => void behave(design, context, expression.span, run));
  for (const clause of assumedClauses(design).filter((candidate) => !namesNoSignal(context, candidate))) {
    inOption(clause, (inside) => {
      const parts = conjuncts(stateTerm(design, conditionOf(inside, clause), clause));
      narrow(design, clause, all(parts.filter((part) => statics.isStatic(part))));
      assumptions.push(...parts.filter((part) => !statics.isStatic(part)));
    });
  }
  for (const error of request.errors) {
    inOption(error, (inside) => {
      const violation = stateTerm(design, conditionOf(inside, error), error);
      const property = propertyAt(context.scope, "error", textOf(error.span), error.span);
      inside.thread.observer.check({ ...property, violation });
    });
  }
  for (const [index, lemma] of (request.lemmas ?? []).entries())
    inOption(lemma, (inside) => checkLemma(design, inside, lemma, `#lemma.${index}`));
  for (const [name, probe] of request.probes)
    inOption(probe, (inside) => probes.set(name, probeOf(design, inside, probe)));
  return { assumptions, probes };
}
