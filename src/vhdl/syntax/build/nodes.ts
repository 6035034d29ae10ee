import { TerminalNode, type ParserRuleContext, type ParseTree, type Token } from "antlr4ng";
import { InputError } from "../../../diagnostics/diagnostic.js";
import type { Span } from "../../../diagnostics/source.js";
import type { Identifier, Name } from "../ast.js";
import type * as P from "../generated/VhdlParser.js";
import { identifierAt } from "../identifier.js";
import type { VhdlToken } from "../tokens/token.js";

export function firstToken(tree: ParseTree): VhdlToken {
  return (tree instanceof TerminalNode ? tree.symbol : (tree as ParserRuleContext).start) as VhdlToken;
}

export function spanOf(context: ParserRuleContext): Span {
  const first = (context.start as VhdlToken).span;
  const last = (context.stop as VhdlToken).span;
  // A rule that matched nothing stops before it starts.
  return first === last ? first : { source: first.source, start: first.start, end: Math.max(first.start, last.end) };
}

export function spanning(first: Span, last: Span): Span {
  return { source: first.source, start: first.start, end: last.end };
}

/** The keyword or operator, which the grammar has already confined to `Word`. */
export function wordOf<Word extends string>(tree: ParseTree): Word {
  return firstToken(tree).word as Word;
}

export function optionalWord<Word extends string>(token: Token | null | undefined): Word | undefined {
  return (token as VhdlToken | null | undefined)?.word as Word | undefined;
}

export function optional<Context, Result>(
  context: Context | null | undefined,
  build: (context: Context) => Result,
): Result | undefined {
  return context ? build(context) : undefined;
}

/** A part that the grammar demands in this alternative, although the generated accessor allows for its absence. */
export function required<Context>(context: Context | null | undefined): Context {
  if (!context) throw new Error("the tree builder and the grammar disagree");
  return context;
}

/** From any rule or token that is one identifier, character literal or operator symbol, or starts with it. */
export function buildIdentifier(tree: ParseTree): Identifier {
  return identifierAt(firstToken(tree).span);
}

export function buildIdentifiers(context: P.IdentifierListContext): Identifier[] {
  return context.identifier().map(buildIdentifier);
}

export function simpleName(identifier: Identifier): Name {
  return { kind: "simple", span: identifier.span, identifier };
}

export function selectedName(prefix: Name, suffix: Identifier): Name {
  return { kind: "selected", span: spanning(prefix.span, suffix.span), prefix, suffix };
}

export function buildSelectedName(context: P.SelectedNameContext): Name {
  const root = simpleName(buildIdentifier(context.identifier()));
  return context.suffix().map(buildIdentifier).reduce(selectedName, root);
}

/** `top` from `work.top`. */
export function lastIdentifier(context: P.SelectedNameContext): Identifier {
  return buildIdentifier(context.suffix().at(-1) ?? context.identifier());
}

export function checkEndLabel(context: P.EndLabelContext | null, name: Identifier | undefined): void {
  const label = optional(context, buildIdentifier);
  if (!label || label.key === name?.key) return;
  if (!name) throw new InputError(`'${label.text}' ends a statement that has no label`, label.span, "remove it");
  const hint = `write '${name.text}' here, or look above for a missing 'end'`;
  throw new InputError(`'${label.text}' does not match '${name.text}', which ends here`, label.span, hint);
}
