import { InputError } from "../../../diagnostics/diagnostic.js";
import type { Source } from "../../../diagnostics/source.js";
import { bareCode, blank, findComments, type Comment, type Extent } from "./comments.js";

const MARKER = /^\s*psl(?![\w.'-])/i;
const VERB = String.raw`(?:assert|cover|(?:assume|restrict)(?:_guarantee)?|(?:strong\s+)?fairness)\b`;
const LABELLED_DIRECTIVE = new RegExp(String.raw`^\s*\w+\s*:\s*${VERB}`, "i");
const DIRECTIVE = new RegExp(String.raw`^\s*${VERB}`, "i");
const DECLARATION = /^\s*(?:default\s+clock\b|(?:property|sequence|endpoint|vunit)\s+\w+\s*(?:is\b|[({]))/i;
const LABEL = /^\s*\w+\s*:/;
const KEYWORD_ALONE = new RegExp(String.raw`^\s*(?:${VERB}|default\s+clock)[\s:.]*$`, "i");
const HEADING = /^\s*\w+\s+(?:statement|directive|propertie|point|check|declaration)s[\s:.]*$/i;
const TEMPORAL = /\b(?:always|never|next|eventually|rising_edge|falling_edge)\b|[{}]|->|=>/i;
/** What a sentence would not have. */
const CODE = /[{}=<>@[\]]|\w\(|^\s*\w+\s+(?:always|never|next|eventually|not)\b/i;
const INFIX_WORD = /^(?:n?and|n?or|xn?or|until_?|before_?|abort|report|severity)$/i;

export interface ExposedText {
  /** The text with the comment marks around PSL blanked, so that the PSL is lexed as code. */
  readonly text: string;
  readonly pslComments: readonly Extent[];
}

/** Finds `-- psl` comments in `text`, which is the source's text less what is left out. */
export function exposePslComments(source: Source, text: string): ExposedText {
  const pslComments: Extent[] = [];
  const marks: Extent[] = [];
  for (const paragraph of /psl/i.test(text) ? markedParagraphs(text) : []) {
    for (const lines of directivesIn(source, paragraph)) {
      pslComments.push({ start: lines[0].start, end: lines[lines.length - 1].end });
      for (const line of lines) marks.push(...marksOf(line));
    }
  }
  return { text: blank(text, marks), pslComments };
}

/** Runs of comments with no code between them, each from a marked comment on. */
function markedParagraphs(text: string): Comment[][] {
  const paragraphs: Comment[][] = [];
  let current: Comment[] | undefined;
  for (const comment of findComments(text)) {
    const last = current?.at(-1);
    if (last && text.slice(last.end, comment.start).trim() !== "") current = undefined;
    if (!current && MARKER.test(comment.body)) paragraphs.push((current = []));
    current?.push(comment);
  }
  return paragraphs;
}

function directivesIn(source: Source, paragraph: readonly Comment[]): Comment[][] {
  const directives: Comment[][] = [];
  for (let first = 0; first < paragraph.length; first++) {
    const { body, start, end } = paragraph[first];
    if (!MARKER.test(body) || !looksLikePsl(linesToNextMarker(paragraph, first))) continue;
    const last = closingLine(paragraph, first);
    if (last === undefined) {
      const hint = "end the directive with ';' and close its brackets, or reword the comment if it is not PSL";
      throw new InputError("the PSL in this comment does not end", { source, start, end }, hint);
    }
    directives.push(paragraph.slice(first, last + 1));
    first = last;
  }
  return directives;
}

function linesToNextMarker(paragraph: readonly Comment[], first: number): string[] {
  let end = first + 1;
  while (end < paragraph.length && !MARKER.test(paragraph[end].body)) end++;
  return paragraph.slice(first, end).map(codeOf);
}

function looksLikePsl(lines: readonly string[]): boolean {
  const [first] = lines;
  const text = lines.join(" ");
  const ended = lines.some(endsStatement);
  if (LABELLED_DIRECTIVE.test(text)) return true;
  if (HEADING.test(first)) return false;
  if (KEYWORD_ALONE.test(first)) return ended || TEMPORAL.test(text);
  if (DIRECTIVE.test(text) || DECLARATION.test(text)) return ended || !isProse(first);
  // Its keyword may be misspelt.
  return ended && (endsStatement(first) || TEMPORAL.test(first)) && (LABEL.test(first) || !isProse(first));
}

/** Words alone, which go on past the point where a directive would need an operator. */
function isProse(line: string): boolean {
  const third = line.match(/\w+/g)?.[2];
  return !CODE.test(line) && third !== undefined && !INFIX_WORD.test(third);
}

/** The first line that ends in a `;` outside all brackets. */
function closingLine(paragraph: readonly Comment[], first: number): number | undefined {
  let depth = 0;
  for (let at = first; at < paragraph.length; at++) {
    const code = codeOf(paragraph[at]);
    depth += (code.match(/[({]/g)?.length ?? 0) - (code.match(/[)}]/g)?.length ?? 0);
    if (depth <= 0 && endsStatement(code)) return at;
  }
  return undefined;
}

function endsStatement(code: string): boolean {
  return code.trimEnd().endsWith(";");
}

function codeOf({ body }: Comment): string {
  return bareCode(body.replace(MARKER, ""));
}

function marksOf({ start, end, block, body }: Comment): Extent[] {
  const opening = { start, end: start + 2 + (MARKER.exec(body)?.[0].length ?? 0) };
  return block ? [opening, { start: end - 2, end }] : [opening];
}
