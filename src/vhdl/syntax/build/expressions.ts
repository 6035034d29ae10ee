// Expressions, names and subtype indications, each of which may contain the others.
import type { ParserRuleContext, ParseTree } from "antlr4ng";
import { InputError } from "../../../diagnostics/diagnostic.js";
import type * as A from "../ast.js";
import * as P from "../generated/VhdlParser.js";
import { VhdlParser as T } from "../generated/VhdlParser.js";
import { isName } from "../identifier.js";
import { asDiscreteRange, asExpression, asRange, asTypeMark, splitConstraint } from "./constraints.js";
import { buildBitString, buildNumber, buildString } from "./literals.js";
import {
  buildIdentifier,
  buildSelectedName,
  firstToken,
  optional,
  optionalWord,
  required,
  selectedName,
  simpleName,
  spanning,
  spanOf,
  wordOf,
} from "./nodes.js";
import { chainLeft, chainLogical } from "./operators.js";

export function buildExpression(context: P.ExpressionContext): A.Expression {
  return buildOperation(context);
}

/** Every level of precedence has one shape: perhaps a unary operator, then operands with operators between them. */
function buildOperation(tree: ParseTree): A.Expression {
  if (tree instanceof P.PrimaryContext) return buildPrimary(tree);
  const { children } = tree as ParserRuleContext;
  if (children.length === 1) return buildOperation(children[0]);
  const hasUnary = children.length % 2 === 0;
  const operands = [hasUnary ? unary(children[0], buildOperation(children[1])) : buildOperation(children[0])];
  const operators = [];
  for (let at = hasUnary ? 2 : 1; at < children.length; at += 2) {
    operators.push(firstToken(children[at]));
    operands.push(buildOperation(children[at + 1]));
  }
  if (tree instanceof P.ExpressionContext) return chainLogical(operands, operators, tree);
  return chainLeft(operands, operators);
}

function unary(operator: ParseTree, operand: A.Expression): A.Expression {
  const span = spanning(firstToken(operator).span, operand.span);
  return { kind: "unary", span, operator: wordOf(operator), operand };
}

function buildPrimary(context: P.PrimaryContext): A.Expression {
  const token = firstToken(context);
  switch (token.type) {
    case T.LEFT_PAREN:
      return buildAggregate(required(context.aggregate()));
    case T.NUMBER: {
      const [amount, unit] = [buildNumber(token), optional(context.identifier(), buildIdentifier)];
      return unit ? { kind: "physical", span: spanOf(context), amount, unit } : amount;
    }
    case T.CHARACTER:
      return { kind: "character", span: token.span, value: token.text[1] };
    case T.BIT_STRING:
      return buildBitString(token);
    case T.NULL:
      return { kind: "null", span: token.span };
    case T.NEW: {
      const name = buildName(required(context.name()));
      const operand = name.kind === "qualified" ? name : subtypeFromName(name);
      return { kind: "allocator", span: spanOf(context), operand };
    }
    default:
      return token.type === T.STRING && context.stop === token
        ? buildString(token)
        : buildName(required(context.name()));
  }
}

export function buildAggregate(context: P.AggregateContext): A.Aggregate | A.Parenthesized {
  const span = spanOf(context);
  const elements = context.elementAssociation().map(buildElementAssociation);
  if (elements.length > 1 || elements[0].choices.length > 0) return { kind: "aggregate", span, elements };
  return { kind: "parenthesized", span, operand: elements[0].value };
}

function buildElementAssociation(context: P.ElementAssociationContext): A.ElementAssociation {
  const span = spanOf(context);
  const choices = buildChoices(context.choices());
  const value = optional(context.expression(), buildExpression);
  if (value) return { kind: "elementAssociation", span, choices, value };
  if (choices.length > 1) throw new InputError("expected '=>' after these choices", span, "VHDL's operator is 'or'");
  return { kind: "elementAssociation", span, choices: [], value: asExpression(choices[0]) };
}

export function buildChoices(context: P.ChoicesContext): A.Choice[] {
  return context
    .choice()
    .map((choice) => optional(choice.discreteRange(), buildRangeOrValue) ?? { kind: "others", span: spanOf(choice) });
}

function buildRangeOrValue(
  context: P.DiscreteRangeContext | P.RangeContext,
): A.Expression | A.ExplicitRange | A.SubtypeIndication {
  const left = buildOperation(context.children[0]);
  if (context.children.length === 1) return left;
  const [span, last] = [spanOf(context), context.children[2]];
  const direction = optionalWord<"to" | "downto">(context._direction);
  if (direction) return { kind: "range", span, left, direction, right: buildOperation(last) };
  if (!(last instanceof P.RangeContext)) {
    const hint = "'range <>' stands only in an array type, and there for all indexes or for none";
    throw new InputError("expected a range", firstToken(last).span, hint);
  }
  return { kind: "subtypeIndication", span, typeMark: asTypeMark(left), constraint: buildRangeConstraint(last) };
}

export function buildRange(context: P.RangeContext): A.Range {
  return asRange(buildRangeOrValue(context));
}

export function buildDiscreteRange(context: P.DiscreteRangeContext): A.DiscreteRange {
  return asDiscreteRange(buildRangeOrValue(context));
}

function buildRangeConstraint(context: P.RangeContext): A.RangeConstraint {
  return { kind: "rangeConstraint", span: spanOf(context), range: buildRange(context) };
}

export function buildName(context: P.NameContext): A.Name {
  const { name, signature } = buildNameAndSignature(context);
  if (signature) throw new InputError("a signature cannot stand here", signature.span, "index with parentheses");
  return name;
}

/** For an alias or a subprogram instantiation, where a signature may end the name. */
export function buildNameAndSignature(context: P.NameContext): { name: A.Name; signature?: A.Signature } {
  const [root] = context.children;
  let name = root instanceof P.ExternalNameContext ? buildExternalName(root) : simpleName(buildIdentifier(root));
  let signature: A.Signature | undefined;
  for (const suffix of context.nameSuffix()) {
    if (signature && !suffix.attributeDesignator()) throw new InputError("expected an attribute", spanOf(suffix));
    const next = optional(suffix.signature(), buildSignature);
    if (!next) name = applySuffix(name, suffix, signature);
    signature = next;
  }
  return { name, signature };
}

function applySuffix(prefix: A.Name, context: P.NameSuffixContext, signature: A.Signature | undefined): A.Name {
  const span = spanning(prefix.span, spanOf(context));
  const last = context.children[context.children.length - 1];
  if (last instanceof P.AssociationListContext) {
    return { kind: "call", span, prefix, arguments: buildAssociations(last) };
  }
  if (last instanceof P.SuffixContext) return selectedName(prefix, buildIdentifier(last));
  if (last instanceof P.AggregateContext) {
    const inner = buildAggregate(last);
    const operand = inner.kind === "parenthesized" ? inner.operand : inner;
    return { kind: "qualified", span, typeMark: asTypeMark(prefix), operand };
  }
  return { kind: "attribute", span, prefix, signature, attribute: buildIdentifier(last) };
}

export function buildNames(context: P.NameListContext | null): A.Name[] {
  return context?.name().map(buildName) ?? [];
}

export function buildSignature(context: P.SignatureContext): A.Signature {
  const returnType = optional(context.name(), buildName);
  return { kind: "signature", span: spanOf(context), parameters: buildNames(context.nameList()), returnType };
}

function buildExternalName(context: P.ExternalNameContext): A.Name {
  return {
    kind: "external",
    span: spanOf(context),
    class: required(optionalWord<A.ExternalName["class"]>(context._objectClass)),
    root: !context._root ? "relative" : context._root.type === T.AT ? "package" : "absolute",
    levelsUp: context.CARET().length,
    path: context.pathElement().map((element) => ({
      name: buildIdentifier(element),
      index: optional(element.expression(), buildExpression),
    })),
    subtype: buildSubtypeIndication(context.subtypeIndication()),
  };
}

export function buildAssociations(context: P.AssociationListContext): A.Association[] {
  return context.association().map((association) => {
    const parts = association.actual();
    const actual = parts[parts.length - 1];
    return {
      kind: "association",
      span: spanOf(association),
      formal: parts.length > 1 ? buildFormal(parts[0]) : undefined,
      actual: buildActual(actual),
      inertial: actual.INERTIAL() !== null,
    };
  });
}

function buildActual(context: P.ActualContext): A.Actual {
  return optional(context.discreteRange(), buildRangeOrValue) ?? { kind: "open", span: spanOf(context) };
}

function buildFormal(context: P.ActualContext): A.Name {
  const formal = buildActual(context);
  if (isName(formal)) return formal;
  if (formal.kind === "string") return simpleName(buildIdentifier(context));
  throw new InputError("expected a name before '=>'", formal.span, "an aggregate needs parentheses of its own");
}

function subtypeFromName(name: A.Name): A.SubtypeIndication {
  return { kind: "subtypeIndication", span: name.span, ...splitConstraint(name) };
}

export function buildSubtypeIndication(context: P.SubtypeIndicationContext): A.SubtypeIndication {
  const names = context.name().map(buildName);
  const { typeMark, constraint } = splitConstraint(names[names.length - 1]);
  const range = optional(context.range(), buildRangeConstraint);
  if (range && constraint) throw new InputError("a subtype has only one constraint", range.span);
  const resolution = names.length > 1 ? names[0] : optional(context.elementResolution(), buildElementResolution);
  return { kind: "subtypeIndication", span: spanOf(context), resolution, typeMark, constraint: range ?? constraint };
}

function buildElementResolution(context: P.ElementResolutionContext): A.Resolution {
  const span = spanOf(context);
  const elements = context.resolutionElement().map(({ children }) => children);
  if (elements.length === 1 && elements[0].length === 1) {
    return { kind: "arrayResolution", span, element: buildResolution(elements[0][0]) };
  }
  if (elements.some((parts) => parts.length < 2)) throw new InputError("expected the name of a type", span);
  const build = ([name, resolution]: ParseTree[]): A.RecordResolution["elements"][number] => ({
    name: buildIdentifier(name),
    resolution: buildResolution(resolution),
  });
  return { kind: "recordResolution", span, elements: elements.map(build) };
}

function buildResolution(tree: ParseTree): A.Resolution {
  if (tree instanceof P.SelectedNameContext) return buildSelectedName(tree);
  return buildElementResolution(tree as P.ElementResolutionContext);
}
