import type { ParseTree } from "antlr4ng";
import { InputError } from "../../../diagnostics/diagnostic.js";
import type * as A from "../ast.js";
import * as P from "../generated/VhdlParser.js";
import { buildConfigurationSpecification, buildUseClause } from "./bindings.js";
import {
  buildExpression,
  buildName,
  buildNameAndSignature,
  buildNames,
  buildSignature,
  buildSubtypeIndication,
} from "./expressions.js";
import { buildGenerics, buildInterfaceObjects, buildMap, buildSpecification } from "./interfaces.js";
import {
  buildIdentifier,
  buildIdentifiers,
  buildSelectedName,
  checkEndLabel,
  firstToken,
  optional,
  optionalWord,
  required,
  spanOf,
  wordOf,
} from "./nodes.js";
import { buildPslDeclaration } from "./psl.js";
import { buildStatements } from "./sequential.js";
import { buildDataType } from "./types.js";

export function buildDeclarations(context: { declaration(): P.DeclarationContext[] }): A.Declaration[] {
  return context.declaration().map(({ children }) => buildDeclaration(children[0]));
}

export function buildDeclaration(tree: ParseTree): A.Declaration {
  if (tree instanceof P.ObjectDeclarationContext) return buildObject(tree);
  if (tree instanceof P.TypeDeclarationContext) return buildType(tree);
  if (tree instanceof P.SubtypeDeclarationContext) return buildSubtype(tree);
  if (tree instanceof P.SubprogramContext) return buildSubprogram(tree);
  if (tree instanceof P.ComponentDeclarationContext) return buildComponent(tree);
  if (tree instanceof P.AttributeContext) return buildAttribute(tree);
  if (tree instanceof P.AliasDeclarationContext) return buildAlias(tree);
  if (tree instanceof P.FileDeclarationContext) return buildFile(tree);
  if (tree instanceof P.PackageUnitContext) return buildPackage(tree);
  if (tree instanceof P.UseClauseContext) return buildUseClause(tree);
  if (tree instanceof P.ConfigurationSpecificationContext) return buildConfigurationSpecification(tree);
  if (tree instanceof P.DisconnectionSpecificationContext) return buildDisconnection(tree);
  if (tree instanceof P.GroupDeclarationContext) {
    return {
      kind: tree.IS() ? "groupTemplate" : "group",
      span: spanOf(tree),
      name: buildIdentifier(tree.identifier()),
    };
  }
  return buildPslDeclaration(tree as P.PslDeclarationContext);
}

function buildObject(context: P.ObjectDeclarationContext): A.ObjectDeclaration {
  return {
    kind: "object",
    span: spanOf(context),
    class: context.VARIABLE() ? "variable" : wordOf(context),
    shared: context.SHARED() !== null,
    names: buildIdentifiers(context.identifierList()),
    subtype: buildSubtypeIndication(context.subtypeIndication()),
    signalKind: optionalWord(context._signalKind),
    initial: optional(context.expression(), buildExpression),
  };
}

function buildFile(context: P.FileDeclarationContext): A.FileDeclaration {
  return {
    kind: "file",
    span: spanOf(context),
    names: buildIdentifiers(context.identifierList()),
    subtype: buildSubtypeIndication(context.subtypeIndication()),
    openKind: optional(context._openKind, buildExpression),
    logicalName: optional(context._logicalName, buildExpression),
  };
}

function buildType(context: P.TypeDeclarationContext): A.TypeDeclaration {
  const name = buildIdentifier(context.identifier());
  const definition = optional(context.typeDefinition(), (inner): A.TypeDefinition => {
    const body = inner.protectedDefinition();
    if (!body) return buildDataType(inner, name);
    const kind = wordOf(body.children[1]) === "body" ? "protectedBody" : "protected";
    checkEndLabel(body.endLabel(), name);
    return { kind, span: spanOf(body), declarations: buildDeclarations(body) };
  });
  return { kind: "type", span: spanOf(context), name, definition };
}

function buildSubtype(context: P.SubtypeDeclarationContext): A.SubtypeDeclaration {
  const subtype = buildSubtypeIndication(context.subtypeIndication());
  return { kind: "subtype", span: spanOf(context), name: buildIdentifier(context.identifier()), subtype };
}

function buildAlias(context: P.AliasDeclarationContext): A.AliasDeclaration {
  const subtype = optional(context.subtypeIndication(), buildSubtypeIndication);
  const { name: aliased, signature } = buildNameAndSignature(context.name());
  const name = buildIdentifier(context.designator());
  return { kind: "alias", span: spanOf(context), name, subtype, aliased, signature };
}

function buildAttribute(context: P.AttributeContext): A.AttributeDeclaration | A.AttributeSpecification {
  const [span, name] = [spanOf(context), buildIdentifier(context.identifier())];
  const list = context.entityNameList();
  if (!list) return { kind: "attributeDeclaration", span, name, typeMark: buildName(required(context.name())) };
  const entities = list.entityDesignator().map((entity) => ({
    name: buildIdentifier(entity),
    signature: optional(entity.signature(), buildSignature),
  }));
  return {
    kind: "attributeSpecification",
    span,
    attribute: name,
    entities: entities.length > 0 ? entities : wordOf<"others" | "all">(list),
    entityClass: wordOf(required(context.entityClass())),
    value: buildExpression(required(context.expression())),
  };
}

function buildComponent(context: P.ComponentDeclarationContext): A.ComponentDeclaration {
  const name = buildIdentifier(context.identifier());
  const generics = buildGenerics(context.genericClause()?.interfaceList());
  const ports = buildInterfaceObjects(context.portClause()?.interfaceList());
  checkEndLabel(context.endLabel(), name);
  return { kind: "component", span: spanOf(context), name, generics, ports };
}

function buildDisconnection(context: P.DisconnectionSpecificationContext): A.DisconnectionSpecification {
  return {
    kind: "disconnection",
    span: spanOf(context),
    signals: optional(context.nameList(), buildNames) ?? wordOf<"others" | "all">(context.children[1]),
    typeMark: buildName(context.name()),
    after: buildExpression(context.expression()),
  };
}

function buildSubprogram(context: P.SubprogramContext): A.Declaration {
  const instantiation = context.subprogramInstantiation();
  if (instantiation) return buildSubprogramInstantiation(context, instantiation);
  const [span, specification] = [spanOf(context), buildSpecification(context.subprogramSpecification())];
  const body = context.subprogramBody();
  if (!body) return { kind: "subprogramDeclaration", span, specification };
  const [declarations, statements] = [buildDeclarations(body), buildStatements(body.sequenceOfStatements())];
  const ending = optional(body.FUNCTION() ?? body.PROCEDURE(), firstToken);
  if (ending && ending.word !== specification.kind) {
    throw new InputError(`expected 'end ${specification.kind}'`, ending.span);
  }
  checkEndLabel(body.endLabel(), specification.name);
  return { kind: "subprogramBody", span, specification, declarations, statements };
}

function buildSubprogramInstantiation(
  context: P.SubprogramContext,
  instantiation: P.SubprogramInstantiationContext,
): A.SubprogramInstantiation {
  const header = context.subprogramSpecification();
  if (header.children.length > 2) {
    throw new InputError("an instance of a subprogram has only a name before 'is new'", spanOf(header));
  }
  const { name: subprogram, signature } = buildNameAndSignature(instantiation.name());
  return {
    kind: "subprogramInstantiation",
    span: spanOf(context),
    class: wordOf(header),
    name: buildIdentifier(header.designator()),
    subprogram,
    signature,
    genericMap: buildMap(instantiation.genericMap()) ?? [],
  };
}

export function buildPackage(
  context: P.PackageUnitContext,
): A.PackageDeclaration | A.PackageBody | A.PackageInstantiation {
  const span = spanOf(context);
  const [body, instantiation] = [context.packageBody(), context.packageInstantiation()];
  const name = buildIdentifier(required((body ?? context).identifier()));
  if (instantiation) {
    const genericMap = buildMap(instantiation.genericMap()) ?? [];
    return {
      kind: "packageInstantiation",
      span,
      name,
      package: buildSelectedName(instantiation.selectedName()),
      genericMap,
    };
  }
  const inner = body ?? required(context.packageDeclaration());
  const declarations = buildDeclarations(inner);
  checkEndLabel(inner.endLabel(), name);
  if (body) return { kind: "packageBody", span, name, declarations };
  const header = context.packageDeclaration()?.genericHeader();
  const [generics, genericMap] = [buildGenerics(header?.interfaceList()), buildMap(header?.genericMap())];
  return { kind: "package", span, name, generics, genericMap, declarations };
}
