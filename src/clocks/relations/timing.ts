import { int, ZERO } from "../../logic/index.js";
import { familyOf, offsetsExist } from "./offsets.js";
import { constraintOf, Polyhedron, type Constraint, type Range } from "./polyhedron.js";
import { Rational } from "./rational.js";
import type { Family, Gap, RateBound, Schedule } from "./schedule.js";

const MAX_SAMPLES = 24;

/** How far from the ends of its range a ratio is sampled. */
const STRIDES = ["1", "1.0625", "1.5", "2", "3", "5", "12", "40", "300"].map(Rational.parse);

function samplesOf({ low, high }: Range): Rational[] {
  const ends = [...(low.sign > 0 ? [low] : []), ...(high ? [high] : [])];
  const near = (ends.length > 0 ? ends : [Rational.ONE]).flatMap((end) =>
    STRIDES.flatMap((stride) => [end.times(stride), end.over(stride)]),
  );
  const ratios = high ? [...near, low.plus(high).over(new Rational(2n))] : near;
  return [...new Map(ratios.map((ratio) => [String(ratio), ratio])).values()];
}

function thinned<Item>(items: readonly Item[]): Item[] {
  const stride = Math.ceil(items.length / MAX_SAMPLES);
  return items.filter((_, i) => i % stride === 0);
}

/** The frequencies and offsets that relations with constant factors allow. */
export class Timing {
  private readonly clocks: readonly number[];
  /** The variable after those of the clocks stands for 1 Hz. */
  private readonly hertz: number;

  private constructor(
    private readonly rates: Polyhedron,
    private readonly gaps: readonly Gap<Rational>[],
  ) {
    this.hertz = rates.size - 1;
    this.clocks = Array.from({ length: this.hertz }, (_, clock) => clock);
  }

  static of(clocks: number, rates: readonly Constraint[], gaps: readonly Gap<Rational>[]): Timing {
    const size = clocks + 1;
    const positive = Array.from({ length: size }, (_, at) => constraintOf(size, [[at, Rational.ONE]], ">"));
    return new Timing(new Polyhedron(size, [...rates, ...positive]), gaps);
  }

  /** It takes each period at its longest, so where frequencies are open it may miss a contradiction. */
  get isImpossible(): boolean {
    if (this.rates.isEmpty) return true;
    const longest = this.clocks.map((clock) => this.rates.ratio(this.hertz, clock).high);
    return !offsetsExist(this.gaps, longest);
  }

  /** It allows every order of edges that the relations do, and perhaps more. */
  get schedule(): Schedule {
    const bases = this.clocks.map((clock) => this.clocks.findIndex((base) => this.rates.fixedRatio(clock, base)));
    const bounds = this.clocks.flatMap((clock) =>
      this.clocks.filter((other) => bases[other] !== bases[clock]).flatMap((other) => this.bound(clock, other)),
    );
    return { families: [...new Set(bases)].map((base) => this.family(base)), bounds };
  }

  /** Some definite frequencies, each with all the offsets that it allows. Their schedules are exact. */
  get samples(): Timing[] {
    const needsScale = this.gaps.some(({ most }) => most.sign !== 0);
    const open = [...this.clocks.slice(1), ...(needsScale ? [this.hertz] : [])];
    return open
      .reduce<Timing[]>((samples, at) => thinned(samples.flatMap((sample) => sample.fixing(at))), [this])
      .filter((sample) => !sample.isImpossible);
  }

  /** The frequency of one clock divided by that of another. */
  ratio(clock: number, other: number): Range {
    return this.rates.ratio(clock, other);
  }

  /** The family of clocks with these periods. It has only the gaps of 0, which hold in any unit. */
  familyWith(periods: Family["periods"]): Family {
    const gaps = this.gapsAmong(periods).filter(({ most }) => most.sign === 0);
    return { periods, gaps: gaps.map((gap) => ({ ...gap, most: ZERO })) };
  }

  private fixing(at: number): Timing[] {
    return samplesOf(this.rates.ratio(at, 0))
      .map((ratio) => this.rates.withRatio(at, 0, ratio))
      .filter((rates) => !rates.isEmpty)
      .map((rates) => new Timing(rates, this.gaps));
  }

  private bound(clock: number, other: number): RateBound[] {
    const { high } = this.rates.ratio(clock, other);
    return high ? [{ left: int(high.denominator), clock, right: int(high.numerator), other }] : [];
  }

  /** A gap other than 0 says something of the order of edges only where the periods are known in seconds. */
  private family(base: number): Family {
    const isAbsolute = this.rates.fixedRatio(this.hertz, base) !== undefined;
    const periods = new Map<number, Rational>();
    for (const clock of this.clocks) {
      const period = this.rates.fixedRatio(isAbsolute ? this.hertz : base, clock);
      if (period) periods.set(clock, period);
    }
    return familyOf(
      periods,
      this.gapsAmong(periods).filter(({ most }) => isAbsolute || most.sign === 0),
    );
  }

  private gapsAmong(members: ReadonlyMap<number, unknown>): Gap<Rational>[] {
    const isMember = (clock?: number): boolean => clock === undefined || members.has(clock);
    return this.gaps.filter(({ clock, other }) => isMember(clock) && isMember(other));
  }
}
