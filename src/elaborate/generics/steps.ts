/** Exact tables for functions of one generic that change rarely, as every `log2` does. */
import {
  add,
  bitwise,
  estimator,
  floorDiv,
  int,
  isConstant,
  linear,
  linearForm,
  offset,
  onlyValue,
  rewriter,
  scale,
  variable,
  type Term,
} from "../../logic/index.js";
import { cutAtPowers } from "./knowledge.js";

export interface Step {
  readonly from: bigint;
  readonly to: bigint;
  readonly value: bigint;
}

const MAX_STEPS = 160;
/** Enough to find three steps between two powers of two. */
const EFFORT_A_STRETCH = 192;
const EFFORT = 4000;

/** `valueOn` gives the one value that the function has on a stretch, where it can tell. */
export function stepsOf(
  from: bigint,
  to: bigint,
  valueOn: (from: bigint, to: bigint) => bigint | undefined,
): Step[] | undefined {
  const steps: Step[] = [];
  for (const whole of cutAtPowers(from, to)) {
    const pending = [whole];
    for (let effort = EFFORT_A_STRETCH, stretch = pending.pop(); stretch; stretch = pending.pop()) {
      const [low, high] = stretch;
      const value = valueOn(low, high);
      if (effort-- <= 0 || steps.length > MAX_STEPS || (value === undefined && low === high)) return undefined;
      const last = steps.at(-1);
      const middle = floorDiv(low + high, 2n);
      if (value === undefined) pending.push([middle + 1n, high], [low, middle]);
      else if (last?.value === value) steps[steps.length - 1] = { ...last, to: high };
      else steps.push({ from: low, to: high, value });
    }
  }
  return steps;
}

export function stepsOfTerm(term: Term, subject: Term, from: bigint, to: bigint): Step[] | undefined {
  return stepsOf(from, to, (min, max) => onlyValue(estimator(new Map([[subject, { min, max }]]))(term)));
}

/** `[half, last bit]` of a term whose last bit is plain to see. */
function halves(term: Term): readonly [Term, bigint] | undefined {
  const { constant, atoms, coefficients } = linearForm(term);
  if (coefficients.some((coefficient) => coefficient % 2n !== 0n)) return undefined;
  return [
    linear(
      constant >> 1n,
      atoms,
      coefficients.map((coefficient) => coefficient / 2n),
    ),
    constant & 1n,
  ];
}

/** Takes the last bit out of `n and (n - 1)`. */
function peelBit(term: Term): Term {
  if (term.op !== "bitand") return term;
  const [a, b] = term.args.slice(0, 2).map(halves);
  if (!a || !b) return term;
  return add(scale(2n, bitwise("bitand", a[0], b[0], offset(term.args[2], -1))), int(a[1] & b[1]));
}

/**
 * The values at which a condition holds, where they are few. It fixes the subject's bits from the last one up, which
 * settles the conditions that intervals cannot: those of loops that halve a number or count its ones.
 */
export function solutionsOf(condition: Term, subject: Term, from: bigint, to: bigint): bigint[] | undefined {
  const solutions: bigint[] = [];
  let effort = EFFORT;
  // The subject is `stride * rest + residue`.
  const visit = (term: Term, rest: Term, stride: bigint, residue: bigint): boolean => {
    const [min, max] = [-floorDiv(residue - from, stride), floorDiv(to - residue, stride)];
    if (min > max) return true;
    const above = min === max ? int(min) : variable(`${subject.name}/${stride}`, "int", { min, max });
    const value = stride === 1n ? above : offset(scale(2n, above), residue >= stride / 2n ? 1 : 0);
    const narrowed = rewriter(peelBit, new Map([[rest, value]]))(term);
    if (!isConstant(narrowed)) {
      return effort-- > 0 && [residue, residue + stride].every((next) => visit(narrowed, above, 2n * stride, next));
    }
    for (let at = min; narrowed.value === 1n && at <= max && solutions.length <= MAX_STEPS; at++)
      solutions.push(stride * at + residue);
    return solutions.length <= MAX_STEPS;
  };
  return visit(condition, subject, 1n, 0n) ? solutions.sort((a, b) => Number(a - b)) : undefined;
}
