import { InputError } from "../../../diagnostics/diagnostic.js";
import type * as A from "../ast.js";
import * as P from "../generated/VhdlParser.js";
import { asTypeMark } from "./constraints.js";
import { buildAssociations, buildExpression, buildName, buildSubtypeIndication } from "./expressions.js";
import { buildIdentifier, buildIdentifiers, buildSelectedName, optional, optionalWord, spanOf } from "./nodes.js";

export function buildGenerics(context: P.InterfaceListContext | null | undefined): A.InterfaceDeclaration[] {
  return context?.interfaceDeclaration().map(buildInterfaceDeclaration) ?? [];
}

/** Ports or parameters. */
export function buildInterfaceObjects(context: P.InterfaceListContext | null | undefined): A.InterfaceObject[] {
  return buildGenerics(context).map((declaration) => {
    if (declaration.kind === "interfaceObject") return declaration;
    throw new InputError("only a generic can be a type, a subprogram or a package", declaration.span);
  });
}

export function buildMap(
  context: P.GenericMapContext | P.PortMapContext | null | undefined,
): A.Association[] | undefined {
  return optional(context?.associationList(), buildAssociations);
}

export function buildSpecification(context: P.SubprogramSpecificationContext): A.SubprogramSpecification {
  const span = spanOf(context);
  const kind = context.FUNCTION() ? "function" : "procedure";
  const returnType = optional(context.name(), (name) => asTypeMark(buildName(name)));
  if (kind === "function" && !returnType) throw new InputError("a function needs 'return' and a type", span);
  if (kind === "procedure" && returnType) throw new InputError("a procedure has no return type", returnType.span);
  return {
    kind,
    span,
    name: buildIdentifier(context.designator()),
    impure: context.IMPURE() !== null,
    generics: buildGenerics(context._generics),
    genericMap: buildMap(context.genericMap()),
    parameters: buildInterfaceObjects(context._parameters),
    returnType,
  };
}

function buildInterfaceDeclaration(context: P.InterfaceDeclarationContext): A.InterfaceDeclaration {
  const span = spanOf(context);
  const [inner] = context.children;
  if (inner instanceof P.InterfaceObjectContext) return buildInterfaceObject(inner);
  if (inner instanceof P.InterfaceTypeContext) {
    return { kind: "interfaceType", span, name: buildIdentifier(inner.identifier()) };
  }
  if (inner instanceof P.InterfaceSubprogramContext) {
    const specification = buildSpecification(inner.subprogramSpecification());
    return {
      kind: "interfaceSubprogram",
      span,
      specification,
      default: inner.BOX() ? "<>" : optional(inner.name(), buildName),
    };
  }
  return buildInterfacePackage(inner as P.InterfacePackageContext);
}

function buildInterfaceObject(context: P.InterfaceObjectContext): A.InterfaceObject {
  return {
    kind: "interfaceObject",
    span: spanOf(context),
    class: optionalWord(context._objectClass),
    names: buildIdentifiers(context.identifierList()),
    mode: optionalWord(context._direction),
    subtype: buildSubtypeIndication(context.subtypeIndication()),
    bus: context.BUS() !== null,
    initial: optional(context.expression(), buildExpression),
  };
}

function buildInterfacePackage(context: P.InterfacePackageContext): A.InterfacePackage {
  const list = context.associationList();
  return {
    kind: "interfacePackage",
    span: spanOf(context),
    name: buildIdentifier(context.identifier()),
    package: buildSelectedName(context.selectedName()),
    genericMap: !list ? "<>" : list.getText().toLowerCase() === "(default)" ? "default" : buildAssociations(list),
  };
}
