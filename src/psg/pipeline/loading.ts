import {
  all,
  and,
  bool,
  conjuncts,
  contains,
  FALSE,
  isConstant,
  ite,
  not,
  rebuild,
  substitute,
  TRUE,
  type Term,
} from "../../logic/index.js";

/** A register's next value, as an enable and a data input. */
export interface Loading {
  /** The leaf that is chosen keeps the old value. */
  readonly holds: Term;
  /** The value otherwise. Absent: it always holds. */
  readonly data?: Term;
}

/** Among booleans, a decision tree with a constant leaf has become an `and` or an `or`. */
function gateLoading(gate: Term, old: Term, visit: (term: Term) => Loading): Loading {
  const keeping = gate.args.filter((arg) => contains(arg, old) && visit(arg).holds !== FALSE);
  if (keeping.length !== 1) return { holds: FALSE, data: gate };
  const others = gate.args.filter((arg) => arg !== keeping[0]);
  const { holds, data = bool(gate.op === "or") } = visit(keeping[0]);
  return {
    holds: and(holds, ...(gate.op === "or" ? others.map(not) : others)),
    data: rebuild(gate, [data, ...others]),
  };
}

export function loadingOf(next: Term, old: Term): Loading {
  const done = new Map<Term, Loading>([[old, { holds: TRUE }]]);
  const compute = (term: Term): Loading => {
    if (term.op === "and" || term.op === "or") return gateLoading(term, old, visit);
    if (term.op !== "ite") return { holds: FALSE, data: term };
    const [condition] = term.args;
    const [a, b] = term.args.slice(1).map(visit);
    const data = a.data && b.data ? ite(condition, a.data, b.data) : (a.data ?? b.data);
    return { holds: ite(condition, a.holds, b.holds), data };
  };
  const visit = (term: Term): Loading => {
    const loading = done.get(term) ?? compute(term);
    done.set(term, loading);
    return loading;
  };
  return visit(next);
}

const truthsOf = (facts: readonly Term[]): Map<Term, Term> =>
  new Map(
    facts.filter((fact) => !isConstant(fact)).map((fact) => (fact.op === "not" ? [fact.args[0], FALSE] : [fact, TRUE])),
  );

/** The conjuncts of a condition, each simplified by the others. */
export function factsOf(condition: Term): readonly Term[] {
  const partsOf = (term: Term): readonly Term[] => (term.op === "not" ? conjuncts(and(term, TRUE)) : conjuncts(term));
  let facts = partsOf(condition);
  for (let i = 0; i < facts.length; i++) {
    const others = facts.toSpliced(i, 1);
    const simpler = substitute(facts[i], truthsOf(others));
    if (simpler !== facts[i]) [facts, i] = [partsOf(all([...others, simpler])), -1];
  }
  return facts;
}
