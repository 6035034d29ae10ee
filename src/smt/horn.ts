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

/** A predicate, by its number, and its arguments. */
interface Application {
  readonly predicate: number;
  readonly values: readonly Term[];
}

/** `body and condition => head`. Without a head, the conclusion is false. */
export interface HornClause {
  readonly body?: Application;
  readonly condition: Term;
  readonly head?: Application;
}

const OPTIONS = [
  "(set-logic HORN)",
  "(set-option :fp.engine spacer)",
  "(set-option :fp.spacer.global true)",
  // These transformations would define the invariant with quantifiers, or drop some of its arguments.
  ...["slice", "inline_linear", "inline_eager"].map((name) => `(set-option :fp.xform.${name} false)`),
];

const predicateName = (predicate: number): string => `invariant${predicate}`;

const applied = ({ predicate, values }: Application): string =>
  values.length > 0 ? `(${predicateName(predicate)} ${values.map(nameOf).join(" ")})` : predicateName(predicate);

const termsOf = ({ body, condition, head }: HornClause): Term[] => [
  ...(body?.values ?? []),
  condition,
  ...(head?.values ?? []),
];

function assertion(clause: HornClause): string {
  const terms = termsOf(clause);
  const variables = variablesOf(...terms);
  const shared = subterms(terms).filter((term) => term.op !== "var" && !isConstant(term));
  const binders = variables.map((variable) => `(${nameOf(variable)} ${sortOf(variable)})`).join("");
  const definitions = shared.map((term) => `(let ((${nameOf(term)} ${applicationOf(term)})) `).join("");
  const premises = [
    ...variables.flatMap((variable) => boundsOf(variable)),
    ...(clause.body ? [applied(clause.body)] : []),
    nameOf(clause.condition),
  ];
  const conclusion = clause.head ? applied(clause.head) : "false";
  const formula = `${definitions}(=> (and ${premises.join(" ")}) ${conclusion})${")".repeat(shared.length)}`;
  return `(assert ${binders ? `(forall (${binders}) ${formula})` : formula})`;
}

/** Asks Spacer for a definition of each predicate, over its `formals`, that makes all the clauses true. */
export function solveClauses(
  formals: readonly (readonly Term[])[],
  clauses: readonly HornClause[],
  effort: number,
): Term[] | undefined {
  const context = new Context();
  try {
    const answer = context.run([
      ...OPTIONS,
      ...formals.map((state, i) => `(declare-fun ${predicateName(i)} (${state.map(sortOf).join(" ")}) Bool)`),
      ...clauses.map(assertion),
      `(set-option :rlimit ${Math.ceil(effort)})(check-sat)(set-option :rlimit 0)`,
    ]);
    if (answer?.trim() !== "sat") return undefined;
    const model = parseSExprs(context.run(["(get-model)"]) ?? "()").flat();
    const definitions = formals.map((state, predicate) => {
      const definition = model.find((item) => item[1] === predicateName(predicate));
      if (!definition || !Array.isArray(definition[2])) return undefined;
      return readTerm(definition[4], new Map(definition[2].map((binder, i) => [binder[0] as string, state[i]])));
    });
    return definitions.every((definition) => definition !== undefined) ? definitions : undefined;
  } finally {
    context.close();
  }
}

/** Asks Spacer for an inductive invariant over the state that excludes the bad states. */
export function findInvariant({ state, start, step, bad }: TransitionSystem, effort: number): Term | undefined {
  if (state.length === 0) return undefined;
  const body = { predicate: 0, values: state };
  const clauses = [
    { condition: start.condition, head: { predicate: 0, values: start.values } },
    { body, condition: step.condition, head: { predicate: 0, values: step.values } },
    { body, condition: bad },
  ];
  return solveClauses([state], clauses, effort)?.[0];
}
