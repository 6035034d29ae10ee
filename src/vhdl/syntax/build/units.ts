import type { ParseTree } from "antlr4ng";
import { InputError } from "../../../diagnostics/diagnostic.js";
import type * as A from "../ast.js";
import * as P from "../generated/VhdlParser.js";
import { buildBlockConfiguration, buildUseClause, buildVunitBindings } from "./bindings.js";
import { buildConcurrentItems, buildConcurrentStatement } from "./concurrent.js";
import { buildDeclaration, buildDeclarations, buildPackage } from "./declarations.js";
import { buildGenerics, buildInterfaceObjects } from "./interfaces.js";
import {
  buildIdentifier,
  buildIdentifiers,
  buildSelectedName,
  checkEndLabel,
  lastIdentifier,
  optional,
  spanning,
  spanOf,
} from "./nodes.js";

/** Context items after the last unit apply to nothing, and remain where a whole unit is simulation code. */
export function buildDesignUnits(file: P.DesignFileContext): A.DesignUnit[] {
  const units: A.DesignUnit[] = [];
  let context: A.ContextItem[] = [];
  for (const { children } of file.fileItem()) {
    const item = buildContextItem(children[0]);
    if (item) {
      context.push(item);
      continue;
    }
    const unit = buildLibraryUnit(children[0]);
    units.push({ kind: "designUnit", span: spanning((context[0] ?? unit).span, unit.span), context, unit });
    context = [];
  }
  return units;
}

function buildContextItem(tree: ParseTree): A.ContextItem | undefined {
  if (tree instanceof P.UseClauseContext) return buildUseClause(tree);
  if (tree instanceof P.LibraryClauseContext) {
    return { kind: "library", span: spanOf(tree), names: buildIdentifiers(tree.identifierList()) };
  }
  if (!(tree instanceof P.ContextClauseContext) || tree.IS()) return undefined;
  return { kind: "contextReference", span: spanOf(tree), names: tree.selectedName().map(buildSelectedName) };
}

function buildLibraryUnit(tree: ParseTree): A.LibraryUnit {
  if (tree instanceof P.EntityDeclarationContext) return buildEntity(tree);
  if (tree instanceof P.ArchitectureBodyContext) return buildArchitecture(tree);
  if (tree instanceof P.PackageUnitContext) return buildPackage(tree);
  if (tree instanceof P.ConfigurationDeclarationContext) return buildConfiguration(tree);
  if (tree instanceof P.ContextClauseContext) return buildContext(tree);
  return buildVerificationUnit(tree as P.VerificationUnitContext);
}

function buildUnitName(
  context: P.EntityDeclarationContext | P.ArchitectureBodyContext | P.ConfigurationDeclarationContext,
): A.Identifier {
  const name = buildIdentifier(context.identifier());
  checkEndLabel(context.endLabel(), name);
  return name;
}

function buildEntity(context: P.EntityDeclarationContext): A.EntityDeclaration {
  return {
    kind: "entity",
    span: spanOf(context),
    name: buildUnitName(context),
    generics: buildGenerics(context.genericClause()?.interfaceList()),
    ports: buildInterfaceObjects(context.portClause()?.interfaceList()),
    declarations: buildDeclarations(context),
    statements: buildConcurrentItems(context),
  };
}

function buildArchitecture(context: P.ArchitectureBodyContext): A.ArchitectureBody {
  return {
    kind: "architecture",
    span: spanOf(context),
    name: buildUnitName(context),
    entity: lastIdentifier(context.selectedName()),
    declarations: buildDeclarations(context),
    statements: buildConcurrentItems(context),
  };
}

function buildConfiguration(context: P.ConfigurationDeclarationContext): A.ConfigurationDeclaration {
  const items = context.configurationDeclarativeItem().map(({ children }) => children[0]);
  return {
    kind: "configuration",
    span: spanOf(context),
    name: buildUnitName(context),
    entity: lastIdentifier(context.selectedName()),
    declarations: items.filter((item) => !(item instanceof P.VunitBindingContext)).map(buildDeclaration),
    vunits: buildVunitBindings(items.filter((item) => item instanceof P.VunitBindingContext)),
    block: buildBlockConfiguration(context.blockConfiguration()),
  };
}

function buildContext(context: P.ContextClauseContext): A.ContextDeclaration {
  const name = lastIdentifier(context.selectedName()[0]);
  const items = context.contextItem().map((inner) => {
    const item = buildContextItem(inner.children[0]);
    if (!item) throw new InputError("a context cannot be declared inside another", spanOf(inner));
    return item;
  });
  checkEndLabel(context.endLabel(), name);
  return { kind: "context", span: spanOf(context), name, items };
}

function buildVerificationUnit(context: P.VerificationUnitContext): A.VerificationUnit {
  return {
    kind: "vunit",
    span: spanOf(context),
    name: buildIdentifier(context.identifier()[0]),
    entity: optional(context.selectedName(), lastIdentifier),
    architecture: optional(context._architecture, buildIdentifier),
    inherits: context.inheritance().flatMap((clause) => clause.selectedName().map(buildSelectedName)),
    declarations: buildDeclarations(context),
    statements: context.concurrentStatement().map(buildConcurrentStatement),
  };
}
