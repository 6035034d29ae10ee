import { InputError } from "../../diagnostics/diagnostic.js";
import type { Source } from "../../diagnostics/source.js";
import { readHorn } from "./horn.js";
import { readNts } from "./nts.js";
import type { Problem } from "./problem.js";

export { primed, type Goal, type Location, type Problem, type Transition } from "./problem.js";

/** The first character tells the format: SMT-LIB starts with a command or a comment, and NTS with neither. */
export function readProblem(source: Source): Problem {
  if (/^\s*[(;]/.test(source.text)) return readHorn(source);
  if (/^\s*(nts\b|[/@])/.test(source.text)) return readNts(source);
  const hint = "solve reads NTS and Horn clauses in SMT-LIB; for VHDL, use check";
  throw new InputError("this is neither NTS nor SMT-LIB", { source, start: 0, end: 0 }, hint);
}
