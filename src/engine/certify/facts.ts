import {
  apply,
  byId,
  iff,
  rewriter,
  substitution,
  subterms,
  TRUE,
  type Rewriter,
  type Term,
} from "../../logic/index.js";
import {
  factsOnAdding,
  lower,
  opaque,
  opaqueBehind,
  refinement,
  type Correction,
  type Opaque,
} from "../linear/index.js";

/** Every distinct subterm of lowered terms, with those in the operands of their opaque variables, operands first. */
export function deepSubterms(roots: readonly Term[], below = operandsOf): Term[] {
  const seen = new Set(roots);
  for (const term of seen) for (const arg of below(term)) seen.add(arg);
  return [...seen].sort(byId);
}

export const operandsOf = (term: Term): readonly Term[] => (opaqueBehind(term)?.application ?? term).args;

const opaquesIn = (term: Term): Term[] => deepSubterms([term]).filter(opaqueBehind);

/** Substitutes in a lowered term as a solver does in a definition: the opaque operators stay as they are. */
function expansion(values: ReadonlyMap<Term, Term>): Rewriter {
  const substituted: Rewriter = rewriter((term, original) => {
    const application = opaqueBehind(original)?.application;
    return application ? opaque(apply(application.op, "int", application.args.map(expand))) : term;
  }, values);
  const expand: Rewriter = (term) => lower(substituted(term));
  return expand;
}

/** Gathers what a solver of linear arithmetic must be told about the other operators in some terms. */
export class Facts {
  private readonly met = new Set<Term>();
  private readonly identities = new Set<Term>();

  constructor(private readonly corrections: readonly Correction[]) {}

  get terms(): Term[] {
    return [...this.met];
  }

  /** Takes in the terms at these values. Where simplification would treat an operator otherwise, that is a fact too. */
  cover(terms: readonly Term[], values: ReadonlyMap<Term, Term>): void {
    const [expand, substitute] = [expansion(values), substitution(values)];
    this.meet(terms.map((term) => expand(lower(term))));
    for (const atom of subterms(terms).filter(({ op }) => op === "eq" || op === "le")) {
      const [expanded, simplified] = [expand(lower(atom)), lower(substitute(atom))];
      if (expanded === simplified) continue;
      const kept = opaquesIn(simplified);
      if (opaquesIn(expanded).every((value) => kept.includes(value))) continue;
      this.identities.add(iff(expanded, simplified));
      this.meet([expanded, simplified]);
    }
  }

  /** Where the arrays are read so far. */
  indexesInto(arrays: readonly Term[]): Term[] {
    const reads = [...this.met].filter(({ op, args }) => op === "select" && arrays.includes(args[0]));
    return [...new Set(reads.map(({ args }) => args[1]))];
  }

  /** The facts, lowered. They may bring further operators, whose facts are among them. */
  complete(): Term[] {
    const facts = new Set(this.identities);
    const earlier: Opaque[] = [];
    const given = new Set(this.met);
    for (const term of this.met) {
      const found = opaqueBehind(term);
      if (!found) continue;
      const fresh = [...factsOnAdding(found, earlier), ...(given.has(term) ? this.exactFacts(found) : [])].map(lower);
      earlier.push(found);
      fresh.forEach((fact) => facts.add(fact));
      this.meet(fresh);
    }
    return [...facts].filter((fact) => fact !== TRUE);
  }

  private exactFacts(found: Opaque): Term[] {
    const { op, args } = found.application;
    const alike = this.corrections.filter((correction) => correction.op === op);
    return alike.map(({ operands }) => refinement(found, (arg) => operands[args.indexOf(arg)]));
  }

  private meet(lowered: readonly Term[]): void {
    for (const term of deepSubterms(lowered)) this.met.add(term);
  }
}
