/** Checks a design under a condition exactly as `--assume` would, so that the text and the proof cannot differ. */
import { InputError } from "../../diagnostics/diagnostic.js";
import { OutOfTime } from "../../elaborate/index.js";
import { isFatal, type Property } from "../../rules/index.js";
import { Examination, type Subject } from "../examination.js";
import type { Claim } from "../failures.js";
import { isGoal, isLemma, isRequiredGoal } from "../ledger.js";

/** Picks the properties for which a condition is sought. */
export type Matters = (property: Property) => boolean;

export interface Trial {
  /** The failures that tell against the condition. With any of them, it proves nothing. */
  readonly refutations: readonly Claim[];
  readonly provesAll: boolean;
  proves(key: string): boolean;
}

const FRUITLESS: Trial = { refutations: [], provesAll: false, proves: () => false };

function outcomeOf(examination: Examination, refutations: readonly Claim[]): Trial {
  const { ledger, design } = examination.stages;
  const { properties, coarse, reached } = ledger;
  const isVacuous = properties.some((goal) => isRequiredGoal(goal) && !reached.has(goal.key));
  const isBuilt =
    coarse.isComplete && properties.every(({ key, kind }) => kind !== "elaboration" || ledger.isProved(key));
  if (refutations.length > 0 || isVacuous || !isBuilt) return { ...FRUITLESS, refutations };
  // A check may not exist at all under the condition, like one in a generate statement that it turns off.
  const isAbsent = (key: string): boolean => !design.unchecked.has(key) && !properties.some((each) => each.key === key);
  const provesAll = examination.report().properties.every(({ verdict }) => verdict === "proved");
  // At single sizes it may also be part of another check, which must then be proved too.
  return { refutations, provesAll, proves: (key) => ledger.isProved(key) || (provesAll && isAbsent(key)) };
}

/** It ends at the first failure of a property that `matters`, or of a check that ends runs and so could hide one. */
export async function tryCondition(
  subject: Subject,
  condition: string,
  matters: Matters,
  deadline: number,
): Promise<Trial> {
  const assume = [...(subject.options.assume ?? []), condition];
  const options = { ...subject.options, assume, out: false, explain: false } as const;
  const context = { started: Date.now(), deadline, progress: (): void => {}, interim: (): void => {} };
  const counts = (property: Property): boolean => !isLemma(property) && (isFatal(property) || matters(property));
  try {
    const refutations = (): Claim[] => ledger.failures.claims.filter(({ property }) => counts(property));
    const examination = new Examination({ ...subject, options }, context, () => {
      if (refutations().length > 0) examination.stop();
    });
    const { ledger } = examination.stages;
    ledger.isAsked = (property) =>
      isGoal(property) ? isRequiredGoal(property) : isLemma(property) || counts(property);
    await examination.run();
    return outcomeOf(examination, refutations());
  } catch (error) {
    if (error instanceof InputError || error instanceof OutOfTime) return FRUITLESS;
    throw error;
  }
}
