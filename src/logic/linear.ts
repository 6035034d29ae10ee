import { gcd } from "./integers.js";
import { onlyValue, operatorInterval, sumInterval, type Interval } from "./interval.js";
import type { Operator } from "./operator.js";
import { bool, byId, int, intern, type Sort, type Term } from "./term.js";

/** An operator on its operands, with no rewriting except that a term with one possible value is that value. */
export function apply(op: Operator, sort: Sort, args: readonly Term[], bounds?: () => Interval): Term {
  const key = `${op} ${args.map((arg) => arg.id).join()}`;
  const term = intern(key, { op, sort, args }, bounds ?? (() => operatorInterval(op, args)));
  const value = sort === "array" ? undefined : onlyValue(term);
  return value === undefined ? term : sort === "bool" ? bool(value === 1n) : int(value);
}

/** `constant` plus each atom times its coefficient. The atoms are in order, and none is a sum or a constant. */
export interface LinearForm {
  readonly constant: bigint;
  readonly atoms: readonly Term[];
  readonly coefficients: readonly bigint[];
}

export function linearForm(term: Term): LinearForm {
  if (term.op === "const" || term.op === "sum") {
    return { constant: term.value, atoms: term.args, coefficients: term.coefficients };
  }
  return { constant: 0n, atoms: [term], coefficients: [1n] };
}

/** `constant` plus each term times its factor. */
export function linear(constant: bigint, terms: readonly Term[], factors: readonly bigint[]): Term {
  if (terms.every((term) => term.op === "const")) {
    return int(terms.reduce((total, term, i) => total + factors[i] * term.value, constant));
  }
  const totals = new Map<Term, bigint>();
  let value = constant;
  terms.forEach((term, i) => {
    const form = linearForm(term);
    value += factors[i] * form.constant;
    form.atoms.forEach((atom, j) => totals.set(atom, (totals.get(atom) ?? 0n) + factors[i] * form.coefficients[j]));
  });
  const args = [...totals.keys()].filter((atom) => totals.get(atom) !== 0n).sort(byId);
  const coefficients = args.map((atom) => totals.get(atom) ?? 0n);
  if (args.length === 0) return int(value);
  if (args.length === 1 && coefficients[0] === 1n && value === 0n) return args[0];
  const key = `+${value} ${args.map((atom, i) => `${coefficients[i]}*${atom.id}`).join()}`;
  const shape = { op: "sum", sort: "int", args, value, coefficients } as const;
  return intern(key, shape, () => sumInterval(value, coefficients, args));
}

export const add = (...terms: Term[]): Term =>
  linear(
    0n,
    terms,
    terms.map(() => 1n),
  );
export const sub = (a: Term, b: Term): Term => linear(0n, [a, b], [1n, -1n]);
export const scale = (factor: bigint, term: Term): Term => linear(0n, [term], [factor]);
export const neg = (term: Term): Term => scale(-1n, term);
export const offset = (term: Term, by: bigint | number): Term => linear(BigInt(by), [term], [1n]);

/** A term that is no constant, as `factor * core + constant`, with the same core for all its multiples and offsets. */
export function factorise(term: Term): { factor: bigint; core: Term; constant: bigint } {
  const { constant, atoms, coefficients } = linearForm(term);
  const factor = coefficients.reduce(gcd, 0n) * (coefficients[0] < 0n ? -1n : 1n);
  const reduced = coefficients.map((coefficient) => coefficient / factor);
  return { factor, core: linear(0n, atoms, reduced), constant };
}
