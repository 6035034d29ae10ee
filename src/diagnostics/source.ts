/** Decoded text with `\n` line ends: a file, or the value of an option such as `--error`. */
export interface Source {
  readonly path: string;
  readonly text: string;
}

/** A half-open range of UTF-16 offsets. */
export interface Span {
  readonly source: Source;
  readonly start: number;
  readonly end: number;
}

/** Both count from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

const lineStartsOf = new WeakMap<Source, number[]>();

function lineStarts(source: Source): number[] {
  let starts = lineStartsOf.get(source);
  if (!starts) {
    starts = [0];
    for (let at = source.text.indexOf("\n"); at >= 0; at = source.text.indexOf("\n", at + 1)) starts.push(at + 1);
    lineStartsOf.set(source, starts);
  }
  return starts;
}

export function positionOf(span: Span): Position {
  const starts = lineStarts(span.source);
  let [low, high] = [0, starts.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (starts[middle] <= span.start) low = middle;
    else high = middle - 1;
  }
  return { line: low + 1, column: span.start - starts[low] + 1 };
}

/** The whole line on which the span starts. */
export function lineOf(span: Span): string {
  const { text } = span.source;
  const start = lineStarts(span.source)[positionOf(span).line - 1];
  const end = text.indexOf("\n", start);
  return text.slice(start, end < 0 ? text.length : end);
}

/** The span's text on one line. */
export function textOf(span: Span): string {
  return span.source.text.slice(span.start, span.end).replace(/\s+/g, " ");
}

/** `file:line`. */
export function locationOf(span: Span): string {
  return `${span.source.path}:${positionOf(span).line}`;
}
