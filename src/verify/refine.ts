import { dependents, stepTerms } from "../automaton/parts.js";
import { coneOfInfluence, reduce } from "../automaton/reduce/index.js";
import { withMixesLoosened } from "../engine/index.js";
import { isConstant, leavesOf, subterms, variablesOf, type Operator, type Term } from "../logic/index.js";
import type { Job } from "./job.js";

/** The solver knows little of these while the width of their operands is symbolic. */
const BIT_LEVEL: readonly Operator[] = ["bitand", "bitor", "bitxor", "ones", "reverse"];
const NON_LINEAR: readonly Operator[] = ["mul", "div", "mod", "pow2", "bitlen", "slice", "concat", "gray", "ungray"];

/** The solver does know in how many bits the Gray codes of neighbours differ. */
function comparesGrayCodes({ op, args }: Term): boolean {
  if (op === "ones") return comparesGrayCodes(args[0]);
  return (
    op === "bitxor" &&
    args
      .slice(0, 2)
      .flatMap(leavesOf)
      .every((leaf) => leaf.op === "gray" || isConstant(leaf))
  );
}

/** The parameters whose single values make a job easier. */
export interface Refinement {
  readonly parameters: readonly Term[];
  /** Whether a proof for all their values at once is unlikely. */
  readonly isBitLevel: boolean;
}

/** It picks as few as it can. The width of data that is only moved about is in no term, so it stays symbolic. */
export function refinementOf(job: Job, keys: ReadonlySet<string>): Refinement {
  const { automaton } = reduce(coneOfInfluence(job.automatonFor(keys), keys, "relaxed").automaton);
  const parameters = new Set(automaton.parameters.filter(({ sort }) => sort === "int"));
  const terms = subterms(stepTerms(withMixesLoosened(automaton)));
  const dynamic = dependents(terms, (variable) => !automaton.parameters.includes(variable));
  const under = (operators: readonly Operator[], counts: (term: Term) => boolean = () => true): Term[] => {
    const uses = terms.filter((term) => dynamic.has(term) && operators.includes(term.op) && counts(term));
    const sizes = uses.flatMap(({ args }) => args.filter((arg) => !dynamic.has(arg)));
    return variablesOf(...sizes).filter((variable) => parameters.has(variable));
  };
  const bitLevel = under(BIT_LEVEL, (term) => !comparesGrayCodes(term));
  const choices = [bitLevel, under(NON_LINEAR), terms.filter((term) => parameters.has(term))];
  return { parameters: choices.find(({ length }) => length > 0) ?? [], isBitLevel: bitLevel.length > 0 };
}
