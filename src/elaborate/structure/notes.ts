import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { Span } from "../../diagnostics/source.js";
import type { Term } from "../../logic/index.js";
import type { ArrayType, ForGenerate } from "../../vhdl/typed/index.js";
import type { Coverage } from "../request.js";

/** What the passes over a design find out, and keep for all its cases. */
export class Notes {
  readonly symbolic = new Map<string, Coverage["symbolic"][number]>();
  readonly fixed = new Map<string, Coverage["fixed"][number]>();
  readonly assumed = new Map<Span | string, Coverage["assumed"][number]>();
  readonly warnings = new Map<Span, Diagnostic>();
  /** The arrays, by type and length, in which a signal picks the element that is written. They are memories. */
  readonly addressed = new Map<ArrayType, Set<Term>>();
  /** The signals that cannot be memories, since their elements have different drivers or depend on each other. */
  readonly elementwise = new Set<string>();
  /** The `for` generates whose copies turned out not to be one bit each. */
  readonly unlike = new Set<ForGenerate>();
  /** The keys of the gates that stay as they are written. */
  readonly keptGates = new Set<string>();

  assume(text: string, span?: Span): void {
    this.assumed.set(span ?? text, { text, span });
  }

  warn(message: string, span: Span, hint?: string): void {
    this.warnings.set(span, { message, span, hint });
  }
}
