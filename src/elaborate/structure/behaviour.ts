/** Runs code as a process, and records what it drives and checks. */
import type { Span } from "../../diagnostics/source.js";
import { FALSE, type Term } from "../../logic/index.js";
import type { Check } from "../../rules/model.js";
import { outermostFrame, type Context } from "../code/context.js";
import { Thread } from "../code/thread.js";
import { PathEnded } from "../interruptions.js";
import { termOf } from "../values/columns.js";
import { differences, extract, numberOf } from "../values/parts.js";
import type { Behaviour, Design, Drive } from "./design.js";
import { nameOfSpan } from "./gates.js";
import { pairsOf, type Pair } from "./leaves.js";

function drivesOf(design: Design, [net, value]: Pair, whole: boolean): Drive[] {
  if ("op" in value) return [{ net, update: value }];
  if (value.kind !== "vector" || whole) return [{ net, update: termOf(design, value) }];
  const { length } = value.extent;
  return differences(design.statics, [{ width: length, bits: net }], value.parts).map((stretch) => {
    if (stretch.width === length) return { net, update: termOf(design, value) };
    return { net, stretch, update: numberOf(design, extract(design, value.parts, stretch.from, stretch.width)) };
  });
}

/** Of the assignments to a record, those to the whole of it and to the field that is this net. */
function assignmentsTo(net: Term, assignments: ReadonlyMap<Span, string> = new Map()): Span[] {
  const path = net.name.split(/[.(]/);
  return [...assignments].flatMap(([span, name]) => (path.includes(name.slice(name.lastIndexOf(".") + 1)) ? span : []));
}

/** Loops repeat their checks. Those that cannot fail are kept once, so that they are reported as proved. */
function distinct(checks: readonly Check[]): Check[] {
  const seen = new Map<string, Set<Term>>();
  return checks.filter(({ key, violation }) => {
    const violations = seen.get(key);
    if (violations?.has(violation) || (violations && violation === FALSE)) return false;
    seen.set(key, (violations ?? new Set()).add(violation));
    return true;
  });
}

export function behave(design: Design, outside: Context, span: Span, run: (context: Context) => void): Behaviour {
  const found: Check[] = [];
  const thread = new Thread({ check: (check) => found.push(check), guard: (guard) => design.guard(guard) }, false);
  const id = design.behaviours.length;
  const buffers = design.gates.within({ id, name: [...outside.scope.path, nameOfSpan(span)].join("."), span }, () => {
    try {
      run(outside.with({ thread, frame: outermostFrame() }));
    } catch (error) {
      // A check has failed for certain, and is on record.
      if (!(error instanceof PathEnded)) throw error;
    }
  });
  const drives = [...thread.store]
    .flatMap(([cell, value]) =>
      pairsOf(design, cell.current, value)
        .flatMap((pair) => drivesOf(design, pair, cell.class !== "signal"))
        .map((drive) => ({ ...drive, assignments: assignmentsTo(drive.net, thread.assignments.get(cell)) })),
    )
    .map((drive) => ({ ...drive, update: design.edges.resolve(drive.update) }));
  const checks = distinct(found).map((check) => ({
    ...check,
    process: id,
    violation: design.edges.resolve(check.violation),
  }));
  const behaviour = { id, span, drives, checks };
  design.behaviours.push(behaviour);
  if (buffers.length > 0) design.behaviours.push({ id: id + 1, span, drives: buffers, checks: [] });
  return behaviour;
}
