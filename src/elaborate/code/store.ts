import type { Value } from "../values/value.js";
import type { Cell } from "./scope.js";

const NOTHING: ReadonlyMap<Cell, Value> = new Map();
const MAX_RECENT = 48;

/**
 * The values that cells were given. Each branch copies a store and joins two, so in a long process the older values
 * are shared between the copies, and only the recent ones cost time.
 */
export class Store {
  private shared = NOTHING;
  /** `undefined` hides a shared value. */
  private recent = new Map<Cell, Value | undefined>();

  get(cell: Cell): Value | undefined {
    return this.recent.has(cell) ? this.recent.get(cell) : this.shared.get(cell);
  }

  has(cell: Cell): boolean {
    return this.get(cell) !== undefined;
  }

  set(cell: Cell, value: Value): void {
    this.recent.set(cell, value);
  }

  delete(cell: Cell): void {
    if (this.shared.has(cell)) this.recent.set(cell, undefined);
    else this.recent.delete(cell);
  }

  *[Symbol.iterator](): Generator<[Cell, Value]> {
    for (const [cell, value] of new Map([...this.shared, ...this.recent])) if (value) yield [cell, value];
  }

  copy(): Store {
    if (this.recent.size > MAX_RECENT) [this.shared, this.recent] = [new Map(this), new Map()];
    const copy = new Store();
    [copy.shared, copy.recent] = [this.shared, new Map(this.recent)];
    return copy;
  }

  without(cells: readonly Cell[]): Store {
    const rest = this.copy();
    for (const cell of cells) rest.delete(cell);
    return rest;
  }

  /** The cells of both stores. `choose` gives the value of each in which they may differ. */
  joined(other: Store, choose: (cell: Cell) => Value): Store {
    const joint = new Store();
    if (this.shared === other.shared) joint.shared = this.shared;
    const own = ({ shared, recent }: Store): Cell[] => [
      ...(shared === joint.shared ? [] : shared.keys()),
      ...recent.keys(),
    ];
    for (const cell of new Set([...own(this), ...own(other)])) {
      if (this.has(cell) || other.has(cell)) joint.set(cell, choose(cell));
      else joint.delete(cell);
    }
    return joint;
  }
}
