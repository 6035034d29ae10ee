import { InputError } from "../../../diagnostics/diagnostic.js";
import type * as A from "../ast.js";
import * as P from "../generated/VhdlParser.js";
import { buildSelectedAssignment, buildTargetStatement, type StatementHead } from "./assignments.js";
import { buildEntityAspect } from "./bindings.js";
import { buildDeclarations } from "./declarations.js";
import { buildChoices, buildDiscreteRange, buildExpression, buildName, buildNames } from "./expressions.js";
import { buildGenerics, buildInterfaceObjects, buildMap } from "./interfaces.js";
import { buildIdentifier, buildSelectedName, checkEndLabel, optional, required, spanOf } from "./nodes.js";
import { buildPslDeclaration, buildPslDirective } from "./psl.js";
import { buildAssertion, buildStatements } from "./sequential.js";

type LabelledHead = Required<StatementHead>;

export function buildConcurrentItems(context: {
  concurrentItem(): P.ConcurrentItemContext[];
}): A.ConcurrentStatement[] {
  return context
    .concurrentItem()
    .map(
      (item) =>
        optional(item.concurrentStatement(), buildConcurrentStatement) ??
        buildPslDeclaration(required(item.pslDeclaration())),
    );
}

export function buildConcurrentStatement(context: P.ConcurrentStatementContext): A.ConcurrentStatement {
  const [span, label] = [spanOf(context), optional(context.label(), buildIdentifier)];
  const plain = context.plainStatement();
  if (plain) return buildPlain(plain, { span, label });
  const head = { span, label: required(label) };
  const [body] = required(context.labelledStatement()).children;
  if (body instanceof P.InstantiationContext) {
    const unit = optional(body.entityAspect(), buildEntityAspect);
    return buildInstance(body, head, unit ?? component(buildSelectedName(required(body.selectedName()))));
  }
  if (body instanceof P.BlockStatementContext) return buildBlock(body, head);
  if (body instanceof P.ForGenerateContext) return buildForGenerate(body, head);
  if (body instanceof P.IfGenerateContext) return buildIfGenerate(body, head);
  return buildCaseGenerate(body as P.CaseGenerateContext, head);
}

function buildPlain(context: P.PlainStatementContext, head: StatementHead): A.ConcurrentStatement {
  const postponed = context.POSTPONED() !== null;
  const body = context.children.at(-1);
  if (body instanceof P.ProcessStatementContext) return buildProcess(body, head, postponed);
  if (body instanceof P.AssertionContext) return { ...buildAssertion(body, head), postponed };
  if (body instanceof P.PslDirectiveContext) return buildPslDirective(body, head);
  if (body instanceof P.PslFairnessContext) {
    return { kind: "pslFairness", ...head, conditions: body.expression().map(buildExpression) };
  }
  if (body instanceof P.SelectedAssignmentContext) return asConcurrent(buildSelectedAssignment(body, head), postponed);
  const statement = required(context.targetStatement());
  const name = statement.target().name();
  if (head.label && name && (statement.genericMap() || statement.portMap())) {
    return buildInstance(statement, { ...head, label: head.label }, component(buildName(name)));
  }
  return asConcurrent(buildTargetStatement(statement, head), postponed);
}

function asConcurrent(statement: A.SequentialStatement, postponed: boolean): A.ConcurrentStatement {
  if (statement.kind === "signalAssignment" || statement.kind === "procedureCall") return { ...statement, postponed };
  const what = statement.kind === "variableAssignment" ? "a variable assignment" : `'${statement.kind}'`;
  throw new InputError(`${what} can stand only in a process or subprogram`, statement.span, "a signal takes '<='");
}

function buildProcess(context: P.ProcessStatementContext, head: StatementHead, postponed: boolean): A.ProcessStatement {
  const sensitivity = context.ALL() ? "all" : optional(context.nameList(), buildNames);
  const [declarations, statements] = [buildDeclarations(context), buildStatements(context.sequenceOfStatements())];
  checkEndLabel(context.endLabel(), head.label);
  return { kind: "process", ...head, postponed, sensitivity, declarations, statements };
}

function component(name: A.Name): A.InstantiatedUnit {
  if (name.kind === "simple" || name.kind === "selected") return { kind: "component", span: name.span, name };
  throw new InputError("expected the name of a component", name.span, "write 'entity' before the name of an entity");
}

function buildInstance(
  context: P.InstantiationContext | P.TargetStatementContext,
  head: LabelledHead,
  unit: A.InstantiatedUnit,
): A.InstanceStatement {
  const [genericMap, portMap] = [buildMap(context.genericMap()) ?? [], buildMap(context.portMap()) ?? []];
  return { kind: "instance", ...head, unit, genericMap, portMap };
}

function buildBlock(context: P.BlockStatementContext, head: LabelledHead): A.BlockStatement {
  checkEndLabel(context.endLabel(), head.label);
  return {
    kind: "block",
    ...head,
    guard: optional(context.expression(), buildExpression),
    generics: buildGenerics(context.genericHeader()?.interfaceList()),
    genericMap: buildMap(context.genericHeader()?.genericMap()) ?? [],
    ports: buildInterfaceObjects(context.portClause()?.interfaceList()),
    portMap: buildMap(context.portMap()) ?? [],
    declarations: buildDeclarations(context),
    statements: buildConcurrentItems(context),
  };
}

function buildForGenerate(context: P.ForGenerateContext, head: LabelledHead): A.ForGenerate {
  checkEndLabel(context.endGenerate().endLabel(), head.label);
  return {
    kind: "forGenerate",
    ...head,
    parameter: buildIdentifier(context.identifier()),
    range: buildDiscreteRange(context.discreteRange()),
    body: buildGenerateBody(context.generateBody(), null),
  };
}

function buildIfGenerate(context: P.IfGenerateContext, head: LabelledHead): A.IfGenerate {
  checkEndLabel(context.endGenerate().endLabel(), head.label);
  return {
    kind: "ifGenerate",
    ...head,
    branches: context.generateBranch().map((branch) => ({
      condition: buildExpression(branch.expression()),
      body: buildGenerateBody(branch.generateBody(), branch.label()),
    })),
    otherwise: optional(context.generateBody(), (body) => buildGenerateBody(body, context.label())),
  };
}

function buildCaseGenerate(context: P.CaseGenerateContext, head: LabelledHead): A.CaseGenerate {
  checkEndLabel(context.endGenerate().endLabel(), head.label);
  return {
    kind: "caseGenerate",
    ...head,
    selector: buildExpression(context.expression()),
    alternatives: context.generateAlternative().map((alternative) => ({
      choices: buildChoices(alternative.choices()),
      body: buildGenerateBody(alternative.generateBody(), alternative.label()),
    })),
  };
}

function buildGenerateBody(context: P.GenerateBodyContext, labelContext: P.LabelContext | null): A.GenerateBody {
  const label = optional(labelContext, buildIdentifier);
  const declarations = buildDeclarations(context);
  const first = optional(context.concurrentStatement(), buildConcurrentStatement);
  const statements = [...(first ? [first] : []), ...buildConcurrentItems(context)];
  checkEndLabel(context.endLabel(), label);
  return { kind: "generateBody", span: spanOf(context), label, declarations, statements };
}
