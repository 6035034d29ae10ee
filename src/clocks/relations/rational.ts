import { gcd } from "../../logic/index.js";

/** An exact fraction in lowest terms, with a denominator above 0. */
export class Rational {
  static readonly ZERO = new Rational(0n);
  static readonly ONE = new Rational(1n);
  readonly numerator: bigint;
  readonly denominator: bigint;

  constructor(numerator: bigint, denominator = 1n) {
    const divisor = gcd(numerator, denominator) * (denominator < 0n ? -1n : 1n);
    this.numerator = numerator / divisor;
    this.denominator = denominator / divisor;
  }

  /** From digits with an optional decimal point. */
  static parse(text: string): Rational {
    const [whole, decimals = ""] = text.split(".");
    return new Rational(BigInt(whole + decimals), 10n ** BigInt(decimals.length));
  }

  get sign(): number {
    return Math.sign(Number(this.numerator));
  }

  get negated(): Rational {
    return new Rational(-this.numerator, this.denominator);
  }

  get inverse(): Rational {
    return new Rational(this.denominator, this.numerator);
  }

  plus({ numerator, denominator }: Rational): Rational {
    return new Rational(this.numerator * denominator + numerator * this.denominator, this.denominator * denominator);
  }

  times({ numerator, denominator }: Rational): Rational {
    return new Rational(this.numerator * numerator, this.denominator * denominator);
  }

  over(other: Rational): Rational {
    return this.times(other.inverse);
  }

  compare(other: Rational): number {
    return this.plus(other.negated).sign;
  }

  toString(): string {
    return `${this.numerator}/${this.denominator}`;
  }
}

/** The smallest whole numbers in the same proportions. Not all the values may be 0. */
export function inProportion(values: readonly Rational[]): bigint[] {
  const common = values.reduce(
    (multiple, { denominator }) => (multiple * denominator) / gcd(multiple, denominator),
    1n,
  );
  const whole = values.map(({ numerator, denominator }) => (numerator * common) / denominator);
  const divisor = whole.reduce(gcd, 0n);
  return whole.map((value) => value / divisor);
}
