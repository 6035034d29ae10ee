import type { Automaton } from "../../automaton/automaton.js";
import { allTerms } from "../../automaton/parts.js";
import { clamped } from "../../automaton/values.js";
import { isFiniteBound, magnitude, subterms, type Interval, type Term, type Valuation } from "../../logic/index.js";
import type { Random } from "../random.js";
import { isLegal, smallestParameters, smallParameters } from "./enumerate.js";

const NEAR_EFFORT = 300;
const POWERS = Array.from({ length: 32 }, (_, exponent) => 1n << BigInt(exponent));

/** The numbers that an automaton mentions, and the ends of its variables' ranges. */
export function constantsOf(automaton: Automaton): bigint[] {
  const numbers = subterms(allTerms(automaton)).flatMap((term) => {
    if (term.op === "var") return [term.min, term.max].filter(isFiniteBound);
    return term.sort === "int" ? [term.value, -term.value, ...term.coefficients.map(magnitude)] : [];
  });
  return [...new Set([0n, ...numbers])];
}

/** Hands out legal values of an automaton's parameters. */
export class Sizes {
  private readonly ascending: Generator<Valuation, boolean>;
  private readonly known: Valuation[];
  private readonly constants: readonly bigint[];

  constructor(
    private readonly automaton: Automaton,
    hints: readonly Valuation[],
    private readonly random: Random,
  ) {
    const { parameters, legal } = automaton;
    this.ascending = smallParameters(parameters, legal);
    this.constants = constantsOf(automaton);
    this.known = hints
      .filter((hint) =>
        parameters.every(
          ({ name, min, max }) => min <= (hint.get(name) as bigint) && (hint.get(name) as bigint) <= max,
        ),
      )
      .map((hint) => new Map(parameters.map(({ name }) => [name, hint.get(name) as bigint])))
      .filter((hint) => isLegal(legal, hint));
  }

  /** The smallest values not yet handed out, or, when no more can be found, earlier ones. */
  next(): Valuation | undefined {
    const result = this.ascending.next();
    if (result.done) return this.random.pick(this.known);
    this.known.push(result.value);
    return result.value;
  }

  /** Values that differ from each other, at most `reach` beyond the smallest or thereabouts. */
  varied(reach: number): Valuation | undefined {
    const [base] = this.known;
    return this.near(0.8, ({ name }) => {
      const distance = BigInt(this.random.below(reach + 1));
      return ((base?.get(name) ?? 0n) as bigint) + (this.random.chance(0.1) ? -distance : distance);
    });
  }

  /** Values of which some lie next to a power of two or a constant of the automaton. */
  boundary(): Valuation | undefined {
    const { random } = this;
    return this.near(1.2 / this.automaton.parameters.length, (parameter) => {
      const inside = (value: bigint): boolean => parameter.min <= value && value <= parameter.max;
      const centres = random.pick([this.constants, this.constants, POWERS, POWERS.slice(0, 8)]).filter(inside);
      return clamped((random.pick(centres) ?? random.pick(POWERS)) + random.pick([-1n, 0n, 0n, 1n, 1n, 2n]), parameter);
    });
  }

  /** The smallest legal values in which a `share` of the parameters are no nearer to zero than their targets. */
  private near(share: number, target: (parameter: Term) => bigint): Valuation | undefined {
    const { parameters, legal } = this.automaton;
    const within = new Map<Term, Interval>();
    for (const parameter of parameters) {
      const value = target(parameter);
      if (!this.random.chance(share) || value < parameter.min || value > parameter.max) continue;
      within.set(parameter, value < 0n ? { min: -Infinity, max: value } : { min: value, max: Infinity });
    }
    return smallestParameters(parameters, legal, { within, effort: NEAR_EFFORT }) ?? this.random.pick(this.known);
  }
}
