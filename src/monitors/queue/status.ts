import { eq, ge, indicator, ne, signedValue, xor, ZERO, type Term } from "../../logic/index.js";
import type { Probe, Queue } from "./queue.js";
import { WORDS } from "./tally.js";

export const STATUS_ROLES = ["full", "empty", "level"] as const;
export type StatusRole = (typeof STATUS_ROLES)[number];

export function numberOf({ term, format }: Probe): Term {
  if (term.sort === "bool") return indicator(term);
  return format.kind === "vector" && format.signed ? signedValue(term, format.width) : term;
}

/** When a status output disagrees with the true number of words, if it has what it needs to be compared. */
export function misreports({ full, empty, level, capacity }: Queue["roles"], role: StatusRole): Term | undefined {
  switch (role) {
    case "full":
      return full && capacity && xor(full.term, ge(WORDS, numberOf(capacity)));
    case "empty":
      return empty && xor(empty.term, eq(WORDS, ZERO));
    case "level":
      return level && ne(numberOf(level), WORDS);
  }
}
