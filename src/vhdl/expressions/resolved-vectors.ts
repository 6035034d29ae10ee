/**
 * Before VHDL-2008 std_logic_vector was a type of its own, so older designs overload a subprogram for it and for
 * std_ulogic_vector. Such twins are told apart by the type marks that were written.
 */
import type { Subprogram, Expression } from "../typed/index.js";
import { isStdLogicVector } from "../builtin/types.js";
import { declaredSubtype } from "./objects.js";

function marksAgree(callee: Subprogram, actuals: readonly (Expression | undefined)[]): boolean {
  return actuals.every((actual, at) => {
    const subtype = actual && declaredSubtype(actual);
    return !subtype || isStdLogicVector(subtype) === isStdLogicVector(callee.parameters[at].subtype);
  });
}

/** The one of `twins` whose parameters have the type marks of the actuals, if there is just one. */
export function twinFor(
  twins: readonly Subprogram[],
  actuals: readonly (Expression | undefined)[],
): Subprogram | undefined {
  const fitting = twins.filter((callee) => marksAgree(callee, actuals));
  return fitting.length === 1 ? fitting[0] : undefined;
}
