import type { Automaton, Variable } from "../../automaton/automaton.js";
import { factsFor, opaqueBehind, raise } from "../../engine/linear/index.js";
import {
  all,
  and,
  conjuncts,
  div,
  int,
  isFiniteBound,
  print,
  rewriter,
  scale,
  some,
  sub,
  substitution,
  TRUE,
  variable,
  variablesOf,
  within,
  type Bound,
  type Term,
} from "../../logic/index.js";
import { exactLowering } from "./exact.js";
import { pruned } from "./prune.js";
import type { System } from "./system.js";

export interface Linearised extends System {
  /** The least value of each variable. */
  readonly minima: ReadonlyMap<Term, Bound>;
  /** The ways in which it has more runs than the automaton. */
  readonly notes: readonly string[];
}

const limit = (bound: Bound): Term | undefined => (isFiniteBound(bound) ? int(bound) : undefined);
const range = ({ variable, low, high }: Variable): Term => within(variable, low, high);

class Lineariser {
  /** The operator behind each variable that stands for a quotient. */
  private readonly quotients = new Map<Term, Term>();
  /** What ties a variable to others: a quotient to its dividend, an input to its range. */
  private readonly definitions = new Map<Term, Term>();
  /** The variable without bounds that takes the place of each. */
  private readonly plain = new Map<Term, Term>();
  private readonly renamed = substitution(this.plain);
  private readonly exact = exactLowering((term) => this.fixedIn(term).length > 0);
  private readonly undivided: (term: Term) => Term = rewriter((term, original) => {
    if (term !== original) return this.undivided(term);
    return term.op === "div" || term.op === "mod" ? this.byQuotient(term) : term;
  });

  constructor(private readonly automaton: Automaton) {
    for (const input of automaton.inputs) this.definitions.set(input.variable, range(input));
  }

  system(): Linearised {
    const { parameters, legal, states, init } = this.automaton;
    const [guard, failure, ...nexts] = this.behaviour();
    const free = states.filter(({ initial }) => !initial);
    const initials = states.flatMap(({ initial }) => (initial ? this.linear(initial) : []));
    const first = this.completed(and(init, ...free.map(range)), initials);
    const step = this.completed(guard, nexts);
    const error = this.completed(failure);
    const ranges = this.completed(all(states.map(range)));
    const used = this.fixedIn(...parameters, first, step, error, ranges, ...initials, ...nexts);
    const fixed = this.completed(legal, used);
    const constants = this.fixedIn(fixed, ...used);
    const held = new Set([...constants, ...states.map(({ variable }) => variable)]);
    const fresh = (...terms: Term[]): Term[] => variablesOf(...terms).filter((read) => !held.has(read));
    // What concerns the generics alone is said once, at the start.
    const withoutFixed = (condition: Term): Term =>
      all(conjuncts(condition).filter((part) => !conjuncts(fixed).includes(part)));
    return {
      parameters: constants.map((constant) => this.written(constant)),
      registers: states.map(({ variable, initial }, i) => ({
        variable: this.written(variable),
        initial: initial && this.written(this.linear(initial)),
        next: this.written(nexts[i]),
      })),
      start: this.stated(and(fixed, first), [...constants, ...free.map(({ variable }) => variable), ...fresh(first)]),
      known: this.stated(and(fixed, ...conjuncts(ranges).filter((part) => fresh(part).length === 0)), [...held]),
      guard: this.stated(withoutFixed(step), fresh(step, ...nexts)),
      error: this.stated(withoutFixed(error), fresh(error)),
      minima: new Map([...this.plain].map(([bounded, plain]) => [plain, bounded.min])),
      notes: [...this.plain.keys()].flatMap((each) => this.noteOn(each)),
    };
  }

  /** The guard, the error, and the next value of each state variable. */
  private behaviour(): Term[] {
    const { legal, states, inputs, guard, errors } = this.automaton;
    const terms = [guard, some(errors.map(({ condition }) => condition)), ...states.map(({ next }) => next)];
    const premise = this.exact(and(legal, ...[...states, ...inputs].map(range)));
    return pruned(terms.map(this.exact), premise).map((term) => this.linear(term));
  }

  private fixedIn(...terms: Term[]): Term[] {
    return variablesOf(...terms).filter((read) => this.isFixed(read));
  }

  private linear(term: Term): Term {
    return this.undivided(this.exact(term));
  }

  private operatorBehind(read: Term): Term | undefined {
    return this.quotients.get(read) ?? opaqueBehind(read)?.application;
  }

  private isFixed(read: Term): boolean {
    const operator = this.operatorBehind(read);
    if (!operator) return this.automaton.parameters.includes(read);
    return variablesOf(operator).every((operand) => this.isFixed(operand));
  }

  /** A division by a constant is exactly a variable between two multiples. */
  private byQuotient(term: Term): Term {
    const [x, { value: by }] = term.args;
    const division = div(x, int(by));
    const quotient = variable(`|quotient ${x.id} ${by}`, "int", division);
    const rest = sub(x, scale(by, quotient));
    this.quotients.set(quotient, division);
    this.definitions.set(quotient, within(rest, int(by > 0n ? 0n : by + 1n), int(by > 0n ? by - 1n : 0n)));
    return term.op === "div" ? quotient : rest;
  }

  /** The condition in linear form, with all that is known of the variables in it and in the `values`. */
  private completed(condition: Term, values: readonly Term[] = []): Term {
    const defined = (terms: readonly Term[]): Term[] => {
      const found = new Set(terms);
      for (const term of found) {
        for (const read of variablesOf(term)) found.add(this.linear(this.definitions.get(read) ?? TRUE));
      }
      return [...found];
    };
    const roots = [condition, ...values].map((term) => this.linear(term));
    const definitions = defined(variablesOf(...roots)).filter(({ op }) => op !== "var");
    const context = [this.linear(this.automaton.legal), ...roots, ...definitions];
    const facts = factsFor(context).map((fact) => this.linear(fact));
    return all([roots[0], ...definitions, ...defined(facts)]);
  }

  private nameOf(read: Term): string {
    const operator = this.operatorBehind(read);
    if (!operator) return read.name;
    if (!this.isFixed(read)) return `#${operator.op}${this.plain.size}`;
    const name = print(raise(operator), (part) => (this.quotients.has(part) ? `(${this.nameOf(part)})` : undefined));
    return [...this.plain.values()].some((other) => other.name === name) ? `${name}#${this.plain.size}` : name;
  }

  private written(term: Term): Term {
    for (const read of variablesOf(term)) {
      if (!this.plain.has(read)) this.plain.set(read, variable(this.nameOf(read), read.sort));
    }
    return this.renamed(term);
  }

  /** The condition over the plain variables, with the bounds that those in `bounded` have lost. */
  private stated(condition: Term, bounded: readonly Term[]): Term {
    const bounds = bounded
      .filter(({ sort }) => sort === "int")
      .map((read) => within(this.written(read), limit(read.min), limit(read.max)));
    return and(this.written(condition), ...bounds);
  }

  private noteOn(read: Term): string[] {
    const operator = opaqueBehind(read)?.application;
    if (!operator) return [];
    if (this.isFixed(read)) return [`${this.written(read).name} is a free parameter, bound only by linear facts`];
    return [`each result of the operator ${operator.op} is a free value, bound only by linear facts`];
  }
}

/** The automaton, which has no memories, in linear arithmetic. It loses no run. Z3 must be loaded. */
export const linearise = (automaton: Automaton): Linearised => new Lineariser(automaton).system();
