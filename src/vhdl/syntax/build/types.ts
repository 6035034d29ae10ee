import type * as A from "../ast.js";
import * as P from "../generated/VhdlParser.js";
import { asTypeMark } from "./constraints.js";
import { buildDiscreteRange, buildExpression, buildName, buildRange, buildSubtypeIndication } from "./expressions.js";
import { buildIdentifier, buildIdentifiers, checkEndLabel, optional, required, spanOf } from "./nodes.js";

/** Any definition but that of a protected type, which holds declarations. */
export function buildDataType(context: P.TypeDefinitionContext, name: A.Identifier): A.TypeDefinition {
  const span = spanOf(context);
  const [inner] = context.children;
  if (inner instanceof P.EnumerationDefinitionContext) {
    return { kind: "enumeration", span, literals: inner.designator().map(buildIdentifier) };
  }
  if (inner instanceof P.RangeDefinitionContext) return buildRangeDefinition(inner, name);
  if (inner instanceof P.ArrayDefinitionContext) return buildArrayDefinition(inner);
  if (inner instanceof P.RecordDefinitionContext) {
    checkEndLabel(inner.endLabel(), name);
    return { kind: "record", span, elements: inner.elementDeclaration().map(buildElement) };
  }
  if (inner instanceof P.AccessDefinitionContext) {
    return { kind: "access", span, designated: buildSubtypeIndication(inner.subtypeIndication()) };
  }
  return { kind: "fileType", span, typeMark: buildName(required(context.fileDefinition()).name()) };
}

function buildRangeDefinition(context: P.RangeDefinitionContext, name: A.Identifier): A.TypeDefinition {
  const [span, range] = [spanOf(context), buildRange(context.range())];
  const primaryUnit = optional(context.identifier(), buildIdentifier);
  if (!primaryUnit) return { kind: "rangeType", span, range };
  checkEndLabel(context.endLabel(), name);
  const secondaryUnits = context
    .secondaryUnit()
    .map((unit) => ({ name: buildIdentifier(unit), value: buildExpression(unit.expression()) }));
  return { kind: "physicalType", span, range, primaryUnit, secondaryUnits };
}

function buildArrayDefinition(context: P.ArrayDefinitionContext): A.TypeDefinition {
  const [span, element] = [spanOf(context), buildSubtypeIndication(context.subtypeIndication())];
  const indexes = context.discreteRange();
  if (indexes.every((index) => index.BOX())) {
    const indexTypes = indexes.map((index) => asTypeMark(buildExpression(index.expression()[0])));
    return { kind: "unboundedArray", span, indexTypes, element };
  }
  return { kind: "constrainedArray", span, ranges: indexes.map(buildDiscreteRange), element };
}

function buildElement(context: P.ElementDeclarationContext): A.ElementDeclaration {
  return {
    kind: "element",
    span: spanOf(context),
    names: buildIdentifiers(context.identifierList()),
    subtype: buildSubtypeIndication(context.subtypeIndication()),
  };
}
