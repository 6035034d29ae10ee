import { InputError } from "../../../diagnostics/diagnostic.js";
import type * as A from "../ast.js";
import * as P from "../generated/VhdlParser.js";
import { buildSelectedAssignment, buildTargetStatement, type StatementHead } from "./assignments.js";
import { buildChoices, buildDiscreteRange, buildExpression, buildNames } from "./expressions.js";
import { buildIdentifier, checkEndLabel, optional, required, spanning, spanOf, wordOf } from "./nodes.js";

export function buildStatements(context: P.SequenceOfStatementsContext): A.SequentialStatement[] {
  return context.sequentialStatement().map((statement) => {
    const built = buildStatement(statement);
    if (built.kind === "signalAssignment" && built.guarded) {
      throw new InputError("only a concurrent assignment can be guarded", built.span, "remove 'guarded'");
    }
    return built;
  });
}

function buildStatement(context: P.SequentialStatementContext): A.SequentialStatement {
  const head = { span: spanOf(context), label: optional(context.label(), buildIdentifier) };
  const body = context.children.at(-1);
  if (body instanceof P.TargetStatementContext) return buildTargetStatement(body, head);
  if (body instanceof P.IfStatementContext) return buildIf(body, head);
  if (body instanceof P.CaseStatementContext) return buildCase(body, head);
  if (body instanceof P.LoopStatementContext) return buildLoop(body, head);
  if (body instanceof P.SelectedAssignmentContext) return buildSelectedAssignment(body, head);
  if (body instanceof P.AssertionContext) return buildAssertion(body, head);
  if (body instanceof P.WaitStatementContext) return buildWait(body, head);
  if (body instanceof P.LoopControlContext) return buildLoopControl(body, head);
  if (body instanceof P.ReportStatementContext) {
    const { report, severity } = buildMessage(body);
    return { kind: "report", ...head, report: required(report), severity };
  }
  if (body instanceof P.ReturnStatementContext) {
    return { kind: "return", ...head, value: optional(body.expression(), buildExpression) };
  }
  return { kind: "nullStatement", ...head };
}

export function buildAssertion(context: P.AssertionContext, head: StatementHead): A.Assertion {
  return { kind: "assertion", ...head, condition: buildExpression(context.expression()), ...buildMessage(context) };
}

export function buildMessage(
  context: P.AssertionContext | P.ReportStatementContext | P.PslDirectiveContext,
): Pick<A.Assertion, "report" | "severity"> {
  return {
    report: optional(context.reportClause()?.expression(), buildExpression),
    severity: optional(context.severityClause()?.expression(), buildExpression),
  };
}

function buildIf(context: P.IfStatementContext, head: StatementHead): A.IfStatement {
  const branches = context.ifBranch().map((branch): A.IfBranch => ({
    kind: "ifBranch",
    span: spanOf(branch),
    condition: buildExpression(branch.expression()),
    statements: buildStatements(branch.sequenceOfStatements()),
  }));
  checkEndLabel(context.endLabel(), head.label);
  return { kind: "if", ...head, branches, otherwise: optional(context.sequenceOfStatements(), buildStatements) };
}

function buildCase(context: P.CaseStatementContext, head: StatementHead): A.CaseStatement {
  const selector = buildExpression(context.expression());
  const alternatives = context.caseAlternative().map((alternative): A.CaseAlternative => ({
    kind: "caseAlternative",
    span: spanOf(alternative),
    choices: buildChoices(alternative.choices()),
    statements: buildStatements(alternative.sequenceOfStatements()),
  }));
  checkEndLabel(context.endLabel(), head.label);
  return { kind: "case", ...head, selector, matching: Boolean(context._matching), alternatives };
}

function buildLoop(context: P.LoopStatementContext, head: StatementHead): A.LoopStatement {
  const [scheme, statements] = [buildScheme(context), buildStatements(context.sequenceOfStatements())];
  checkEndLabel(context.endLabel(), head.label);
  return { kind: "loop", ...head, scheme, statements };
}

function buildScheme(context: P.LoopStatementContext): A.LoopStatement["scheme"] {
  const condition = optional(context.expression(), buildExpression);
  if (condition) return { kind: "while", span: spanning(spanOf(context), condition.span), condition };
  const range = optional(context.discreteRange(), buildDiscreteRange);
  if (!range) return undefined;
  const parameter = buildIdentifier(required(context.identifier()));
  return { kind: "for", span: spanning(spanOf(context), range.span), parameter, range };
}

function buildLoopControl(context: P.LoopControlContext, head: StatementHead): A.LoopControl {
  return {
    kind: wordOf(context),
    ...head,
    loop: optional(context.identifier(), buildIdentifier),
    condition: optional(context.expression(), buildExpression),
  };
}

function buildWait(context: P.WaitStatementContext, head: StatementHead): A.WaitStatement {
  return {
    kind: "wait",
    ...head,
    on: buildNames(context.nameList()),
    until: optional(context._condition, buildExpression),
    timeout: optional(context._timeout, buildExpression),
  };
}
