import type { Source } from "../../diagnostics/source.js";

/** Each option is the command-line option of that name. */
export interface SolveOptions {
  /** The path of a file of NTS or Horn clauses, or such a text that is already in memory. */
  readonly file: string | Source;
  /** In seconds. */
  readonly timeout?: number;
  /** The folder for the certificate. Without it, none is written. */
  readonly out?: string | false;
  readonly explain?: boolean;
}
