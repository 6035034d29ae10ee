/** A loop of generic length that does nothing but leave once some bit meets a condition asks whether any bit does. */
import { contains, FALSE, ne, not, or, ZERO, type Term } from "../../logic/index.js";
import { NoSummary } from "../interruptions.js";
import { toNumbers } from "../values/columns.js";
import type { Extent, Value } from "../values/value.js";
import type { Context } from "./context.js";
import { Lanes } from "./lanes.js";
import { atAnyIndex } from "./loop-summary.js";
import type { Cell } from "./scope.js";
import { conditionSince, type Snapshot } from "./thread.js";

interface Search {
  readonly found: Term;
  /** The execution that leaves, and the list that it waits in. It is absent where nothing can be found. */
  readonly leaving?: { readonly snapshot: Snapshot; readonly list: Snapshot[] };
}

function probe(context: Context, lanes: Lanes, body: () => void, exits: Snapshot[]): Search {
  const { design, thread, frame } = context;
  const start = thread.snapshot();
  const lists = [exits, frame.returns, ...frame.loops.flatMap(({ exit, next }) => [exit, next])];
  const lengths = lists.map((list) => list.length);
  const [choices, next] = [design.choices, []];
  let risk = FALSE;
  const note = ({ violation }: { violation: Term }): void => void (risk = or(risk, design.statics.simplify(violation)));
  thread.observer = { check: note, guard: note };
  frame.loops.push({ exit: exits, next });
  let left: NonNullable<Search["leaving"]>[];
  try {
    body();
  } finally {
    frame.loops.pop();
    left = lists.flatMap((list, i) => list.splice(lengths[i]).map((snapshot) => ({ snapshot, list })));
  }
  const isChanged = ([cell, value]: [Cell, Value]): boolean => value !== (start.store.get(cell) ?? cell.current);
  if (risk !== FALSE || next.length > 0 || left.length > 1 || [...thread.store].some(isChanged)) throw new NoSummary();
  const [leaving] = left;
  if (!leaving) return { found: FALSE };
  const { store, result, path } = leaving.snapshot;
  const outcome = [...[...store].filter(isChanged).map(([, value]) => value), ...(result ? [result] : [])];
  if (outcome.some((value) => value.kind !== "scalar" && value.kind !== "vector")) throw new NoSummary();
  const varies = outcome.flatMap((value) => toNumbers(design, value)).some((term) => contains(term, lanes.index));
  if (varies || design.choices !== choices) throw new NoSummary();
  return { found: ne(lanes.vectorOf(conditionSince(path, start.path)), ZERO), leaving };
}

/** Returns false, with nothing changed, where the loop is not of that kind. */
export function summariseSearch(context: Context, extent: Extent, body: (index: Term) => void): boolean {
  const { design, thread } = context;
  const exits: Snapshot[] = [];
  return atAnyIndex(context, extent, (lanes) => {
    const { found, leaving } = probe(context, lanes, () => body(lanes.index), exits);
    return () => {
      if (!leaving) return;
      const start = thread.snapshot();
      thread.narrow(found);
      const snapshot = { ...leaving.snapshot, path: thread.path };
      thread.resume(start);
      thread.narrow(not(found));
      if (leaving.list === exits) return void thread.join(design, start.path, [snapshot, thread], true);
      leaving.list.push(snapshot);
      thread.suspended++;
    };
  });
}
