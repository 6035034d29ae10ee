import type { Span } from "../diagnostics/source.js";
import { InputError } from "../diagnostics/diagnostic.js";

export const LIMITS = {
  /** Of one loop or `for` generate. */
  iterations: 100_000,
  /** Executed for one case of the generics. */
  statements: 2_000_000,
  callDepth: 256,
  instanceDepth: 100,
  /** Of an array that has to be taken element by element. */
  elements: 65_536,
  /** Scalars and vectors in one subtype, where a long array counts as one element. */
  leaves: 1_000_000,
} as const;

export function beyondLimit(what: string, limit: number, span: Span | undefined): InputError {
  return new InputError(
    `${what} passes the limit of ${limit.toLocaleString("en")}`,
    span,
    "check that it ends, or pin smaller generics with -g",
  );
}
