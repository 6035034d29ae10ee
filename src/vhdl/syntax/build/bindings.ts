import type * as A from "../ast.js";
import * as P from "../generated/VhdlParser.js";
import { buildName } from "./expressions.js";
import { buildMap } from "./interfaces.js";
import { buildIdentifier, buildIdentifiers, buildSelectedName, firstToken, optional, spanOf, wordOf } from "./nodes.js";

export function buildUseClause(context: P.UseClauseContext): A.UseClause {
  return { kind: "use", span: spanOf(context), names: context.selectedName().map(buildSelectedName) };
}

export function buildEntityAspect(context: P.EntityAspectContext): A.InstantiatedUnit {
  const [span, name] = [spanOf(context), buildSelectedName(context.selectedName())];
  if (context.CONFIGURATION()) return { kind: "configuration", span, name };
  return { kind: "entity", span, name, architecture: optional(context.identifier(), buildIdentifier) };
}

export function buildVunitBindings(contexts: readonly P.VunitBindingContext[]): A.Name[] {
  return contexts.flatMap((context) => context.selectedName().map(buildSelectedName));
}

export function buildConfigurationSpecification(
  context: P.ConfigurationSpecificationContext,
): A.ConfigurationSpecification {
  return {
    kind: "configurationSpecification",
    span: spanOf(context),
    specification: buildComponentSpecification(context.componentSpecification()),
    binding: buildBinding(context.bindingIndication()),
    vunits: buildVunitBindings(context.vunitBinding()),
  };
}

export function buildBlockConfiguration(context: P.BlockConfigurationContext): A.BlockConfiguration {
  return {
    kind: "blockConfiguration",
    span: spanOf(context),
    block: buildName(context.name()),
    uses: context.useClause().map(buildUseClause),
    items: context.children.flatMap((child): A.BlockConfiguration["items"] => {
      if (child instanceof P.BlockConfigurationContext) return [buildBlockConfiguration(child)];
      return child instanceof P.ComponentConfigurationContext ? [buildComponentConfiguration(child)] : [];
    }),
  };
}

function buildComponentConfiguration(context: P.ComponentConfigurationContext): A.ComponentConfiguration {
  return {
    kind: "componentConfiguration",
    span: spanOf(context),
    specification: buildComponentSpecification(context.componentSpecification()),
    binding: optional(context.bindingIndication(), buildBinding),
    vunits: buildVunitBindings(context.vunitBinding()),
    block: optional(context.blockConfiguration(), buildBlockConfiguration),
  };
}

function buildComponentSpecification(context: P.ComponentSpecificationContext): A.ComponentSpecification {
  return {
    kind: "componentSpecification",
    span: spanOf(context),
    instances: optional(context.identifierList(), buildIdentifiers) ?? wordOf<"others" | "all">(context),
    component: buildSelectedName(context.selectedName()),
  };
}

function buildBinding(context: P.BindingIndicationContext): A.BindingIndication {
  const open = context.OPEN();
  return {
    kind: "binding",
    span: spanOf(context),
    unit: open ? { kind: "open", span: firstToken(open).span } : optional(context.entityAspect(), buildEntityAspect),
    genericMap: buildMap(context.genericMap()),
    portMap: buildMap(context.portMap()),
  };
}
