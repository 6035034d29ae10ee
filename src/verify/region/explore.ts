/** Chooses the values of the generics that are worth a look. */
import { isNumeric, type Axis, type Point } from "./conditions.js";
import type { Examples } from "./learn.js";
import { SMALL, type Outcome, type Samples } from "./samples.js";

/** The most telling first. */
const SIZES = [2n, 3n, 4n, 1n, 0n, 5n, 6n, 8n, 7n];
const LARGE_SIZES = [16n, 12n, 9n, 64n];
const FAR = 1000n;
/** Far apart, to find any size that works. */
const SCOUTED_SIZES = [4n, 16n, FAR];

const SCATTERED_POINTS = 40;
const MAX_LITERALS = 16;

/** A line with more changes than this between failing and passing shows a pattern, not a bound. */
const MAX_BOUNDARIES = 2;

function literalsOf({ min, max }: Axis): bigint[] {
  return Array.from({ length: Math.min(MAX_LITERALS, Number(max - min) + 1) }, (_, i) => min + BigInt(i));
}

/** The first of each list, then the second of each, and so on. */
function interleaved(lists: readonly Point[][]): Point[] {
  const longest = Math.max(...lists.map(({ length }) => length));
  return Array.from({ length: longest }, (_, rank) => lists.flatMap((list) => list.slice(rank, rank + 1))).flat();
}

export class Explorer {
  private seed = 1;

  constructor(
    private readonly samples: Samples,
    /** A point fails if one of these properties does. */
    private readonly keys: () => readonly string[],
    /** How long it goes on while no point works. */
    private readonly patience: number,
  ) {}

  get examples(): Examples {
    const { samples, keys } = this;
    return { failing: samples.pointsWith("failing", keys()), passing: samples.pointsWith("passing", keys()) };
  }

  /** Looks along each axis through a failing point, and then off the axes. */
  async explore(centre: Point, deadline: number): Promise<void> {
    const hopeless = Math.min(deadline, Date.now() + this.patience);
    const lookAt = async (points: readonly Point[]): Promise<void> => {
      for (const point of points)
        if (Date.now() < hopeless || this.examples.passing.length > 0) await this.look(point, deadline);
    };
    const lines = this.lines(centre, (value) => [value + 1n, value - 1n, ...SIZES]);
    // The nearest neighbours get their look however long one takes.
    for (const point of lines.slice(0, 2 * centre.length + 1)) await this.look(point, deadline);
    if (this.examples.passing.length === 0) await lookAt(this.lines(centre, () => SCOUTED_SIZES, true));
    await lookAt(lines);
    await lookAt(this.lines(centre, (value) => [...LARGE_SIZES, 2n * value, value > SMALL ? FAR * value : FAR], true));
    for (const i of centre.keys()) await this.bisect(centre, i, deadline);
    if (this.examples.passing.length > 0) await lookAt(this.scattered(centre));
  }

  private look(point: Point, deadline: number): Promise<Outcome> {
    return this.samples.look(point, this.keys(), deadline);
  }

  /** The points that differ from the centre in one generic, and those on a diagonal, where all sizes change. */
  private lines(centre: Point, sizesFrom: (value: bigint) => bigint[], isSparse = false): Point[] {
    const { axes } = this.samples;
    const values = axes.map((axis, i) =>
      (isNumeric(axis) ? sizesFrom(centre[i]) : literalsOf(axis)).filter(
        (value) => value !== centre[i] && value >= axis.min && value <= axis.max,
      ),
    );
    const lines = values.map((line, i) => line.map((value) => centre.with(i, value)));
    const diagonal = (rank: number): Point => centre.map((value, i) => values[i].at(rank) ?? value);
    return interleaved([...lines, isSparse ? [] : [0, 2, 3].map(diagonal)]);
  }

  /** Narrows the gaps between failing and passing values of one generic. */
  private async bisect(centre: Point, i: number, deadline: number): Promise<void> {
    const { failing, passing } = this.examples;
    const line = [...failing, ...passing]
      .filter((point) => point.every((value, j) => j === i || value === centre[j]))
      .sort((a, b) => Number(a[i] - b[i]));
    const gaps = line.slice(1).map((next, k) => [line[k], next]);
    const boundaries = gaps.filter(([a, b]) => failing.includes(a) !== failing.includes(b));
    for (const ends of boundaries.length <= MAX_BOUNDARIES ? boundaries : []) {
      let [bad, good] = (failing.includes(ends[0]) ? ends : ends.toReversed()).map((point) => point[i]);
      while (bad - good > 1n || good - bad > 1n) {
        const middle = (bad + good) / 2n;
        const outcome = await this.look(centre.with(i, middle), deadline);
        if (outcome === "passing") good = middle;
        else if (outcome === "failing") bad = middle;
        else break;
      }
    }
  }

  /** Small values of all generics at once, which show how two of them relate. A large one stays as it is. */
  private scattered(centre: Point): Point[] {
    const values = this.samples.axes.map((axis, i) => {
      if (!isNumeric(axis)) return literalsOf(axis);
      return centre[i] > SMALL ? [centre[i] - 1n, centre[i]] : SIZES.filter((size) => size >= axis.min);
    });
    return Array.from({ length: SCATTERED_POINTS }, () => values.map((each, i) => this.pick(each) ?? centre[i]));
  }

  /** The same choices in every run. */
  private pick(values: readonly bigint[]): bigint | undefined {
    this.seed = (this.seed * 48271) % 2147483647;
    return values.at(this.seed % values.length);
  }
}
