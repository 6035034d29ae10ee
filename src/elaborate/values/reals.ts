/** Reals, which synthesis allows only in expressions over generics. */
import {
  abs,
  add,
  bool,
  div,
  int,
  isConstant,
  isFiniteBound,
  ite,
  lt,
  neg,
  ONE,
  scale,
  substitute,
  truncatedDiv,
  variable,
  xor,
  ZERO,
  type Term,
} from "../../logic/index.js";
import { termOfSteps } from "../generics/closed-form.js";
import type { Statics } from "../generics/statics.js";
import { stepsOf } from "../generics/steps.js";
import type { Real } from "./value.js";

export const real = (value: number): Real => ({
  kind: "real",
  at: () => value,
  ratio: Number.isSafeInteger(value) ? [int(value), ONE] : undefined,
});

export const realOfInteger = (term: Term): Real =>
  isConstant(term) ? real(Number(term.value)) : { kind: "real", of: term, at: (n) => n, ratio: [term, ONE] };

/** This may split the case. */
export function constantReal(statics: Statics, { of, at, ratio }: Real): number {
  if (of) return at(Number(statics.constantOf(of)));
  return ratio && !ratio.every(isConstant)
    ? Number(statics.constantOf(ratio[0])) / Number(statics.constantOf(ratio[1]))
    : at(0);
}

export const isConstantReal = ({ of, ratio }: Real): boolean => !of && (!ratio || ratio.every(isConstant));

/** `change` must be monotone, where it is a number at all. */
export function mapReal(statics: Statics, x: Real, change: (value: number) => number): Real {
  return x.of ? { kind: "real", of: x.of, at: (n) => change(x.at(n)) } : real(change(constantReal(statics, x)));
}

/** The exact table of a monotone function of a real that depends on a generic, if it changes rarely. */
function tabulate(
  statics: Statics,
  x: Real,
  result: (value: number) => number,
  sort: "bool" | "int",
): Term | undefined {
  if (!x.of) return undefined;
  const { min, max } = statics.estimate(x.of);
  if (!isFiniteBound(min) || !isFiniteBound(max)) return undefined;
  const steps = stepsOf(min, max, (from, to) => {
    const [first, last] = [from, to].map((n) => result(x.at(Number(n))));
    // Outside its domain a function has failed a check already, so any value will do.
    if (!Number.isFinite(first) && !Number.isFinite(last)) return 0n;
    return first === last ? BigInt(first) : undefined;
  });
  const subject = variable("#real", "int", { min, max });
  return steps && substitute(termOfSteps(steps, subject, sort), new Map([[subject, x.of]]));
}

const nearest = (value: number): number => Math.sign(value) * Math.round(Math.abs(value));

export const ROUNDINGS = {
  floor: { real: Math.floor, exact: div },
  ceil: { real: Math.ceil, exact: (a: Term, b: Term): Term => neg(div(neg(a), b)) },
  trunc: { real: Math.trunc, exact: truncatedDiv },
  round: {
    real: nearest,
    exact: (a: Term, b: Term): Term => {
      const size = div(add(scale(2n, abs(a)), abs(b)), scale(2n, abs(b)));
      return b === ONE ? a : ite(xor(lt(a, ZERO), lt(b, ZERO)), neg(size), size);
    },
  },
} as const;

/** A double holds the quotient of two 32-bit integers closely enough for its rounding to be that of the exact one. */
export function rounded(statics: Statics, x: Real, how: keyof typeof ROUNDINGS): Term {
  const rounding = ROUNDINGS[how];
  if (x.ratio) return rounding.exact(...x.ratio);
  const table = tabulate(statics, x, rounding.real, "int");
  if (table) return table;
  const value = rounding.real(constantReal(statics, x));
  return int(Number.isFinite(value) ? BigInt(value) : 0n);
}

export function compareReals(statics: Statics, a: Real, b: Real, holds: (a: number, b: number) => boolean): Term {
  const swapped = isConstantReal(a);
  const [varying, limit] = swapped ? [b, a.at(0)] : [a, constantReal(statics, b)];
  const judge = (value: number): boolean => (swapped ? holds(limit, value) : holds(value, limit));
  const side = tabulate(statics, varying, (value) => Math.sign(value - limit), "int");
  if (!side) return bool(judge(constantReal(statics, varying)));
  return ite(lt(side, ZERO), bool(judge(-Infinity)), ite(lt(ZERO, side), bool(judge(Infinity)), bool(judge(limit))));
}
