/** A PSL `assume` or `restrict` that has no monitor binds no run. Proofs stand without it, but failures do not. */
import type { NotChecked } from "../monitors/index.js";
import type { Counterexample, Note } from "../report/report.js";
import { noteOf } from "./describe.js";
import type { Design } from "./design.js";

export const isAssumption = ({ verb }: NotChecked): boolean => verb === "assume" || verb === "restrict";

const unassumed = ({ unchecked }: Design): NotChecked[] => [...unchecked.values()].filter(isAssumption);

export const unassumedNotes = (design: Design): Note[] =>
  unassumed(design).map(({ property: { name, span }, reason }) => noteOf(`${name} is not assumed: ${reason}`, span));

/** Why a failure counts only as unknown, if it does. */
export function doubtOfFailure(design: Design, { genericsText }: Counterexample): string | undefined {
  const [first] = unassumed(design);
  const at = genericsText && ` with ${genericsText}`;
  return first && `it fails${at}, but in a run that ${first.property.name} may rule out`;
}
