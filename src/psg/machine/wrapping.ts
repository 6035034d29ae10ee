import { linearForm, sub, type Term } from "../../logic/index.js";
import type { Machine } from "./machine.js";

/** Whether a term chooses between the two sides of an addition that wraps, and so is no multiplexer of the design. */
export function wraps({ isFixed }: Machine, { op, args: [condition, a, b] }: Term): boolean {
  if (op !== "ite" || condition.op !== "le" || isFixed(a) || !isFixed(sub(a, b))) return false;
  const compared = linearForm(condition.args[0]).atoms;
  return linearForm(a).atoms.some((atom) => compared.includes(atom));
}
