/** Symbolic execution of sequential statements. */
import { InputError, unsupported } from "../../diagnostics/diagnostic.js";
import { and, FALSE, int, le, not, some, TRUE, type Term } from "../../logic/index.js";
import type { Assertion, Case, Choice, Expression, If, Jump, Return, Sequential } from "../../vhdl/typed/index.js";
import { PathEnded } from "../interruptions.js";
import { termOf } from "../values/columns.js";
import { equal } from "../values/compare.js";
import { covers } from "../values/extent.js";
import { Unmergeable } from "../values/merge.js";
import { positionOf } from "../values/shape.js";
import type { Value } from "../values/value.js";
import { executeAssignment } from "./assignments.js";
import { branch, conditionOf, governedBy } from "./branches.js";
import { callProcedure } from "./calls.js";
import { conform, instanceOf, propertyAt, simplified } from "./checks.js";
import type { Context } from "./context.js";
import { executeLoop } from "./loops.js";
import { isStatic } from "./staticness.js";
import { boundsOf } from "./subtypes.js";

const ERROR_SEVERITY = int(2);

function executeIf(context: Context, statement: If, from = 0): void {
  const { branches, otherwise } = statement;
  if (from === branches.length) return context.execute(otherwise);
  const { condition, body } = branches[from];
  const term = conditionOf(context, condition);
  governedBy(context, condition, () =>
    branch(
      context,
      term,
      () => context.execute(body),
      () => executeIf(context, statement, from + 1),
    ),
  );
}

/** When a selector picks an alternative. */
export function chosenBy(
  context: Context,
  selector: Expression,
  value: Value,
  choices: readonly Choice[],
  matching = false,
): Term {
  const matches = (choice: Choice): Term => {
    if (choice.kind === "others") return TRUE;
    if (choice.kind === "bounds" || choice.kind === "rangeOf")
      return covers(boundsOf(context, choice), positionOf(selector.type, value));
    return equal(context.design, value, context.evaluate(choice), matching);
  };
  return simplified(context, some(choices.map(matches)));
}

/** The choices cover the selector's subtype, so the last alternative needs no test, unless the subtype is generic. */
function executeCase(context: Context, statement: Case): void {
  const { selector, alternatives, matching } = statement;
  const value = context.evaluate(selector);
  const conditions = alternatives.map(({ choices }) => chosenBy(context, selector, value, choices, matching));
  const exhaustive = conditions.includes(TRUE) || selector.type.kind === "enumeration";
  const last = exhaustive ? conditions.findLastIndex((condition) => condition !== FALSE) : alternatives.length;
  const from = (i: number): void => {
    if (i === alternatives.length) return checkCovered(context, statement, conditions);
    const body = (): void => context.execute(alternatives[i].body);
    if (i === last) body();
    else branch(context, conditions[i], body, () => from(i + 1));
  };
  governedBy(context, selector, () => from(0));
}

/** A compiler refuses a `case` that leaves values out. Here that is a check, and the path goes no further. */
function checkCovered({ thread, scope }: Context, { selector }: Case, conditions: readonly Term[]): void {
  const violation = and(thread.path.term, not(some(conditions)));
  thread.observer.check({ ...propertyAt(scope, "range", "choices of a case", selector.span), violation });
  thread.end();
}

function executeAssertion(context: Context, { condition, severity, label, message, span }: Assertion): void {
  const { design, thread, scope, frame } = context;
  const counts = le(ERROR_SEVERITY, termOf(design, context.evaluate(severity)));
  if (counts === FALSE) return;
  const fails = and(counts, not(conditionOf(context, condition)));
  const conditions = thread.staticConditions(design.statics);
  const unconditional = design.statics.isStatic(thread.path.term);
  const overGenerics =
    design.statics.isStatic(fails) && isStatic(context, condition) && frame.conditions.every((known) => known());
  if (overGenerics && (unconditional || (condition.kind !== "literal" && !scope.isStatic))) {
    thread.observer.guard({
      violation: and(...conditions, fails),
      span: condition.kind === "literal" ? span : condition.span,
      instance: instanceOf(scope),
    });
    if (fails === TRUE && scope.isStatic) thread.end();
    return;
  }
  thread.observer.check({
    ...propertyAt(scope, "assert", label ?? "assertion", span),
    message,
    violation: and(thread.path.term, fails),
  });
}

function executeReturn(context: Context, { value, span }: Return): void {
  const { thread, frame } = context;
  const { result, callee } = frame;
  const given =
    value && result && conform(context, context.evaluate(value, result), result, `the result of ${callee?.name}`, span);
  frame.returns.push(thread.snapshot(given));
  thread.suspended++;
  thread.end();
}

function executeJump({ thread, frame }: Context, { kind, outward }: Jump): void {
  frame.loops[frame.loops.length - 1 - outward][kind].push(thread.snapshot());
  thread.suspended++;
  thread.end();
}

function executeStatement(context: Context, statement: Sequential): void {
  switch (statement.kind) {
    case "signalAssignment":
    case "variableAssignment":
      return executeAssignment(context, statement);
    case "if":
      return executeIf(context, statement);
    case "case":
      return executeCase(context, statement);
    case "loop":
      return executeLoop(context, statement);
    case "exit":
    case "next":
      return executeJump(context, statement);
    case "return":
      return executeReturn(context, statement);
    case "assertion":
      return executeAssertion(context, statement);
    case "procedureCall":
      if (statement.callee.kind === "builtin")
        throw unsupported(`the procedure ${statement.callee.name}`, statement.span);
      return callProcedure(context, { ...statement, callee: statement.callee });
    case "wait":
      throw unsupported(
        "a wait in this place",
        statement.span,
        "a process may start with one `wait until` on a clock edge",
      );
  }
}

export function execute(context: Context, statements: readonly Sequential[]): void {
  for (const statement of statements) {
    if (!context.thread.alive) return;
    context.design.tick(statement.span);
    try {
      executeStatement(context, statement);
    } catch (error) {
      if (error instanceof PathEnded) return context.thread.end();
      if (error instanceof Unmergeable) throw unsupported("a real value that depends on a signal", statement.span);
      if (error instanceof InputError && !error.span) throw new InputError(error.message, statement.span, error.hint);
      throw error;
    }
  }
}
