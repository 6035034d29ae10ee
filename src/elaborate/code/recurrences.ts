/** Solves, for each kind of object, the recurrence that one iteration of a loop sets up. */
import {
  add,
  allOnes,
  and,
  bitAt,
  contains,
  eq,
  FALSE,
  INDEX,
  isConstant,
  ite,
  lambda,
  leavesOf,
  mapLeaves,
  mul,
  ne,
  ONE,
  ones,
  or,
  scale,
  select,
  sub,
  substitute,
  subterms,
  TRUE,
  within,
  xor,
  ZERO,
  type Term,
} from "../../logic/index.js";
import { NoSummary } from "../interruptions.js";
import { covers } from "../values/extent.js";
import { parity } from "../values/gray.js";
import { isSet, Lanes } from "./lanes.js";

/** `before` stands for the object's value at the start of the iteration, `after` is its value at the end. */
export interface Recurrence {
  readonly before: Term;
  readonly after: Term;
  /** Its value before the loop. */
  initial(): Term;
}

export interface Solution {
  readonly final: Term;
  /** `before` in closed form, where there is one. */
  readonly atStart?: Term;
  /** It only counts up, by at most one an iteration. */
  readonly counts?: boolean;
}

const given = (term: Term, part: Term, value: Term): Term => substitute(term, new Map([[part, value]]));

function solveFlag(lanes: Lanes, { before, after, initial }: Recurrence): Solution {
  const [set, clear] = [given(after, before, TRUE), given(after, before, FALSE)];
  if (set === TRUE) return { final: or(initial(), ne(lanes.vectorOf(clear), ZERO)) };
  if (clear === FALSE) return { final: and(initial(), eq(lanes.vectorOf(set), allOnes(lanes.width))) };
  if (xor(set, clear) !== TRUE) return solveSelection(lanes, { before, after, initial });
  const final = xor(initial(), parity(lanes.vectorOf(clear), lanes.width));
  if (lanes.step > 0n) return { final };
  const atEnd = bitAt(lanes.runningParity(initial(), clear), sub(lanes.position, lanes.from), lanes.width);
  return { final, atStart: xor(atEnd, clear) };
}

function solveCounter(lanes: Lanes, { before, after, initial }: Recurrence): Solution {
  const change = mapLeaves(after, (leaf) => sub(leaf, before));
  if (contains(change, before)) return solveSelection(lanes, { before, after, initial });
  const counts = change.min >= 0 && change.max <= 1;
  if (!contains(change, lanes.index)) return { final: add(initial(), mul(change, lanes.width)), counts };
  if (!counts) throw new NoSummary();
  return { final: add(initial(), ones(lanes.vectorOf(isSet(change)), lanes.width)), counts };
}

/** A multiplexer, `if address = i then x := cell(i)`: at most one iteration does anything. */
function solveSelection(lanes: Lanes, { before, after, initial }: Recurrence): Solution {
  const tests = subterms([after]).filter((term) => term.op === "eq" && contains(term, lanes.index));
  const test = tests.find((candidate) => given(after, candidate, FALSE) === before);
  const chosen = test && lanes.indexWhere(test);
  if (!chosen || contains(chosen, before)) throw new NoSummary();
  const effect = given(lanes.at(given(after, test, TRUE), chosen), before, initial());
  return { final: ite(covers(lanes.extent, chosen), effect, initial()) };
}

/** A scalar, or a vector that is assigned as a whole. */
export function solveScalar(lanes: Lanes, recurrence: Recurrence): Solution {
  const { before, after } = recurrence;
  if (!contains(after, before)) return { final: lanes.at(after, lanes.extent.right) };
  return before.sort === "bool" ? solveFlag(lanes, recurrence) : solveCounter(lanes, recurrence);
}

/** How far ahead of the lane the iteration reads: below zero, it reads what the loop has written. */
function lead(lanes: Lanes, position: Term): bigint {
  const distance = sub(position, lanes.position);
  if (!isConstant(distance)) throw new NoSummary();
  return distance.value * lanes.step;
}

/** The new bits of a vector of `n` bits, of which each iteration sets one to `after`. */
export function solveBits(lanes: Lanes, { before, after, initial }: Recurrence, n: Term): Term {
  const bit = isSet(after);
  const readers = subterms([bit]).filter((term) => term.args.includes(before));
  if (readers.some(({ op, args }) => op !== "slice" || args[2] !== ONE)) throw new NoSummary();
  const behind = readers.filter(({ args }) => lead(lanes, args[1]) < 0n);
  if (readers.length === 0) return lanes.vectorOf(bit);
  if (behind.length === 0) return given(lanes.vectorOf(bit), before, initial());
  const fresh = xor(bit, eq(behind[0], ONE));
  if (lead(lanes, behind[0].args[1]) !== -1n || contains(fresh, behind[0]) || behind.length > 1) throw new NoSummary();
  const carry = bitAt(initial(), add(lanes.from, lanes.width), n);
  return lanes.runningParity(carry, given(fresh, before, initial()));
}

/** An array, of which each iteration writes one cell. */
export function solveCells(loop: Lanes, { before, after, initial }: Recurrence): Term {
  const addresses = new Set<Term>();
  const arrays = new Set(leavesOf(after));
  for (const array of arrays) {
    if (array === before) continue;
    if (array.op !== "store") throw new NoSummary();
    addresses.add(array.args[1]);
    leavesOf(array.args[0]).forEach((below) => arrays.add(below));
  }
  if (addresses.size !== 1) throw new NoSummary();
  const lanes = new Lanes(loop.index, loop.extent, [...addresses][0]);
  const element = select(after, lanes.position);
  const reads = subterms([element]).filter((term) => term.args[0] === before);
  if (reads.some(({ args }) => lead(lanes, args[1]) < 0n)) throw new NoSummary();
  const iteration = scale(lanes.slope, sub(INDEX, lanes.at(lanes.position, ZERO)));
  const written = within(INDEX, lanes.from, sub(add(lanes.from, lanes.width), ONE));
  const cell = lanes.at(given(element, before, initial()), iteration);
  return lambda(ite(written, cell, select(initial(), INDEX)));
}
