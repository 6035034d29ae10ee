import type { Automaton, StateVariable } from "../../../automaton/automaton.js";
import {
  add,
  and,
  eq,
  ge,
  isConstant,
  ite,
  le,
  contains,
  leavesOf,
  offset,
  pow2,
  sub,
  substitute,
  ZERO,
  type Term,
} from "../../../logic/index.js";
import type { Table } from "../samples/table.js";
import type { Features } from "./features.js";

/** Pointers that go round the same number of places. */
export interface Ring {
  readonly size: Term;
  readonly pointers: readonly Term[];
  /** For each pointer that only copies another, that one. */
  readonly sources: ReadonlyMap<Term, Term>;
}

/** How many steps it takes from `from` to `to`. */
export const distance = (from: Term, to: Term, size: Term): Term =>
  ite(le(from, to), sub(to, from), add(sub(to, from), size));

/** Asks of the sampled steps that move a counter what they would have done at either end of a range. */
function wrapsAt({ variable, next }: StateVariable, first: Term, last: Term, table: Table): boolean {
  const from = (value: Term): Term => substitute(next, new Map([[variable, value]]));
  const roomy = ge(last, offset(first, 2));
  const [up, down] = [1, -1].map((step) => and(roomy, eq(next, offset(variable, step))));
  const [ups, downs] = [table.share(up), table.share(down)];
  const [moves, start, end] = ups >= downs ? [up, last, first] : [down, first, last];
  // At the end a step may be refused, say because a queue is full, but it must not lead beyond.
  const [wraps, stays] = [end, start].map((value) => table.share(and(moves, eq(from(start), value))));
  if (wraps === 0 || wraps < 0.7 * (Math.max(ups, downs) - stays)) return false;
  // A level would wrap as well, but never gets there.
  const isLevel = Math.min(ups, downs) > 0.2 * Math.max(ups, downs);
  return (
    !isLevel ||
    table.share(and(roomy, eq(variable, start), eq(next, end))) >
      0.1 * table.share(and(roomy, eq(variable, start))) + 1e-3
  );
}

function ringSizeOf(state: StateVariable, landmarks: readonly Term[], table: Table): Term | undefined {
  const first = state.low && isConstant(state.low) && state.low.value === 1n ? state.low : ZERO;
  const lasts = [...landmarks.flatMap((mark) => [offset(mark, -1), mark]), ...(state.high ? [state.high] : [])];
  const reached = (last: Term): number => table.share(eq(state.variable, last));
  const fitting = [...new Set(lasts)].filter((last) => last.max >= 2 && wrapsAt(state, first, last, table));
  // Of the ends at which it wraps, the true one is that which it reaches and does not pass.
  const merit = (last: Term): number => reached(last) - table.share(ge(state.variable, offset(last, 1))) / 4;
  const [last] = fitting.sort((a, b) => merit(b) - merit(a));
  return last && offset(sub(last, first), 1);
}

export function ringsOf(
  { states, inputs }: Automaton,
  { numbers, landmarks, patterns }: Features,
  table: Table,
): Ring[] {
  const sizes = new Map<Term, Term>();
  const counters = states.filter(({ variable }) => numbers.includes(variable) && !patterns.includes(variable));
  for (const state of counters) {
    const size = ringSizeOf(state, landmarks, table);
    if (size) sizes.set(state.variable, size);
  }
  for (const [pointer, size] of sizes) {
    const next = counters.find(({ variable }) => variable === pointer)?.next;
    // A register that may take the pointer's value, or its next one, is on its ring.
    const steps = [pointer, ...(next ? leavesOf(next) : [])].filter((leaf) => contains(leaf, pointer));
    for (const { variable, next } of counters) {
      if (!sizes.has(variable) && leavesOf(next).some((leaf) => steps.includes(leaf))) sizes.set(variable, size);
    }
    for (const part of numbers.filter(({ args }) => args[0] === pointer)) {
      if (part.op === "mod") sizes.set(part, part.args[1]);
      if (part.op === "slice" && part.args[1] === ZERO) sizes.set(part, pow2(part.args[2]));
    }
  }
  const takenBy = (pointer: Term): Term[] =>
    counters
      .filter(({ variable }) => variable === pointer)
      .flatMap(({ next }) => leavesOf(next))
      .filter((leaf) => leaf !== pointer && !isConstant(leaf) && !inputs.some(({ variable }) => variable === leaf));
  return [...new Set(sizes.values())].map((size) => {
    const pointers = [...sizes.keys()].filter((pointer) => sizes.get(pointer) === size);
    const sources = counters.flatMap(({ variable }) => {
      // One that takes either a pointer or its copy comes after the copy.
      const taken = takenBy(variable);
      const [source, ...others] = taken.filter((leaf) => !taken.some((copy) => takenBy(copy).includes(leaf)));
      return pointers.includes(variable) && pointers.includes(source) && others.length === 0
        ? [[variable, source] as const]
        : [];
    });
    return { size, pointers, sources: new Map(sources) };
  });
}
