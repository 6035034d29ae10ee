import type { Span } from "../../diagnostics/source.js";
import type { Identifier, Name } from "./ast.js";

/** Letter case matters only in extended identifiers and character literals. */
export function keyOf(text: string): string {
  return text[0] === "\\" || text[0] === "'" ? text : text.toLowerCase();
}

export function identifierAt(span: Span): Identifier {
  const text = span.source.text.slice(span.start, span.end);
  return { key: keyOf(text), text, span };
}

const NAME_KINDS = new Set(["simple", "selected", "call", "attribute", "qualified", "external"]);

export const isName = (node: { readonly kind: string }): node is Name => NAME_KINDS.has(node.kind);
