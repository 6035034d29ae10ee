/** Bounds beyond this size are loosened, so that sums of doubles stay exact. */
const LIMIT = 2 ** 48;

/** An upper bound that is no tighter than the given one. */
export const loosened = (bound: number): number => (bound > LIMIT ? Infinity : Math.max(bound, -LIMIT));

/** Upper bounds on the differences of integers, which are numbered. Number 0 is the constant zero. */
export class Zone {
  constructor(
    readonly size: number,
    readonly bounds: readonly number[],
  ) {}

  static of(size: number, bound: (i: number, j: number) => number): Zone {
    const bounds: number[] = [];
    for (let i = 0; i < size; i++) for (let j = 0; j < size; j++) bounds.push(i === j ? 0 : loosened(bound(i, j)));
    return new Zone(size, bounds);
  }

  /** The most that `i - j` can be. */
  bound(i: number, j: number): number {
    return i < this.size && j < this.size ? this.bounds[i * this.size + j] : i === j ? 0 : Infinity;
  }

  /** The part in which `i - j <= limit`, unless that is plainly empty. */
  where(i: number, j: number, limit: number): Zone | undefined {
    if (this.bound(i, j) <= limit) return this;
    if (this.bound(j, i) + limit < 0) return undefined;
    const size = Math.max(this.size, i + 1, j + 1);
    return Zone.of(size, (a, b) => Math.min(this.bound(a, b), this.bound(a, i) + limit + this.bound(j, b)));
  }

  /** Drops `i - j = value` where that is at the border. */
  without(i: number, j: number, value: number): Zone | undefined {
    if (this.bound(i, j) === value) return this.where(i, j, value - 1);
    return this.bound(j, i) === -value ? this.where(j, i, -value - 1) : this;
  }

  hull(other: Zone): Zone {
    return Zone.of(Math.min(this.size, other.size), (i, j) => Math.max(this.bound(i, j), other.bound(i, j)));
  }
}
