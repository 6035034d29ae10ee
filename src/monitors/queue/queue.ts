import type { Span } from "../../diagnostics/source.js";
import type { Term } from "../../logic/index.js";
import type { Format } from "../../rules/index.js";

/** The roles that an expression plays, named as their options are. */
export const ROLES = [
  "push",
  "pop",
  "data-in",
  "data-out",
  "write-clock",
  "read-clock",
  "capacity",
  "full",
  "empty",
  "level",
  "reset",
] as const;
export type Role = (typeof ROLES)[number];

export interface Probe {
  readonly term: Term;
  readonly format: Format;
  readonly span?: Span;
}

/** What `genproof fifo` checks. A property whose roles are missing is left out. */
export interface Queue {
  readonly roles: Readonly<Partial<Record<Role, Probe>> & Record<"push" | "pop", Probe>>;
  readonly readLatency: number;
  readonly lag: number;
  readonly lifo: boolean;
}
