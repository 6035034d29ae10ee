/** The top entity, and the options that are read in its scope. */
import { InputError, unsupported } from "../../diagnostics/diagnostic.js";
import { textOf } from "../../diagnostics/source.js";
import { all, bool, conjuncts, not, TRUE, type Term } from "../../logic/index.js";
import type { Model } from "../../rules/model.js";
import type { Expression, ObjectDeclaration } from "../../vhdl/typed/index.js";
import { conditionOf } from "../code/branches.js";
import { conform, propertyAt } from "../code/checks.js";
import type { Context } from "../code/context.js";
import { duringElaboration, storage } from "../code/declarations.js";
import { Interpreter } from "../code/interpreter.js";
import { read } from "../code/names.js";
import { netsOf } from "./leaves.js";
import { once, Scope, type Place } from "../code/scope.js";
import { namesNoSignal } from "../code/staticness.js";
import { shapeOf, shapeOfType } from "../code/subtypes.js";
import { termOf } from "../values/columns.js";
import { completed, formatOf } from "../values/shape.js";
import { Thread } from "../code/thread.js";
import { behave } from "./behaviour.js";
import type { Design } from "./design.js";
import { elaborateRegion } from "./regions.js";
import type { TopGenerics } from "./top-generics.js";

function topPort(design: Design, generics: TopGenerics, outside: Context, port: ObjectDeclaration): Place {
  const context = duringElaboration(outside);
  const shape = generics.withLengths(context, port.name, shapeOf(context, port.subtype));
  if (port.mode === "in") design.inputs.add(port);
  const source = port.mode === "in" ? undefined : port.value;
  return storage(
    context,
    port,
    shape,
    source && conform(context, context.evaluate(source, shape), shape, port.name, source.span),
  );
}

/** An `inout` port is taken only as an output that can be read: nothing outside may have a reason to drive it. */
function requireOutput(design: Design, context: Context, port: ObjectDeclaration): void {
  const driven = new Set(
    design.behaviours.flatMap(({ drives }) => drives.flatMap(({ net, stretch }) => (stretch ? [] : [net]))),
  );
  const nets = netsOf(design, read(context, context.bindingOf(port).meaning()));
  if (design.releases || !nets.every((net) => driven.has(net))) {
    throw unsupported(
      `the bidirectional port ${port.name}`,
      port.span,
      "check the entity that has separate inputs and outputs",
    );
  }
}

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

export function elaborateTop(design: Design, generics: TopGenerics): Pick<Model, "assumptions" | "probes"> {
  const { request, statics } = design;
  const { top } = request;
  const scope = new Scope(design.root);
  const context = new Interpreter(design, scope);
  for (const generic of top.generics)
    scope.objects.set(generic, { isStatic: true, meaning: once(() => generics.valueOf(context, generic)) });
  for (const port of top.ports)
    scope.objects.set(port, { isStatic: false, meaning: once(() => topPort(design, generics, context, port)) });
  const insist = (objects: readonly ObjectDeclaration[]): void =>
    objects.forEach((object) => design.attempt(() => void context.bindingOf(object).meaning()));
  const clauses = request.assumptions.flatMap(clausesOf);
  for (const { span } of clauses) design.notes.assume(textOf(span), span);
  const narrow = (clause: Expression, condition: Term): void =>
    design.guard({ violation: not(condition), span: clause.span });

  elaborateRegion(design, top.region, scope, {
    beforeGuards() {
      insist(top.generics);
      for (const clause of clauses.filter((candidate) => namesNoSignal(context, candidate))) {
        design.attempt(() => narrow(clause, conditionOf(duringElaboration(context), clause)));
      }
    },
    afterGuards: () => insist(top.ports),
  });

  for (const port of top.ports.filter(({ mode }) => mode === "inout"))
    design.attempt(() => requireOutput(design, context, port));

  const assumptions: Term[] = [];
  const probes = new Map<string, { term: Term; format: ReturnType<typeof formatOf> }>();
  const inOption = (expression: Expression, run: (inside: Context) => void): void =>
    design.attempt(() => void behave(design, context, expression.span, run));
  for (const clause of clauses.filter((candidate) => !namesNoSignal(context, candidate))) {
    inOption(clause, (inside) => {
      const parts = conjuncts(stateTerm(design, conditionOf(inside, clause), clause));
      narrow(clause, all(parts.filter((part) => statics.isStatic(part))));
      assumptions.push(...parts.filter((part) => !statics.isStatic(part)));
    });
  }
  for (const error of request.errors) {
    inOption(error, (inside) => {
      const violation = stateTerm(design, conditionOf(inside, error), error);
      inside.thread.observer.check({ ...propertyAt(scope, "error", textOf(error.span), error.span), violation });
    });
  }
  for (const [index, lemma] of (request.lemmas ?? []).entries())
    inOption(lemma, (inside) => checkLemma(design, inside, lemma, `#lemma.${index}`));
  for (const [name, probe] of request.probes) {
    inOption(probe, (inside) => {
      const value = inside.evaluate(probe);
      if (value.kind !== "scalar" && value.kind !== "metavalue" && value.kind !== "vector") {
        throw new InputError(
          `${textOf(probe.span)} is neither a scalar nor a vector`,
          probe.span,
          "name one field or element of it",
        );
      }
      const format = formatOf(completed(shapeOfType(inside, probe.type), value));
      probes.set(name, { term: stateTerm(design, termOf(design, value), probe), format });
    });
  }
  return { assumptions, probes };
}
