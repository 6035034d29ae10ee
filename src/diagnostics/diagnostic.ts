import { lineOf, positionOf, type Span } from "./source.js";

export interface Diagnostic {
  readonly message: string;
  readonly span?: Span;
  /** What to do about it. */
  readonly hint?: string;
}

/** Bad input or usage, an unsupported construct included: exit status 2. */
export class InputError extends Error implements Diagnostic {
  constructor(
    message: string,
    readonly span?: Span,
    readonly hint?: string,
  ) {
    super(message);
    this.name = "InputError";
  }
}

/** Legal VHDL that cannot be checked. */
export class Unsupported extends InputError {}

/** A design that has no property, so that a proof would say nothing. */
export class NothingToCheck extends InputError {}

export function unsupported(what: string, span: Span | undefined, hint?: string): Unsupported {
  return new Unsupported(`unsupported: ${what}`, span, hint ?? "docs/vhdl-support.md lists what can be checked");
}

const EXCERPT_LENGTH = 160;

function excerpt(span: Span): string[] {
  const offset = positionOf(span).column - 1;
  const from = offset < EXCERPT_LENGTH ? 0 : offset - EXCERPT_LENGTH / 2;
  // Control characters in a file must not reach the terminal.
  const line = lineOf(span)
    .slice(from, from + EXCERPT_LENGTH)
    .replace(/\p{Cc}/gu, " ");
  const marked = Math.max(1, Math.min(span.end - span.start, line.length - (offset - from)));
  return [`  ${line}`, `  ${" ".repeat(offset - from)}${"^".repeat(marked)}`];
}

/** `file:line:column: error: message`, then the source line and the hint. */
export function formatDiagnostic({ message, span, hint }: Diagnostic, severity: "error" | "warning" = "error"): string {
  const position = span && positionOf(span);
  const place = span && position ? `${span.source.path}:${position.line}:${position.column}` : "genproof";
  return [`${place}: ${severity}: ${message}`, ...(span ? excerpt(span) : []), ...(hint ? [`  ${hint}`] : [])].join(
    "\n",
  );
}
