import type { Term } from "../../logic/index.js";

/** Something to be shown impossible: an error, or a step that breaks a lemma. */
export interface Goal {
  readonly bad: Term;
  /** Once it is shown: the lemmas that this relied on. */
  support?: readonly Lemma[];
}

export interface Lemma extends Goal {
  readonly claim: Term;
  /** The claim as other goals may assume it. */
  readonly hypothesis: Term;
  /** Too contrived to be likely. A proof does without it if it can. */
  readonly isDubious: boolean;
}

export const isLemma = (goal: Goal): goal is Lemma => "claim" in goal;

/** The goal and all that it relies on so far, nearest first. */
export function closureOf(root: Goal): Goal[] {
  const goals = new Set([root]);
  for (const goal of goals) for (const lemma of goal.support ?? []) goals.add(lemma);
  return [...goals];
}

export const isProved = (goal: Goal): boolean => closureOf(goal).every(({ support }) => support);
