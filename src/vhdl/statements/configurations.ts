/** Configuration specifications and declarations: which of them applies to a statement. */
import { InputError, unsupported } from "../../diagnostics/diagnostic.js";
import { denoted, designatorOf } from "../names/lookup.js";
import type { Component, Scope } from "../names/scope.js";
import type * as ast from "../syntax/ast.js";

/** A block configuration, with the context and use clauses that apply inside it. */
export interface Configuration {
  readonly block: ast.BlockConfiguration;
  readonly context: readonly ast.ContextItem[];
}

export function enter(block: ast.BlockConfiguration, context: readonly ast.ContextItem[]): Configuration {
  return { block, context: [...context, ...block.uses] };
}

/** The label or architecture that a block configuration is for. */
export function configuredName({ block }: ast.BlockConfiguration): ast.Identifier {
  if (block.kind !== "simple") throw unsupported("configuring a part of a generate statement", block.span);
  return block.identifier;
}

export function nestedConfiguration(
  outer: Configuration | undefined,
  label: ast.Identifier,
): Configuration | undefined {
  const blocks = outer?.block.items.filter((item) => item.kind === "blockConfiguration") ?? [];
  const [block, second] = blocks.filter((item) => configuredName(item).key === label.key);
  if (second) throw new InputError(`${label.text} is configured twice`, second.span);
  return outer && block && enter(block, outer.context);
}

type Item = ast.ComponentConfiguration | ast.ConfigurationSpecification;

/** Checks that each label which a configuration names is that of a fitting statement, so that none is ignored. */
export function checkConfigured(
  items: readonly (Item | ast.BlockConfiguration)[],
  statements: readonly ast.ConcurrentStatement[],
): void {
  const check = (label: ast.Identifier, what: string, fits: (statement: ast.ConcurrentStatement) => boolean): void => {
    if (statements.some((statement) => "label" in statement && statement.label?.key === label.key && fits(statement)))
      return;
    throw new InputError(`there is no ${what} labelled ${label.text} here`, label.span);
  };
  for (const item of items) {
    if (item.kind === "blockConfiguration") {
      check(
        configuredName(item),
        "block or generate statement",
        ({ kind }) => kind === "block" || kind.endsWith("Generate"),
      );
      continue;
    }
    if (item.vunits.length > 0) throw unsupported("binding a vunit in a configuration", item.vunits[0].span);
    const { instances, component } = item.specification;
    const name = designatorOf(component);
    for (const label of typeof instances === "string" ? [] : instances) {
      check(label, `instance of ${name?.text}`, (statement) => instantiated(statement) === name?.key);
    }
  }
}

function instantiated(statement: ast.ConcurrentStatement): string | undefined {
  if (statement.kind === "procedureCall") return designatorOf(statement.name)?.key;
  return statement.kind === "instance" && statement.unit.kind === "component"
    ? designatorOf(statement.unit.name)?.key
    : undefined;
}

/** The item for an instance: one that lists its label, else one for `all` or `others`. */
export function itemFor<T extends Item>(
  items: readonly T[],
  scope: Scope,
  label: ast.Identifier,
  component: Component,
): T | undefined {
  const relevant = items.filter(
    ({ specification }) => denoted(scope, specification.component, "component", "a component") === component,
  );
  const covers = ({ specification: { instances } }: T): boolean =>
    typeof instances === "string" ? instances === "all" : instances.some(({ key }) => key === label.key);
  const [first, second] = relevant.filter(covers);
  if (second) throw new InputError(`${label.text} is configured twice`, second.span);
  return first ?? relevant.find(({ specification }) => specification.instances === "others");
}
