/** Ways in which a pass over the design stops early. None of them is the user's fault. */
import type { Check } from "../rules/model.js";

/** The pass has learnt something that changes what it has already built, so it must start again. */
export class Restart extends Error {}

export class OutOfTime extends Error {}

/** The design cannot be elaborated at the generics of this case. */
export class ElaborationFailure extends Error {
  constructor(readonly check: Check) {
    super(check.name);
  }
}

/** A loop or a function has no form that holds for all values, so its case has to be split. */
export class NoSummary extends Error {}

/** No execution gets past this point. */
export class PathEnded extends Error {}
