import { eq, ge, indicator, ne, signedValue, ZERO, type Term } from "../../logic/index.js";
import type { Probe, Queue } from "./queue.js";
import { WORDS } from "./tally.js";

export const STATUS_ROLES = ["full", "empty", "level"] as const;
export type StatusRole = (typeof STATUS_ROLES)[number];

export function numberOf({ term, format }: Probe): Term {
  if (term.sort === "bool") return indicator(term);
  return format.kind === "vector" && format.signed ? signedValue(term, format.width) : term;
}

function truthOf(role: StatusRole, capacity: Probe | undefined): Term | undefined {
  if (role === "full") return capacity && ge(WORDS, numberOf(capacity));
  return role === "empty" ? eq(WORDS, ZERO) : WORDS;
}

export interface Comparison {
  readonly role: StatusRole;
  readonly probe: Probe;
  /** What the true number of words calls for. */
  readonly expected: Term;
  readonly differs: Term;
}

/** The status outputs that have what they need to be compared. */
export function comparisonsOf(roles: Queue["roles"]): Comparison[] {
  return STATUS_ROLES.flatMap((role) => {
    const [probe, expected] = [roles[role], truthOf(role, roles.capacity)];
    if (!probe || !expected) return [];
    return { role, probe, expected, differs: ne(role === "level" ? numberOf(probe) : probe.term, expected) };
  });
}
