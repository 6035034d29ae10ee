/** The lemmas that a user offers. They are treated as guesses, so a wrong one cannot make a proof. */
import type { Automaton, ErrorCondition } from "../../automaton/automaton.js";
import {
  all,
  conjuncts,
  contains,
  FALSE,
  not,
  substitute,
  TRUE,
  variablesOf,
  ZERO,
  type Term,
} from "../../logic/index.js";
import type { Lemma } from "./goals.js";
import { Ledger } from "./ledger.js";

/** Beyond so many, an input flag is tried at one value only. */
const MAX_FLAGS = 6;

/** What a lemma says of the state alone: it holds at every value of the inputs, so also at these few. */
function claimsOf({ inputs }: Automaton, { condition }: ErrorCondition): Term[] {
  const read = inputs.filter(({ variable }) => variable.sort !== "array" && contains(condition, variable));
  const claim = read.reduce((lemma, { variable, low = ZERO, high = low }, index) => {
    const values = variable.sort === "bool" ? [FALSE, TRUE] : [low, high];
    const tried = index < MAX_FLAGS ? values : values.slice(0, 1);
    return all(tried.map((value) => substitute(lemma, new Map([[variable, value]]))));
  }, not(condition));
  return conjuncts(claim).filter((part) => variablesOf(part).length > 0);
}

export function assumeOffers(ledger: Ledger, automaton: Automaton, errors: readonly ErrorCondition[]): void {
  const claims = errors.filter(({ isLemma }) => isLemma).flatMap((error) => claimsOf(automaton, error));
  for (const claim of claims) if (!ledger.has(claim)) ledger.add(claim, false);
}

/** The most of them that are inductive together, with no further help. */
export function inductiveOffers(
  automaton: Automaton,
  errors: readonly ErrorCondition[],
  mayGoOn: () => boolean,
): Lemma[] {
  if (!errors.some(({ isLemma }) => isLemma)) return [];
  const ledger = new Ledger(automaton, []);
  assumeOffers(ledger, automaton, errors);
  const proved = ledger.settle(mayGoOn);
  ledger.close();
  return proved;
}
