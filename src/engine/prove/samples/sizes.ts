import type { Automaton } from "../../../automaton/automaton.js";
import { greatest, subterms, variablesOf, type Interval, type Term, type Valuation } from "../../../logic/index.js";
import { smallestParameters } from "../../parameters/enumerate.js";
import { Sizes } from "../../parameters/sizes.js";
import type { Random } from "../../random.js";

const EFFORT = 300;
const EXPONENTS = [0, 1, 1, 2, 2, 2, 3, 3];
const COUNTS = [0, 1, 2, 3, 3, 4, 4, 5, 6, 7, 8];
const WIDTHS = [0, 3, 6, 8, 10, 12, 16];

/** Values of the parameters at which short runs show the most: counters that soon wrap, and words that seldom repeat. */
export class SampleSizes {
  private readonly sizes: Sizes;
  private readonly targets: ReadonlyMap<Term, readonly number[]>;
  private turn = 0;

  /** `landmarks` are the terms over the parameters that counters run up to. */
  constructor(
    private readonly automaton: Automaton,
    landmarks: readonly Term[],
    hints: readonly Valuation[],
    private readonly random: Random,
  ) {
    this.sizes = new Sizes(automaton, hints, random);
    const powers = subterms(landmarks).filter(({ op }) => op === "pow2");
    const exponents = subterms(powers, ({ op }) => op === "bitlen");
    const counts = variablesOf(...landmarks);
    const targetsOf = (parameter: Term): number[] =>
      exponents.includes(parameter) ? EXPONENTS : counts.includes(parameter) ? COUNTS : WIDTHS;
    this.targets = new Map(automaton.parameters.map((parameter) => [parameter, targetsOf(parameter)]));
  }

  next(): Valuation | undefined {
    const { sizes } = this;
    const turn = this.turn++ % 10;
    if (turn === 0) return sizes.next();
    if (turn === 4) return sizes.varied(12);
    return turn === 8 ? sizes.boundary() : (this.telling() ?? sizes.varied(4));
  }

  private telling(): Valuation | undefined {
    const within = new Map<Term, Interval>();
    for (const [parameter, targets] of this.targets) {
      const { min, max } = parameter;
      const target =
        max <= 8 && min >= 0 ? this.random.between(BigInt(min), BigInt(max)) : BigInt(this.random.pick(targets));
      if (target > 0n && target <= max) within.set(parameter, { min: greatest(min, target), max });
    }
    return smallestParameters(this.automaton.parameters, this.automaton.legal, { within, effort: EFFORT });
  }
}
