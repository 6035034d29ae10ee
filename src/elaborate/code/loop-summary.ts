/**
 * A loop of generic length is executed once, at an arbitrary index and from an arbitrary state. If what it does to each
 * object is a recurrence that can be solved, that gives its effect at every length.
 */
import { InputError } from "../../diagnostics/diagnostic.js";
import {
  add,
  conjuncts,
  contains,
  FALSE,
  le,
  mapLeaves,
  not,
  offset,
  sub,
  substitute,
  substitution,
  variable,
  variablesOf,
  type Term,
} from "../../logic/index.js";
import type { Check } from "../../rules/model.js";
import { NoSummary } from "../interruptions.js";
import { distanceFromLeft, highOf, lowOf } from "../values/extent.js";
import type { Extent, Value } from "../values/value.js";
import { Abstraction, type Change } from "./abstraction.js";
import type { Context } from "./context.js";
import { Lanes } from "./lanes.js";
import { solveBits, solveCells, solveScalar } from "./recurrences.js";
import type { Cell } from "./scope.js";
import type { Guard } from "./thread.js";

interface Iteration {
  readonly abstraction: Abstraction;
  readonly results: ReadonlyMap<Cell, () => Value>;
  readonly checks: readonly Check[];
  readonly guards: readonly Guard[];
}

/** Runs the body until every cell that it assigns has been made arbitrary beforehand. */
function iterate({ design, thread }: Context, body: () => void): Iteration {
  const start = thread.snapshot();
  const known = new Set(thread.written);
  let cells: Cell[] = [];
  for (;;) {
    const abstraction = new Abstraction(design);
    const [checks, guards]: [Check[], Guard[]] = [[], []];
    thread.resume(start);
    const originals = cells.map((cell) => thread.valueOf(cell));
    const abstracted = originals.map((original) => abstraction.abstract(original));
    cells.forEach((cell, i) => thread.store.set(cell, abstracted[i]));
    thread.written.clear();
    thread.observer = {
      check: (check) => checks.push(check),
      guard: (guard) => guards.push(guard),
    };
    const choices = design.choices;
    try {
      body();
    } finally {
      cells = [...new Set([...cells, ...[...thread.written].filter((cell) => thread.store.has(cell))])];
      known.forEach((cell) => thread.written.add(cell));
    }
    // One choice would have to stand for a different one in each iteration.
    if (design.choices !== choices || thread.path !== start.path) throw new NoSummary();
    if (cells.length > originals.length) continue;
    const results = new Map(
      cells.map((cell, i) => [cell, abstraction.compare(originals[i], abstracted[i], thread.valueOf(cell))]),
    );
    return { abstraction, results, checks, guards };
  }
}

/** A condition that fails only outside an interval of `counter`, so that the counter's extremes decide it. */
function isConvexIn(violation: Term, counter: Term): boolean {
  const [part, ...more] = conjuncts(violation).filter((conjunct) => contains(conjunct, counter));
  const isBound = (term: Term): boolean => {
    const [form] = (term.op === "not" ? term.args[0] : term).args;
    const linear =
      form === counter ||
      (form?.op === "sum" && form.args.every((atom) => atom === counter || !contains(atom, counter)));
    return (term.op === "not" ? term.args[0] : term).op === "le" && linear;
  };
  return !part || (more.length === 0 && (part.op === "or" ? part.args : conjuncts(not(part))).every(isBound));
}

/** Two ways to bound a counter at the start of an iteration: by itself, and by what it is about to become. */
function rangesOf(lanes: Lanes, { before, initial }: Change, after: Term): Term[][] {
  const most = add(initial(), distanceFromLeft(lanes.extent, lanes.index));
  const change = mapLeaves(after, (leaf) => sub(leaf, before));
  return [
    [initial(), most],
    [sub(initial(), change), sub(offset(most, 1), change)],
  ];
}

/** A guard that bounds the index holds in every iteration if it holds in the first and the last. */
function atEnds({ design: { statics } }: Context, lanes: Lanes, guard: Guard): Guard[] {
  const violation = statics.simplify(guard.violation);
  if (!statics.isStatic(violation) || !isConvexIn(violation, lanes.index)) throw new NoSummary();
  return [lanes.extent.left, lanes.extent.right].map((end) => ({ ...guard, violation: lanes.at(violation, end) }));
}

function solve(context: Context, lanes: Lanes, { abstraction, checks }: Iteration, elementsOnly: boolean): Check[] {
  const { statics } = context.design;
  const { changes, initial, finals, stretches } = abstraction;
  const changing = new Set(changes.map(({ before }) => before));
  const mentioned = variablesOf(...changes.map(({ after }) => after), ...checks.map(({ violation }) => violation));
  const closed = new Map(
    mentioned.flatMap((name) => (changing.has(name) ? [] : [[name, initial.get(name)?.() ?? name] as const])),
  );
  const counters: Change[] = [];
  const isScalar = (change: Change): boolean => !change.bit && change.before.sort !== "array";
  for (const change of [...changes.filter(isScalar), ...changes.filter((other) => !isScalar(other))]) {
    const { before, bit } = change;
    const recurrence = { ...change, after: substitution(closed)(change.after) };
    if (variablesOf(recurrence.after).some((name) => name !== before && changing.has(name))) throw new NoSummary();
    if (bit) {
      const written = new Lanes(lanes.index, lanes.extent, bit.position);
      stretches.set(before, written);
      finals.set(before, solveBits(written, recurrence, bit.n));
    } else if (before.sort === "array") finals.set(before, solveCells(lanes, recurrence));
    else {
      if (elementsOnly) throw new NoSummary();
      const { final, atStart, counts } = solveScalar(lanes, recurrence);
      finals.set(before, final);
      if (atStart) closed.set(before, atStart);
      if (counts) counters.push(change);
    }
  }
  return checks.map((check) => {
    const open = substitution(closed)(check.violation);
    const safeThroughout = (counter: Change): boolean =>
      isConvexIn(open, counter.before) &&
      rangesOf(lanes, counter, substitution(closed)(counter.after)).some((ends) =>
        ends.every((end) => statics.simplify(substitute(open, new Map([[counter.before, end]]))) === FALSE),
      );
    const violation = counters.some(safeThroughout) ? FALSE : statics.simplify(open);
    if (variablesOf(violation).some((name) => name === lanes.index || changing.has(name))) throw new NoSummary();
    return { ...check, violation };
  });
}

/**
 * Runs `summarise` with a placeholder for the index, puts the thread back as it was, and applies the effect that
 * `summarise` returns. Returns false, with nothing changed, where there is no summary.
 */
export function atAnyIndex(context: Context, extent: Extent, summarise: (lanes: Lanes) => () => void): boolean {
  const { statics } = context.design;
  const { thread } = context;
  const ends = [lowOf(extent), highOf(extent)] as const;
  const [start, { observer, suspended }] = [thread.snapshot(), thread];
  let effect: () => void;
  try {
    if (!ends.every((end) => statics.isStatic(end))) return false;
    if (!statics.decide(le(...ends))) return true;
    const bounds = { min: statics.estimate(ends[0]).min, max: statics.estimate(ends[1]).max };
    const index = variable(`#i${statics.depth}`, "int", bounds);
    effect = statics.withPlaceholder({ variable: index, ends }, () => summarise(new Lanes(index, extent)));
  } catch (error) {
    // What cannot be built at an arbitrary index may well be fine at each real one.
    if (error instanceof NoSummary || error instanceof InputError) return false;
    throw error;
  } finally {
    thread.resume(start);
    Object.assign(thread, { observer, suspended });
  }
  effect();
  return true;
}

/** With `elementsOnly`, each iteration must write elements of its own, as the processes of a `for` generate have to. */
export function summariseLoop(
  context: Context,
  extent: Extent,
  body: (index: Term) => void,
  elementsOnly = false,
): boolean {
  const { thread } = context;
  return atAnyIndex(context, extent, (lanes) => {
    const iteration = iterate(context, () => body(lanes.index));
    const checks = solve(context, lanes, iteration, elementsOnly);
    const guards = iteration.guards.flatMap((guard) => atEnds(context, lanes, guard));
    return () => {
      guards.forEach((guard) => thread.observer.guard(guard));
      iteration.results.forEach((result, cell) => thread.assign(cell, result()));
      checks.forEach((check) => thread.observer.check(check));
    };
  });
}
