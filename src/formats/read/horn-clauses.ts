import type { Span } from "../../diagnostics/source.js";
import { all, eq, substitute, variable, type Sort, type Term } from "../../logic/index.js";
import { primed, type Goal, type Location, type Problem, type Transition } from "./problem.js";

export interface Predicate {
  readonly name: string;
  readonly sorts: readonly Sort[];
}

export interface Application {
  readonly predicate: Predicate;
  readonly operands: readonly Term[];
  readonly span: Span;
}

/** `body and constraint => head`. A fact has no body, and a query no head. */
export interface Clause {
  readonly body?: Application;
  readonly constraint: Term;
  readonly head?: Application;
  readonly span: Span;
}

/** Each predicate is a location. Its arguments are named as in its first use, and arguments of one name are one variable. */
function locationsOf(clauses: readonly Clause[], names: ReadonlyMap<Term, string>): Map<Predicate, Location> {
  const locations = new Map<Predicate, Location>();
  const sorts = new Map<string, Sort>();
  const uses = [...clauses.flatMap(({ body }) => body ?? []), ...clauses.flatMap(({ head }) => head ?? [])];
  for (const { predicate, operands } of uses) {
    if (locations.has(predicate)) continue;
    const taken = new Set<string>();
    const variables = operands.map((operand, i) => {
      const stem = names.get(operand)?.replace(/[^\w.]/g, "_") || `x${i + 1}`;
      let name = stem;
      for (let copy = 2; taken.has(name) || (sorts.get(name) ?? operand.sort) !== operand.sort; copy++) {
        name = `${stem}_${copy}`;
      }
      taken.add(name);
      sorts.set(name, operand.sort);
      return variable(name, operand.sort);
    });
    locations.set(predicate, { name: predicate.name, variables });
  }
  return locations;
}

/** The constraint, with each operand equal to its argument. An operand that is a variable just takes that name. */
function relationOf(constraint: Term, operands: readonly Term[], formals: readonly Term[]): Term {
  const renamed = new Map<Term, Term>();
  const equations = operands.flatMap((operand, i) => {
    if (operand.op !== "var" || renamed.has(operand)) return eq(formals[i], operand);
    renamed.set(operand, formals[i]);
    return [];
  });
  return substitute(all([constraint, ...equations]), renamed);
}

/** `names` are the file's own for the clauses' variables. */
export function problemOf(name: string, clauses: readonly Clause[], names: ReadonlyMap<Term, string>): Problem {
  const locations = locationsOf(clauses, names);
  const start: Location = { name: "start", variables: [] };
  const queries = clauses.filter(({ head }) => !head).length;
  const goals: Goal[] = [];
  const newGoal = (span: Span): Location => {
    const location = { name: queries > 1 ? `query ${goals.length + 1}` : "query", variables: [] };
    goals.push({ location, span });
    return location;
  };
  const transitions = clauses.map(({ body, constraint, head, span }): Transition => {
    const from = (body && locations.get(body.predicate)) ?? start;
    const to = (head && locations.get(head.predicate)) ?? newGoal(span);
    const operands = [...(body?.operands ?? []), ...(head?.operands ?? [])];
    return {
      from,
      to,
      relation: relationOf(constraint, operands, [...from.variables, ...to.variables.map(primed)]),
      span,
    };
  });
  const variables = [...new Set([...locations.values()].flatMap((location) => location.variables))];
  return { name, variables, start, transitions, goals };
}
