import { alg, Graph } from "@dagrejs/graphlib";
import { isConstant, isPowerOfTwo, subterms, type Term } from "../../logic/index.js";
import type { Automaton, Variable } from "../automaton.js";
import { stepTerms } from "../parts.js";
import { equated, isWholeVector } from "../words.js";

/** Wider vectors would give the prover too many flags. */
const MAX_WIDTH = 24n;

export const isSingleBit = (term: Term): boolean => term.sort === "int" && term.min >= 0 && term.max <= 1;

const isSmallVector = (term: Term): boolean => term.sort === "int" && term.min >= 0 && term.max < 1n << MAX_WIDTH;

/** `2**n - 1 - x`, where `x` has at most `n` bits. */
function isComplement({ op, args, coefficients, value }: Term): boolean {
  return (
    op === "sum" && args.length === 1 && coefficients[0] === -1n && isPowerOfTwo(value + 1n) && args[0].max <= value
  );
}

/** The operands whose bits alone give the bits of `term`, each at a constant place. */
export function bitOperands(term: Term): readonly Term[] | undefined {
  const { op, args } = term;
  if (op === "ite") return args.slice(1);
  if (isComplement(term)) return args;
  const count = op === "slice" || op === "reverse" ? 1 : ["concat", "bitand", "bitor", "bitxor"].includes(op) ? 2 : 0;
  return count > 0 && args.slice(count).every(isConstant) ? args.slice(0, count) : undefined;
}

/** The two sides of an equation between vectors, of which one may be a constant. */
export const sidesOf = (term: Term): readonly Term[] | undefined =>
  term.op === "eq" && term.args[0].op !== "sum" ? term.args : equated(term);

/** Vectors that exchange bits with each other and are never used as numbers, unless they are single bits. */
class Families {
  private readonly graph = new Graph({ directed: false });
  private readonly terms = new Map<string, Term>();
  private readonly numbers = new Set<Term>();
  private readonly pickedApart = new Set<Term>();

  constructor(private readonly vectors: ReadonlySet<Term>) {}

  link(terms: readonly Term[]): void {
    const wide = terms.filter((term) => !isConstant(term) && !isSingleBit(term));
    for (const term of terms) if (isConstant(term) && term.value < 0n) this.useAsNumbers(wide);
    for (const term of wide) {
      this.terms.set(`${term.id}`, term);
      this.graph.setEdge(`${wide[0].id}`, `${term.id}`);
    }
  }

  useAsNumbers(terms: readonly Term[]): void {
    for (const term of terms) this.numbers.add(term);
  }

  /** Records how `term` uses its operands, and returns those that are looked at in turn. */
  visit(term: Term): readonly Term[] {
    const sides = sidesOf(term);
    const operands = sides ?? (term.sort === "int" ? bitOperands(term) : undefined);
    if (!operands) this.useAsNumbers(this.vectors.has(term) ? [] : [term, ...term.args]);
    else this.link(sides ?? [term, ...operands]);
    if (operands && !sides && term.op !== "ite") for (const operand of operands) this.pickedApart.add(operand);
    return sides ?? term.args;
  }

  /** The members of those families that gain from being split. */
  bitLevel(): Set<Term> {
    const families = alg.components(this.graph).map((ids) => ids.map((id) => this.terms.get(id) as Term));
    const isFit = (term: Term): boolean => isSmallVector(term) && !this.numbers.has(term);
    return new Set(
      families.filter((family) => family.every(isFit) && family.some((term) => this.pickedApart.has(term))).flat(),
    );
  }
}

const hasConstantWidth = (declared: Variable): boolean => isWholeVector(declared) && isConstant(declared.width as Term);

/** The terms of more than one bit that are computed and used only bit by bit. */
export function bitLevelTerms(automaton: Automaton): Set<Term> {
  const { states, inputs, init } = automaton;
  const families = new Families(
    new Set([...states, ...inputs].filter(hasConstantWidth).map(({ variable }) => variable)),
  );
  const initials = states.flatMap(({ initial }) => initial ?? []);
  for (const { variable, next, initial = variable } of states) {
    if (variable.sort !== "int") continue;
    families.link([variable, next, initial]);
    if (isSingleBit(variable)) families.useAsNumbers([next, initial]);
  }
  const seen = new Set([init, ...initials, ...states.map(({ variable }) => variable), ...stepTerms(automaton)]);
  if (!subterms(seen).some((term) => term.op !== "ite" && bitOperands(term))) return new Set();
  for (const term of seen) for (const operand of families.visit(term)) seen.add(operand);
  return families.bitLevel();
}
