import { hull, meet, sumInterval, type Interval } from "./interval.js";
import { apply, factorise } from "./linear.js";
import { bool, byId, FALSE, isConstant, ONE, TRUE, ZERO, type Term } from "./term.js";

export function not(term: Term): Term {
  return term.op === "not" ? term.args[0] : apply("not", "bool", [term]);
}

/** `and`, whose `zero` is false, or `or`, whose `zero` is true. */
function junction(op: "and" | "or", zero: Term, terms: readonly Term[]): Term {
  const dual = op === "and" ? "or" : "and";
  const parts = new Set<Term>();
  for (const term of terms) {
    if (term === zero) return zero;
    if (term.op === op) term.args.forEach((arg) => parts.add(arg));
    else if (term.op === "not" && term.args[0].op === dual) term.args[0].args.forEach((arg) => parts.add(not(arg)));
    else if (!isConstant(term)) parts.add(term);
  }
  for (const part of parts) {
    const negated = part.op === "not" ? part.args[0] : undefined;
    if (negated && (parts.has(negated) || (negated.op === op && negated.args.every((arg) => parts.has(arg))))) {
      return zero;
    }
    if (part.op !== dual) continue;
    if (part.args.some((arg) => parts.has(arg))) parts.delete(part);
    else if (part.args.every((arg) => parts.has(not(arg)))) return zero;
  }
  if (parts.size <= 1) return [...parts][0] ?? not(zero);
  return apply(op, "bool", [...parts].sort(byId));
}

export const all = (terms: readonly Term[]): Term => junction("and", FALSE, terms);
export const some = (terms: readonly Term[]): Term => junction("or", TRUE, terms);
export const and = (...terms: Term[]): Term => all(terms);
export const or = (...terms: Term[]): Term => some(terms);
export const implies = (premise: Term, conclusion: Term): Term => or(not(premise), conclusion);

/** Flat and sorted, so that equal parities are the same term. */
export function xor(...terms: Term[]): Term {
  const parts = new Set<Term>();
  let inverted = false;
  const include = (term: Term): void => {
    if (term === TRUE || term.op === "not") inverted = !inverted;
    if (term.op === "not" || term.op === "xor") term.args.forEach(include);
    else if (!isConstant(term) && !parts.delete(term)) parts.add(term);
  };
  terms.forEach(include);
  if (parts.size === 0) return bool(inverted);
  const parity = parts.size === 1 ? [...parts][0] : apply("xor", "bool", [...parts].sort(byId));
  return inverted ? not(parity) : parity;
}

export const iff = (a: Term, b: Term): Term => not(xor(a, b));

/** The conjuncts of a condition. */
export const conjuncts = (term: Term): readonly Term[] => (term.op === "and" ? term.args : term === TRUE ? [] : [term]);

/** What a comparison, taken as true or false, says about its left side. */
export function boundsFrom(comparison: Term, holds: boolean): Interval {
  const [subject, { value }] = comparison.args;
  if (comparison.op === "le") return holds ? { min: -Infinity, max: value } : { min: value + 1n, max: Infinity };
  if (holds) return { min: value, max: value };
  return { min: subject.min === value ? value + 1n : -Infinity, max: subject.max === value ? value - 1n : Infinity };
}

/** Keeps `x - M when x >= M else x` within `[0, M)`. */
function boundsWhere(branch: Term, condition: Term, holds: boolean): Interval {
  if (branch.sort !== "int" || isConstant(branch) || (condition.op !== "le" && condition.op !== "eq")) return branch;
  const { factor, core, constant } = factorise(branch);
  if (core !== condition.args[0]) return branch;
  return meet(branch, sumInterval(constant, [factor], [boundsFrom(condition, holds)]));
}

function booleanIte(condition: Term, then: Term, otherwise: Term): Term {
  if (then === TRUE || then === condition) return or(condition, otherwise);
  if (then === FALSE) return and(not(condition), otherwise);
  if (otherwise === TRUE) return or(not(condition), then);
  if (otherwise === FALSE || otherwise === condition) return and(condition, then);
  if (then === not(otherwise)) return xor(condition, otherwise);
  return apply("ite", "bool", [condition, then, otherwise]);
}

export function ite(condition: Term, then: Term, otherwise: Term): Term {
  if (condition === TRUE || then === otherwise) return then;
  if (condition === FALSE) return otherwise;
  if (condition.op === "not") return ite(condition.args[0], otherwise, then);
  if (then.op === "ite" && then.args[0] === condition) return ite(condition, then.args[1], otherwise);
  if (otherwise.op === "ite" && otherwise.args[0] === condition) return ite(condition, then, otherwise.args[2]);
  if (then.sort === "bool") return booleanIte(condition, then, otherwise);
  if (then === ONE && otherwise === ZERO && condition.op === "eq" && condition.args[1] === ONE) {
    const [bit] = condition.args;
    if (bit.min === 0n && bit.max === 1n) return bit;
  }
  return apply("ite", then.sort, [condition, then, otherwise], () =>
    hull(boundsWhere(then, condition, true), boundsWhere(otherwise, condition, false)),
  );
}

/** 1 or 0. */
export const indicator = (condition: Term): Term => ite(condition, ONE, ZERO);

const MAX_LEAVES = 64;
const leafCounts = new WeakMap<Term, number>();

function constantLeaves(term: Term): number {
  if (term.op !== "ite") return isConstant(term) ? 1 : Infinity;
  let count = leafCounts.get(term);
  if (count === undefined) {
    count = constantLeaves(term.args[1]) + constantLeaves(term.args[2]);
    leafCounts.set(term, count);
  }
  return count;
}

/** A small decision tree over constants, into which an operator is worth pushing. */
export const isTable = (term: Term): boolean => term.op === "ite" && constantLeaves(term) <= MAX_LEAVES;

/** The decision tree `term` with `leaf` applied to each of its leaves. */
export function mapLeaves(term: Term, leaf: (term: Term) => Term, done = new Map<Term, Term>()): Term {
  let result = done.get(term);
  if (!result) {
    const [condition, then, otherwise] = term.args;
    result =
      term.op === "ite" ? ite(condition, mapLeaves(then, leaf, done), mapLeaves(otherwise, leaf, done)) : leaf(term);
    done.set(term, result);
  }
  return result;
}

/** The distinct leaves of the decision tree `term`. */
export function leavesOf(term: Term): Term[] {
  const seen = new Set([term]);
  for (const node of seen) if (node.op === "ite") seen.add(node.args[1]).add(node.args[2]);
  return [...seen].filter((node) => node.op !== "ite");
}
