import { InputError } from "../../../diagnostics/diagnostic.js";
import type * as A from "../ast.js";
import * as P from "../generated/VhdlParser.js";
import type { StatementHead } from "./assignments.js";
import { buildExpression } from "./expressions.js";
import { buildIdentifier, firstToken, optional, required, simpleName, spanning, spanOf, wordOf } from "./nodes.js";
import { applyPrecedence, type PslItem } from "./psl-precedence.js";
import { buildMessage } from "./sequential.js";

const REPETITIONS = { "[*": "*", "[+]": "+", "[=": "=", "[->": "->" } as const;

export function buildPslDirective(context: P.PslDirectiveContext, head: StatementHead): A.PslDirective {
  const property = buildProperty(context.pslProperty());
  return { kind: "pslDirective", ...head, directive: wordOf(context), property, ...buildMessage(context) };
}

export function buildPslDeclaration(context: P.PslDeclarationContext): A.PslDeclaration {
  const span = spanOf(context);
  const clock = optional(context.pslDefaultClock()?.expression(), buildExpression);
  if (clock) return { kind: "pslDefaultClock", span, clock };
  const named = required(context.pslNamedDeclaration());
  return {
    kind: "pslNamed",
    span,
    class: wordOf(named),
    name: buildIdentifier(named.identifier()),
    parameters: named.pslParameters().flatMap(buildParameters),
    body: buildProperty(named.pslProperty()),
  };
}

function buildParameters(context: P.PslParametersContext): A.PslParameter[] {
  const words = context.name();
  const first = words[words.length - 1];
  if (words.length < 2 || first.start !== first.stop) {
    throw new InputError("expected a class and a name", spanOf(context), "write it as in 'boolean a, b; const n'");
  }
  return [first, ...context.identifier()]
    .map(buildIdentifier)
    .map((name) => ({ kind: "pslParameter", span: name.span, class: wordOf(context), name }));
}

function buildProperty(context: P.PslPropertyContext | P.PslSereContext): A.PslExpression {
  const parts = context.children.flatMap((child) => (child instanceof P.PslTermContext ? child.children : [child]));
  const items = parts.map((part): PslItem => {
    if (part instanceof P.PslOperandContext) return buildOperand(part);
    const operator = part as P.PslPrefixOperatorContext | P.PslInfixOperatorContext | P.PslSereOperatorContext;
    return { kind: "operator", span: spanOf(operator), text: operator.getText().toLowerCase() };
  });
  return applyPrecedence(items);
}

function buildOperand(context: P.PslOperandContext): A.PslExpression {
  const [first, ...suffixes] = context.children;
  const start = spanOf(context);
  let operand =
    first instanceof P.PslRepetitionContext ? buildRepetition(first) : buildPrimary(first as P.PslPrimaryContext);
  for (const suffix of suffixes) {
    if (suffix instanceof P.PslRepetitionContext) {
      operand = { ...buildRepetition(suffix), span: spanning(start, spanOf(suffix)), operand };
    } else if (suffix instanceof P.PslClockContext) {
      const clock = buildExpression(suffix.expression());
      operand = { kind: "pslClocked", span: spanning(start, clock.span), operand, clock };
    } else {
      operand = { kind: "pslPrefix", span: spanning(start, firstToken(suffix).span), operator: "strong", operand };
    }
  }
  if (operand.kind === "pslRepetition" && !operand.operand && ["=", "->"].includes(operand.operator)) {
    throw new InputError("expected a condition before this repetition", operand.span);
  }
  return operand;
}

function buildRepetition(context: P.PslRepetitionContext): A.PslRepetition {
  const operator = REPETITIONS[wordOf<keyof typeof REPETITIONS>(context)];
  return { kind: "pslRepetition", span: spanOf(context), operator, count: optional(context.pslCount(), buildCount) };
}

function buildCount(context: P.PslCountContext): A.PslCount {
  const [low, high]: (A.Expression | undefined)[] = context.expression().map(buildExpression);
  const isInfinite = high?.kind === "simple" && high.identifier.key === "inf";
  return { kind: "pslCount", span: spanOf(context), low: required(low), high: isInfinite ? "inf" : high };
}

function buildPrimary(context: P.PslPrimaryContext): A.PslExpression {
  const span = spanOf(context);
  const [inner] = context.children;
  if (inner instanceof P.ExpressionContext) return { kind: "pslBoolean", span, expression: buildExpression(inner) };
  if (inner instanceof P.PslParenthesizedContext) return buildParenthesized(inner);
  if (inner instanceof P.PslInstanceContext) {
    const name = simpleName(buildIdentifier(inner));
    return { kind: "pslInstance", span, name, arguments: inner.pslProperty().map(buildProperty) };
  }
  if (inner instanceof P.PslCountedNextContext) {
    const [count, operand] = [buildCount(inner.pslCount()), buildParenthesized(inner.pslParenthesized())];
    checkCount(inner, count);
    return { kind: "pslNext", span, operator: wordOf(inner), strong: inner.BANG() !== null, count, operand };
  }
  if (inner instanceof P.PslNextEventContext) {
    const [event, operand] = inner.pslParenthesized().map(buildParenthesized);
    const [count, strong] = [optional(inner.pslCount(), buildCount), inner.BANG() !== null];
    checkCount(inner, count);
    return { kind: "pslNextEvent", span, operator: wordOf(inner), strong, event, count, operand };
  }
  return { kind: "pslBraced", span, operand: buildProperty(required(context.pslSere())) };
}

/** The span takes in the parentheses, so that the text of a larger property is whole. */
function buildParenthesized(context: P.PslParenthesizedContext): A.PslExpression {
  return { ...buildProperty(context.pslProperty()), span: spanOf(context) };
}

function checkCount(context: P.PslCountedNextContext | P.PslNextEventContext, count: A.PslCount | undefined): void {
  const { word, span } = firstToken(context);
  const takesRange = word.endsWith("_a") || word.endsWith("_e");
  if (takesRange === (count?.high !== undefined)) return;
  const form = takesRange ? "a range, as in [1 to 3]" : "one number, as in [2]";
  throw new InputError(`'${word}' takes ${form}`, count?.span ?? span);
}
