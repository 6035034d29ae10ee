import type { Span } from "../../diagnostics/source.js";
import { all, and, conjuncts, estimator, FALSE, some, TRUE, type Interval, type Term } from "../../logic/index.js";
import type { Check } from "../../rules/model.js";
import { narrowed } from "../generics/knowledge.js";
import type { Statics } from "../generics/statics.js";
import type { Value } from "../values/value.js";
import type { Cell } from "./scope.js";
import { Store } from "./store.js";

/** The conditions under which execution has come this far, the latest first. */
export interface Path {
  readonly condition: Term;
  readonly parent?: Path;
  readonly depth: number;
  /** All of the conditions. */
  readonly term: Term;
}

/** Something about the generics that the design takes for granted. It has no span where it is the range of `integer`. */
export interface Guard {
  readonly violation: Term;
  readonly span?: Span;
  readonly instance?: string;
}

export interface Observer {
  check(check: Check): void;
  guard(guard: Guard): void;
}

/** Builds gates, and can keep one from being simplified away. */
export interface GateKeeper {
  /** The result of the operator at `span`, which `compute` gives for these operands or for buffers of them. */
  operate(span: Span, operands: readonly Value[], compute: (operands: readonly Value[]) => Value): Value;
  /** `a` where the condition holds, else `b`: the value of the cell, or else the result of a function. */
  select(condition: Term, a: Value, b: Value, cell?: Cell): Value;
}

/** An execution that was set aside, to be joined with others later. */
export interface Snapshot {
  readonly path: Path;
  readonly store: Store;
  readonly result?: Value;
}

const START: Path = { condition: TRUE, depth: 0, term: TRUE };

function commonAncestor(a: Path, b: Path): Path {
  while (a !== b) [a, b] = a.depth > b.depth ? [a.parent ?? START, b] : [a, b.parent ?? START];
  return a;
}

export function conditionSince(path: Path, ancestor: Path): Term {
  const conditions: Term[] = [];
  for (let at = path; at.depth > ancestor.depth; at = at.parent ?? START) conditions.push(at.condition);
  return all(conditions);
}

/** One symbolic execution: of a process, or of an expression during elaboration. */
export class Thread {
  path = START;
  /** The variables that were assigned, and the values that signals will take. */
  store = new Store();
  /** Counts the executions that left by `exit`, `next` or `return` and are not joined again yet. */
  suspended = 0;
  /** Every cell that was assigned. */
  readonly written = new Set<Cell>();
  /** The statements that assigned each cell, with the name of the part. */
  readonly assignments = new Map<Cell, Map<Span, string>>();
  private estimates?: { path: Path; bounds: unknown; estimate: (term: Term) => Interval };

  constructor(
    public observer: Observer,
    readonly atElaboration: boolean,
  ) {}

  get alive(): boolean {
    return this.path.term !== FALSE;
  }

  narrow(condition: Term): void {
    const { path } = this;
    if (condition !== TRUE)
      this.path = { condition, parent: path, depth: path.depth + 1, term: and(path.term, condition) };
  }

  end(): void {
    this.narrow(FALSE);
  }

  valueOf(cell: Cell): Value {
    return this.store.get(cell) ?? cell.current;
  }

  assign(cell: Cell, value: Value): void {
    this.store.set(cell, value);
    this.written.add(cell);
  }

  snapshot(result?: Value): Snapshot {
    return { path: this.path, store: this.store.copy(), result };
  }

  resume({ path, store }: Snapshot): void {
    this.path = path;
    this.store = store.copy();
  }

  /** The conditions on the path in which no signal has a say. */
  staticConditions(statics: Statics): Term[] {
    return conjuncts(this.path.term).filter((condition) => statics.isStatic(condition));
  }

  /** Bounds on a static term, given the path. */
  estimate(statics: Statics, term: Term): Interval {
    if (this.estimates?.path !== this.path || this.estimates.bounds !== statics.bounds) {
      const estimate = estimator(narrowed(statics.bounds, this.staticConditions(statics)));
      this.estimates = { path: this.path, bounds: statics.bounds, estimate };
    }
    return this.estimates.estimate(term);
  }

  /**
   * Goes on from executions that parted at `base` and exclude each other. They are `complete` if every execution from
   * there is among them or has failed. Returns their joint result.
   */
  join(
    { gates }: { readonly gates: GateKeeper },
    base: Path,
    snapshots: readonly Snapshot[],
    complete: boolean,
  ): Value | undefined {
    // Copied, since the thread itself may be among them.
    const live = snapshots
      .filter(({ path }) => path.term !== FALSE)
      .map(({ path, store, result }): Snapshot => ({ path, store, result }));
    this.path = base;
    if (live.length === 0) return void this.end();
    const joint = live.reduceRight((rest, snapshot) => {
      const path = commonAncestor(snapshot.path, rest.path);
      const condition = conditionSince(snapshot.path, path);
      const store = snapshot.store.joined(rest.store, (cell) =>
        gates.select(condition, snapshot.store.get(cell) ?? cell.current, rest.store.get(cell) ?? cell.current, cell),
      );
      return {
        path,
        store,
        result: snapshot.result && rest.result && gates.select(condition, snapshot.result, rest.result),
      };
    });
    this.store = joint.store.copy();
    if (!complete) this.narrow(some(live.map(({ path }) => conditionSince(path, base))));
    return joint.result;
  }
}
