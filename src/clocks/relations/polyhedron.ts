import { InputError } from "../../diagnostics/diagnostic.js";
import { inProportion, Rational } from "./rational.js";

/** The sum of each variable times its coefficient, compared with 0. */
export interface Constraint {
  readonly coefficients: readonly Rational[];
  readonly is: "=" | ">=" | ">";
}

/** The values of one variable divided by another. With no `high` they have no end. */
export interface Range {
  readonly low: Rational;
  readonly high?: Rational;
}

const MAX_CONSTRAINTS = 5000;

/** A constraint from the coefficients that are not 0. A variable may be listed more than once. */
export function constraintOf(
  size: number,
  entries: readonly (readonly [number, Rational])[],
  is: Constraint["is"],
): Constraint {
  const coefficients = Array.from({ length: size }, () => Rational.ZERO);
  for (const [at, value] of entries) coefficients[at] = coefficients[at].plus(value);
  return { coefficients, is };
}

/** `target` plus the multiple of `pivot` that cancels the variable. */
function cancelled(target: Constraint, pivot: Constraint, at: number): Constraint {
  const factor = target.coefficients[at].over(pivot.coefficients[at]).negated;
  const coefficients = target.coefficients.map((own, i) => own.plus(factor.times(pivot.coefficients[i])));
  return { coefficients, is: pivot.is === ">" ? ">" : target.is };
}

function distinct(constraints: readonly Constraint[]): Constraint[] {
  const keyOf = ({ coefficients, is }: Constraint): string =>
    coefficients.some(({ sign }) => sign !== 0) ? `${inProportion(coefficients)}${is}` : is;
  return [...new Map(constraints.map((constraint) => [keyOf(constraint), constraint])).values()];
}

/** One step of Fourier and Motzkin's elimination. */
function eliminated(constraints: readonly Constraint[], at: number): Constraint[] {
  const pivot = constraints.find(({ is, coefficients }) => is === "=" && coefficients[at].sign !== 0);
  if (pivot) return distinct(constraints.map((constraint) => cancelled(constraint, pivot, at)));
  const [below, free, above] = [1, 0, -1].map((sign) => constraints.filter((c) => c.coefficients[at].sign === sign));
  if (below.length * above.length > MAX_CONSTRAINTS)
    throw new InputError("--clocks has too many inequalities to solve");
  return distinct([...free, ...below.flatMap((lower) => above.map((upper) => cancelled(lower, upper, at)))]);
}

/** The solutions of linear constraints with no constant term. A variable that stands for the unit supplies constants. */
export class Polyhedron {
  constructor(
    readonly size: number,
    private readonly constraints: readonly Constraint[],
  ) {}

  get isEmpty(): boolean {
    return this.projected([]).some(({ is }) => is === ">");
  }

  /** The part in which variable `at` is `ratio` times variable `base`. */
  withRatio(at: number, base: number, ratio: Rational): Polyhedron {
    const entries = [[at, Rational.ONE] as const, [base, ratio.negated] as const];
    return new Polyhedron(this.size, [...this.constraints, constraintOf(this.size, entries, "=")]);
  }

  /** Both variables must be above 0. An end of the range may itself be out of reach. */
  ratio(at: number, base: number): Range {
    if (at === base) return { low: Rational.ONE, high: Rational.ONE };
    const bounding = this.projected([at, base]).filter(({ coefficients }) => coefficients[at].sign !== 0);
    const ends = (sign: number): Rational[] =>
      bounding
        .filter(({ coefficients, is }) => is === "=" || coefficients[at].sign === sign)
        .map(({ coefficients }) => coefficients[base].over(coefficients[at]).negated)
        .sort((a, b) => sign * b.compare(a));
    return { low: ends(1)[0], high: ends(-1).at(0) };
  }

  /** The ratio, if it has just one value. */
  fixedRatio(at: number, base: number): Rational | undefined {
    const { low, high } = this.ratio(at, base);
    return high?.compare(low) === 0 ? low : undefined;
  }

  private projected(kept: readonly number[]): readonly Constraint[] {
    const dropped = Array.from({ length: this.size }, (_, at) => at).filter((at) => !kept.includes(at));
    return dropped.reduce<readonly Constraint[]>(eliminated, this.constraints);
  }
}
