/** Where a part of a text starts and ends. */
export interface Extent {
  readonly start: number;
  readonly end: number;
}

export interface Comment extends Extent {
  readonly block: boolean;
  /** What stands between the delimiters, from `start + 2`. */
  readonly body: string;
}

/** A comment, or a literal in which `--` starts none. The `'(` of `t'('"')` is not the start of a character. */
export const COMMENT_OR_LITERAL = /--[^\n]*|\/\*[^]*?(?:\*\/|$)|"[^"\n]*"|(?<=\w)'\(|'[^\n]'|\\[^\\\n]*\\|`[^\n]*/g;

export function findComments(text: string): Comment[] {
  const comments: Comment[] = [];
  for (const { 0: match, index: start } of text.matchAll(COMMENT_OR_LITERAL)) {
    const end = start + match.length;
    if (match.startsWith("--")) comments.push({ start, end, block: false, body: match.slice(2) });
    else if (match.startsWith("/*")) comments.push({ start, end, block: true, body: match.slice(2, -2) });
  }
  return comments;
}

/** The code alone, without its comments and literals. */
export function bareCode(text: string): string {
  return text.replace(COMMENT_OR_LITERAL, (match) => (match === "'(" ? match : " "));
}

/** Puts spaces in place of the extents, which are in order, so that every offset stays what it was. */
export function blank(text: string, extents: readonly Extent[]): string {
  let result = "";
  for (const { start, end } of extents) result += text.slice(result.length, start) + " ".repeat(end - start);
  return result + text.slice(result.length);
}
