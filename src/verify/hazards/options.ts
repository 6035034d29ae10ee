import type { DesignOptions } from "../options.js";

export interface HazardsOptions extends DesignOptions {
  /** The program counter. */
  readonly pc: string;
  /** The other registers and memories that a programmer sees. */
  readonly arch: readonly string[];
  /** The signal that carries the word at the program counter, unless a memory inside the design does. */
  readonly fetch?: string;
  /** Asks for `drawing` in the report. */
  readonly draw?: boolean;
}
