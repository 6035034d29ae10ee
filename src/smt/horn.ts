import { isConstant, subterms, variablesOf, type Term } from "../logic/index.js";
import { readTerm } from "./read.js";
import { parseSExprs } from "./sexpr.js";
import { applicationOf, boundsOf, nameOf, sortOf } from "./syntax.js";
import { Context } from "./z3.js";

/** Its terms are linear, and read no array. A variable that is not part of the state is free in each step. */
export interface TransitionSystem {
  readonly state: readonly Term[];
  readonly start: { readonly condition: Term; readonly values: readonly Term[] };
  readonly step: { readonly condition: Term; readonly values: readonly Term[] };
  readonly bad: Term;
}

const OPTIONS = [
  "(set-logic HORN)",
  "(set-option :fp.engine spacer)",
  "(set-option :fp.spacer.global true)",
  // These transformations would define the invariant with quantifiers, or drop some of its arguments.
  ...["slice", "inline_linear", "inline_eager"].map((name) => `(set-option :fp.xform.${name} false)`),
];

const invariantAt = (values: readonly Term[]): string => `(invariant ${values.map(nameOf).join(" ")})`;

/** `terms` are all that the premises and the conclusion name. */
function clause(terms: readonly Term[], premises: readonly string[], conclusion: string): string {
  const variables = variablesOf(...terms);
  const shared = subterms(terms).filter((term) => term.op !== "var" && !isConstant(term));
  const binders = variables.map((variable) => `(${nameOf(variable)} ${sortOf(variable)})`).join("");
  const definitions = shared.map((term) => `(let ((${nameOf(term)} ${applicationOf(term)})) `).join("");
  const body = [...variables.flatMap((term) => boundsOf(term)), ...premises].join(" ");
  return `(assert (forall (${binders}) ${definitions}(=> (and ${body}) ${conclusion})${")".repeat(shared.length)}))`;
}

/** Asks Spacer for an inductive invariant over the state that excludes the bad states. */
export function findInvariant({ state, start, step, bad }: TransitionSystem, effort: number): Term | undefined {
  if (state.length === 0) return undefined;
  const before = invariantAt(state);
  const context = new Context();
  try {
    const answer = context.run([
      ...OPTIONS,
      `(declare-fun invariant (${state.map(sortOf).join(" ")}) Bool)`,
      clause([...state, start.condition, ...start.values], [nameOf(start.condition)], invariantAt(start.values)),
      clause([...state, step.condition, ...step.values], [before, nameOf(step.condition)], invariantAt(step.values)),
      clause([...state, bad], [before, nameOf(bad)], "false"),
      `(set-option :rlimit ${Math.ceil(effort)})(check-sat)(set-option :rlimit 0)`,
    ]);
    if (answer?.trim() !== "sat") return undefined;
    const definition = parseSExprs(context.run(["(get-model)"]) ?? "()")
      .flat()
      .find((item) => item[1] === "invariant");
    if (!definition || !Array.isArray(definition[2])) return undefined;
    return readTerm(definition[4], new Map(definition[2].map((binder, i) => [binder[0] as string, state[i]])));
  } finally {
    context.close();
  }
}
