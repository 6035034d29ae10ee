import { InputError } from "../../diagnostics/diagnostic.js";
import type { Source, Span } from "../../diagnostics/source.js";

/** A list with `items`, or an atom with `text`. The text of a quoted symbol is without its bars. */
export interface Expression extends Span {
  readonly items?: readonly Expression[];
  readonly text?: string;
  readonly isQuoted?: boolean;
}

/** The last alternative takes a bar or a quotation mark that is never closed. */
const TOKEN = /;.*|[()]|\|[^|]*\||"[^"]*"|[^\s()|";]+|\S/g;

/** The commands of a script. It does not recurse, so they may nest to any depth. */
export function parseScript(source: Source): Expression[] {
  const open = [{ start: 0, items: [] as Expression[] }];
  for (const { 0: token, index: start } of source.text.matchAll(TOKEN)) {
    const span = { source, start, end: start + token.length };
    const innermost = open[open.length - 1];
    if (token === "|" || token === '"') throw new InputError("this quotation is never closed", span);
    if (token === "(") open.push({ start, items: [] });
    else if (token === ")") {
      if (open.length === 1) throw new InputError("this parenthesis closes nothing", span);
      open.pop();
      open[open.length - 1].items.push({ ...span, ...innermost });
    } else if (token[0] === "|") innermost.items.push({ ...span, text: token.slice(1, -1), isQuoted: true });
    else if (token[0] !== ";") innermost.items.push({ ...span, text: token });
  }
  if (open.length === 1) return open[0].items;
  throw new InputError("this parenthesis is never closed", { source, start: open[1].start, end: open[1].start + 1 });
}

/** Without the tree below it, which must not travel with an error. */
export const spanOf = ({ source, start, end }: Span): Span => ({ source, start, end });

export const malformed = (message: string, at: Span): InputError => new InputError(message, spanOf(at));

export function listOf(expression: Expression, length?: number): readonly Expression[] {
  const { items } = expression;
  if (items && (length === undefined || items.length === length)) return items;
  throw malformed(length === undefined ? "expected a list" : `expected a list of ${length} items`, expression);
}

export function symbolOf(expression: Expression): string {
  const { text, isQuoted } = expression;
  if (text === undefined || (!isQuoted && /^[\d"#:]/.test(text))) throw malformed("expected a name", expression);
  return text;
}
