import { InputError } from "../../../diagnostics/diagnostic.js";
import type { Span } from "../../../diagnostics/source.js";
import type * as A from "../ast.js";
import type * as P from "../generated/VhdlParser.js";
import { buildAggregate, buildChoices, buildExpression, buildName } from "./expressions.js";
import { firstToken, optional, optionalWord, required, spanOf, wordOf } from "./nodes.js";

/** What a statement takes from the rule around it. */
export interface StatementHead {
  readonly span: Span;
  readonly label?: A.Identifier;
}

type Assignment = A.SignalAssignment | A.VariableAssignment | A.ForceAssignment;

/** Builds a right-hand side, given how to read each of its values. */
type ValueBuilder = <Value>(build: (waveform: P.WaveformContext) => Value) => A.AssignedValue<Value>;

export function buildTargetStatement(
  context: P.TargetStatementContext,
  head: StatementHead,
): Assignment | A.ReleaseAssignment | A.ProcedureCall {
  const target = buildTarget(context.target());
  const [operator, values] = [context.assignmentOperator(), context.conditionalValues()];
  if (!operator) {
    if (context.genericMap() || context.portMap()) {
      throw new InputError("an instance cannot stand here", head.span, "give it a label, outside any process");
    }
    if (target.kind === "aggregate") throw new InputError("expected an assignment to this aggregate", target.span);
    return { kind: "procedureCall", ...head, name: target };
  }
  if (operator.RELEASE()) {
    if (values) throw new InputError("'release' takes no value", spanOf(values));
    return { kind: "release", ...head, target, mode: optionalWord(operator._forceMode) };
  }
  if (!values) {
    const { span } = firstToken(context.SEMICOLON());
    throw new InputError("expected an expression before ';'", span, "an operand is missing");
  }
  return buildAssignment(head, target, operator, (build) => buildConditional(values, build));
}

export function buildSelectedAssignment(context: P.SelectedAssignmentContext, head: StatementHead): Assignment {
  return buildAssignment(head, buildTarget(context.target()), context.assignmentOperator(), (build) => ({
    kind: "selection",
    span: spanOf(context),
    selector: buildExpression(context.expression()),
    matching: context.QUESTION() !== null,
    alternatives: context.selectedValue().map((alternative) => ({
      value: build(alternative.waveform()),
      choices: buildChoices(alternative.choices()),
    })),
  }));
}

function buildTarget(context: P.TargetContext): A.Target {
  const target = optional(context.name(), buildName) ?? buildAggregate(required(context.aggregate()));
  if (target.kind === "parenthesized") throw new InputError("expected a name without parentheses", target.span);
  return target;
}

function buildAssignment(
  head: StatementHead,
  target: A.Target,
  operator: P.AssignmentOperatorContext,
  buildValue: ValueBuilder,
): Assignment {
  if (operator.RELEASE()) throw new InputError("'release' takes no value", spanOf(operator));
  if (operator.VARIABLE_ASSIGN()) return { kind: "variableAssignment", ...head, target, value: buildValue(buildPlain) };
  if (operator.FORCE()) {
    return { kind: "force", ...head, target, mode: optionalWord(operator._forceMode), value: buildValue(buildPlain) };
  }
  const [guarded, delay] = [operator.GUARDED() !== null, optional(operator.delayMechanism(), buildDelayMechanism)];
  return { kind: "signalAssignment", ...head, target, guarded, delay, value: buildValue(buildWaveform) };
}

function buildDelayMechanism(context: P.DelayMechanismContext): A.DelayMechanism {
  const kind = wordOf(context) === "transport" ? "transport" : "inertial";
  return { kind, span: spanOf(context), reject: optional(context.expression(), buildExpression) };
}

function buildConditional<Value>(
  context: P.ConditionalValuesContext,
  build: (waveform: P.WaveformContext) => Value,
): A.Conditional<Value> {
  const branches = context.conditionalValue().map((branch, at, all) => {
    const condition = optional(branch.expression(), buildExpression);
    if (!condition && at < all.length - 1) {
      const hint = "write 'a when condition else b', or end the assignment with ';'";
      throw new InputError("expected 'when' or ';' before 'else'", firstToken(context.children[2 * at + 1]).span, hint);
    }
    return { value: build(branch.waveform()), condition };
  });
  return { kind: "conditional", span: spanOf(context), branches };
}

function buildWaveform(context: P.WaveformContext): A.Waveform {
  const elements = context.waveformElement().map((element) => {
    const [value, after] = element.expression().map(buildExpression);
    return { value, after };
  });
  return { kind: "waveform", span: spanOf(context), elements };
}

function buildPlain(context: P.WaveformContext): A.Expression {
  const { elements, span } = buildWaveform(context);
  if (elements.length === 1 && !elements[0].after) return elements[0].value;
  throw new InputError("expected one value", span, "only a signal assignment takes 'after' and 'unaffected'");
}
