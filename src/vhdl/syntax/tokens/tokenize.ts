import { CharStream } from "antlr4ng";
import { InputError, unsupported } from "../../../diagnostics/diagnostic.js";
import type { Source } from "../../../diagnostics/source.js";
import type { Extent } from "../comments/comments.js";
import { VhdlLexer as T, VhdlLexer } from "../generated/VhdlLexer.js";
import { MAX_TOKENS } from "../limits.js";
import { IDENTIFIERS, typeAt, VhdlToken } from "./token.js";

/** The vocabulary spells each literal between ticks. */
const LITERAL_TYPES = new Map(VhdlLexer.literalNames.map((literal, type) => [literal?.slice(1, -1), type]));

const STRAY_MESSAGES: Readonly<Record<string, readonly [message: string, hint: string]>> = {
  '"': ["this string does not end", "close it on the same line; '&' joins the parts of a long one"],
  "\\": ["this extended identifier does not end", "close it with '\\' on the same line"],
  _: ["misplaced '_'", "an underscore stands between two letters or digits"],
  "#": ["malformed based number", "write it as in 16#FF#"],
};

/** Lexes `text`, which is the source's text with parts blanked. The last token is EOF. */
export function tokenize(source: Source, text: string, pslComments: readonly Extent[] = []): VhdlToken[] {
  // The lexer counts code points, and a span UTF-16 units.
  const lexer = new VhdlLexer(CharStream.fromString(text.replace(/[\uD800-\uDFFF]/g, "\uFFFD")));
  const tokens: VhdlToken[] = [];
  for (let raw = lexer.nextToken(); raw.type !== T.EOF; raw = lexer.nextToken()) {
    let token = new VhdlToken(raw.type, { source, start: raw.start, end: raw.stop + 1 });
    if (token.text === "'('" && endsTypeMark(tokens)) {
      token = new VhdlToken(T.TICK, { source, start: raw.start, end: raw.start + 1 });
      lexer.inputStream.seek(raw.start + 1);
    }
    if (token.type === T.IDENTIFIER) token.type = LITERAL_TYPES.get(token.word) ?? T.IDENTIFIER;
    refuseMistake(token, tokens.length);
    if (token.type !== T.TOOL_DIRECTIVE) tokens.push(token);
  }
  markPslComments(tokens, pslComments);
  const end = tokens.at(-1)?.span.end ?? 0;
  tokens.push(new VhdlToken(T.EOF, { source, start: end, end }));
  return tokens;
}

function endsTypeMark(tokens: readonly VhdlToken[]): boolean {
  const type = typeAt(tokens, tokens.length - 1);
  return IDENTIFIERS.has(type) || type === T.SUBTYPE;
}

function refuseMistake({ type, text, word, span }: VhdlToken, count: number): void {
  if (count >= MAX_TOKENS) throw new InputError(`the file has more than ${MAX_TOKENS} tokens`, span, "split the file");
  if (type === T.UNCLOSED_COMMENT) throw new InputError("this comment does not end", span, "close it with '*/'");
  if (type === T.STRAY) {
    const [message, hint] = STRAY_MESSAGES[text] ?? [`unexpected character ${describeCharacter(text)}`, "remove it"];
    throw new InputError(message, span, hint);
  }
  if (type !== T.TOOL_DIRECTIVE) return;
  // Other directives speak to other tools, but these change what the code is.
  if (/^`\s*(?:if|elsif|else|end|include|define|ifn?def)\b/.test(word)) throw unsupported("conditional analysis", span);
  if (/^`\s*protect\s+begin_protected/.test(word)) throw unsupported("encrypted code", span);
}

function describeCharacter(character: string): string {
  if (/[!-~]/.test(character)) return `'${character}'`;
  return `U+${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;
}

function markPslComments(tokens: readonly VhdlToken[], comments: readonly Extent[]): void {
  let next = 0;
  for (const { start, end } of comments) {
    for (; next < tokens.length && tokens[next].start < end; next++) {
      tokens[next].inPslComment = tokens[next].start >= start;
    }
  }
}
