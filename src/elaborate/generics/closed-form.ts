/** Closed forms for functions of one generic, found from their values and never from their names. */
import {
  abs,
  and,
  bitlen,
  bool,
  eq,
  estimator,
  FALSE,
  int,
  isConstant,
  isFiniteBound,
  isPowerOfTwo,
  ite,
  le,
  lengthInBits,
  offset,
  onlyValue,
  point,
  pow2,
  some,
  subterms,
  variablesOf,
  within,
  ZERO,
  type Term,
} from "../../logic/index.js";
import { solutionsOf, stepsOfTerm, type Step } from "./steps.js";

/** A formula has to explain this many steps in a row. */
const MIN_RUN = 4;
/** A table is no gain on a term with fewer choices than this. */
const MIN_CHOICES = 4;

export const isAPowerOfTwo = (n: Term): Term => eq(n, pow2(offset(bitlen(n), -1)));

/** `2**30 mod N = 0` is how VHDL says without a function that N is a power of two. */
export function asPowerTest(equation: Term): Term {
  const [remainder, value] = equation.op === "eq" ? equation.args : [];
  if (remainder?.op !== "mod" || value !== ZERO) return equation;
  const [power, divisor] = remainder.args;
  if (!isConstant(power) || !isPowerOfTwo(power.value)) return equation;
  const size = abs(divisor);
  return and(isAPowerOfTwo(size), le(size, power));
}

function valueAt(term: Term, subject: Term, at: bigint): bigint | undefined {
  return onlyValue(estimator(new Map([[subject, point(at)]]))(term));
}

/** The logarithms and roundings to a power of two that pass through a step. Each is monotone. */
function formulasThrough({ from, value }: Step, subject: Term): Term[] {
  return [-1n, 0n, 1n, -2n].flatMap((shift) => {
    const digits = bitlen(offset(subject, shift));
    const here = lengthInBits(from + shift);
    const powers = [0n, 1n]
      .filter((gap) => isPowerOfTwo(value + gap))
      .map((gap) => offset(pow2(offset(digits, lengthInBits(value + gap) - 1n - here)), -gap));
    return [offset(digits, value - here), ...powers];
  });
}

/** A term with the values of `steps`. Between steps that do not touch, its value is of no concern. */
export function termOfSteps(steps: readonly Step[], subject: Term, sort: "bool" | "int"): Term {
  const fits = (formula: Term): boolean[] =>
    steps.map(({ from, to, value }) => [from, to].every((at) => valueAt(formula, subject, at) === value));
  const probes = sort === "int" && steps.length >= MIN_RUN ? [steps[steps.length >> 1], steps[steps.length >> 2]] : [];
  const [best] = [...new Set(probes.flatMap((step) => formulasThrough(step, subject)))]
    .map((formula) => ({ formula, fitting: fits(formula) }))
    .map((fit) => ({ ...fit, count: fit.fitting.filter(Boolean).length }))
    .filter(({ count }) => count >= MIN_RUN)
    .sort((a, b) => b.count - a.count);
  const leaves = steps.map(({ value }, i) =>
    best?.fitting[i] ? best.formula : sort === "int" ? int(value) : bool(value === 1n),
  );
  return leaves.reduceRight((above, leaf, i) =>
    leaf === leaves[i + 1] ? above : ite(le(subject, int(steps[i].to)), leaf, above),
  );
}

function termOfSolutions(values: readonly bigint[], subject: Term): Term {
  // Tests for a power of two often let 0 through as well.
  const [zero, rest] = values[0] === 0n ? [eq(subject, int(0)), values.slice(1)] : [FALSE, values];
  if (
    rest.length < MIN_RUN ||
    !rest.every((value, i) => (i === 0 ? isPowerOfTwo(value) : value === 2n * rest[i - 1]))
  ) {
    return some(values.map((value) => eq(subject, int(value))));
  }
  return some([zero, and(within(subject, int(rest[0]), int(rest[rest.length - 1])), isAPowerOfTwo(subject))]);
}

/** The values at which a table is true, if they are hardly more than its steps. */
function fewValuesIn(steps: readonly Step[]): bigint[] | undefined {
  const holding = steps.filter(({ value }) => value === 1n);
  if (holding.some(({ from, to }) => to - from >= MIN_RUN)) return undefined;
  return holding.flatMap(({ from, to }) => Array.from({ length: Number(to - from) + 1 }, (_, i) => from + BigInt(i)));
}

function compute(term: Term, unwanted: Term): Term {
  const [subject, ...others] = variablesOf(term, unwanted);
  const parts = subterms([term]);
  const choices = parts.filter(({ op }) => op === "le" || op === "eq");
  const plain =
    choices.length < MIN_CHOICES && !parts.some(({ op }) => op === "bitlen" || op === "bitand" || op === "slice");
  if (plain || others.length > 0 || subject?.sort !== "int") return term;
  const { min, max } = subject;
  if (!isFiniteBound(min) || !isFiniteBound(max)) return term;
  const wanted = stepsOfTerm(unwanted, subject, min, max)?.filter(({ value }) => value === 0n) ?? [
    { from: min, to: max },
  ];
  const tables = wanted.map(({ from, to }) => stepsOfTerm(term, subject, from, to));
  const steps = tables.flatMap((table) => table ?? []);
  const complete = steps.length > 0 && !tables.includes(undefined);
  if (term.sort === "int") return complete ? termOfSteps(steps, subject, "int") : term;
  if (complete && steps.length < 2 * MIN_RUN) return termOfSteps(steps, subject, "bool");
  if (wanted.length === 0) return term;
  const solutions = complete
    ? fewValuesIn(steps)
    : solutionsOf(term, subject, wanted[0].from, wanted[wanted.length - 1].to);
  if (solutions) return termOfSolutions(solutions, subject);
  return complete && choices.length > steps.length ? termOfSteps(steps, subject, "bool") : term;
}

const known = new Map<string, Term>();

/** A simple term that equals `term` wherever `unwanted` is false, or else `term` itself. */
export function closedForm(term: Term, unwanted: Term = FALSE): Term {
  const key = `${term.id} ${unwanted.id}`;
  let result = known.get(key);
  if (!result) known.set(key, (result = compute(term, unwanted)));
  return result;
}
