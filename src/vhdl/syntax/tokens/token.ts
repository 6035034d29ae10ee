import type { Token } from "antlr4ng";
import type { Span } from "../../../diagnostics/source.js";
import { VhdlLexer as T } from "../generated/VhdlLexer.js";

/** What the parser reads. The type may be changed once the neighbours are known. */
export class VhdlToken implements Token {
  readonly text: string;
  /** The text in lower case. */
  readonly word: string;
  inPslComment = false;
  tokenIndex = -1;

  // ANTLR's own means of locating a token, for which the span stands in.
  readonly channel = 0;
  readonly line = 0;
  readonly column = 0;
  readonly start: number;
  readonly stop: number;
  readonly tokenSource = null;
  readonly inputStream = null;

  constructor(
    public type: number,
    readonly span: Span,
  ) {
    this.start = span.start;
    this.stop = span.end - 1;
    this.text = span.source.text.slice(span.start, span.end);
    this.word = this.text.toLowerCase();
  }
}

export const IDENTIFIERS: ReadonlySet<number> = new Set([T.IDENTIFIER, T.EXTENDED_IDENTIFIER]);

const LITERALS = [T.NUMBER, T.CHARACTER, T.STRING, T.BIT_STRING, T.NULL];

/** Tokens that start an operand and could not follow a name. */
export const OPERAND_STARTS: ReadonlySet<number> = new Set([
  ...IDENTIFIERS,
  ...LITERALS,
  ...[T.NOT, T.ABS, T.CONDITION, T.NEW, T.DOUBLE_LESS, T.NEXT, T.LEFT_BRACE, T.REPEAT_STAR, T.REPEAT_PLUS],
]);

/** Tokens that may start an operand or follow a name. */
export const DOUBTFUL_STARTS: ReadonlySet<number> = new Set([T.LEFT_PAREN, T.PLUS, T.MINUS]);

export const OPERAND_ENDS: ReadonlySet<number> = new Set([
  ...IDENTIFIERS,
  ...LITERALS,
  ...[T.RIGHT_PAREN, T.RIGHT_BRACKET, T.RIGHT_BRACE, T.REPEAT_PLUS, T.DOUBLE_GREATER, T.ALL],
]);

/** Neither end of a file has a neighbour, so both read as EOF. */
export function typeAt(tokens: readonly VhdlToken[], index: number): number {
  return tokens[index]?.type ?? T.EOF;
}
