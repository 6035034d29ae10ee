/** The syntax of `--clocks`. docs/clock-relations.md has the grammar. */
import { InputError } from "../../diagnostics/diagnostic.js";
import type { Source, Span } from "../../diagnostics/source.js";
import { Rational } from "./rational.js";

export type Dimension = "rate" | "time";

/** `scale * generic * quantity`, where the quantity is that of the clock, or else 1 Hz or 1 s. */
export interface Summand {
  readonly scale: Rational;
  readonly generic?: Span;
  readonly clock?: Span;
}

/** The sum is 0, or at least 0. */
export interface Relation {
  readonly dimension: Dimension;
  readonly summands: readonly Summand[];
  readonly is: "=" | ">=";
  readonly span: Span;
}

export interface ClockSpec {
  /** All the relations of one alternative hold together. */
  readonly alternatives: readonly (readonly Relation[])[];
  /** The arguments of each `sync`. */
  readonly synced: readonly (readonly Span[])[];
  /** Each mention of a clock, and each factor over generics. Both are VHDL. */
  readonly clocks: readonly Span[];
  readonly factors: readonly Span[];
  readonly span: Span;
}

type Alternatives = Relation[][];
type Measured = Summand & { readonly dimension: Dimension; readonly span: Span };

const MAX_ALTERNATIVES = 64;
const NUMBER = /\d+(\.\d+)?/y;
const WORD = /[a-z]\w*/iy;

const UNITS = new Map<string, readonly [Dimension, Rational]>([
  ...["hz", "khz", "mhz", "ghz"].map((name, i) => [name, ["rate", new Rational(1000n ** BigInt(i))]] as const),
  ...["ms", "us", "ns", "ps"].map((name, i) => [name, ["time", new Rational(1n, 1000n ** BigInt(i + 1))]] as const),
]);

const negated = (summand: Measured): Measured => ({ ...summand, scale: summand.scale.negated });

class Parser {
  private at = 0;
  private readonly synced: Span[][] = [];
  private readonly clocks: Span[] = [];
  private readonly factors: Span[] = [];

  constructor(private readonly source: Source) {}

  parse(): ClockSpec {
    const alternatives = this.disjunction();
    if (this.skipSpace() < this.source.text.length) throw this.expected("&& or ||");
    const { synced, clocks, factors } = this;
    return { alternatives, synced, clocks, factors, span: this.spanFrom(0) };
  }

  private disjunction(): Alternatives {
    const earlier = this.synced.length;
    let alternatives = this.conjunction();
    while (this.take(/\|\|/y)) {
      alternatives = this.limited([...alternatives, ...this.conjunction()]);
      if (this.synced.length > earlier) throw new InputError("sync may not stand under ||", this.synced[earlier][0]);
    }
    return alternatives;
  }

  private conjunction(): Alternatives {
    let alternatives = this.atom();
    while (this.take(/&&/y)) {
      const more = this.atom();
      alternatives = this.limited(alternatives.flatMap((left) => more.map((right) => [...left, ...right])));
    }
    return alternatives;
  }

  private limited(alternatives: Alternatives): Alternatives {
    if (alternatives.length <= MAX_ALTERNATIVES) return alternatives;
    throw new InputError(`--clocks has more than ${MAX_ALTERNATIVES} alternatives`, this.spanFrom(0));
  }

  private atom(): Alternatives {
    if (this.take(/sync\s*\(/iy)) return this.sync();
    if (this.opensFactor() || !this.take(/\(/y)) return [[this.relation()]];
    const alternatives = this.disjunction();
    this.demand(/\)/y, "&&, || or )");
    return alternatives;
  }

  private sync(): Alternatives {
    const group = [this.clock()];
    this.demand(/,/y, "a comma and a second clock");
    do group.push(this.clock());
    while (this.take(/,/y));
    this.demand(/\)/y, ")");
    this.synced.push(group);
    return [[]];
  }

  private relation(): Relation {
    const start = this.skipSpace();
    const left = this.sum();
    const operator = this.demand(/=|<=|>=/y, "=, <= or >=");
    const right = this.sum();
    const summands = operator === "<=" ? [...left.map(negated), ...right] : [...left, ...right.map(negated)];
    const [{ dimension }] = summands;
    const odd = summands.find((summand) => summand.dimension !== dimension);
    if (odd) throw new InputError("one relation cannot mix rates and times", odd.span);
    return { dimension, summands, is: operator === "=" ? "=" : ">=", span: this.spanFrom(start) };
  }

  private sum(): Measured[] {
    const summands = [this.term()];
    for (let sign = this.take(/[+-]/y); sign; sign = this.take(/[+-]/y)) {
      summands.push(sign === "-" ? negated(this.term()) : this.term());
    }
    return summands;
  }

  private term(): Measured {
    const start = this.skipSpace();
    const { scale, generic } = this.factor();
    const quantity = this.quantity();
    return { ...quantity, scale: scale.times(quantity.scale), generic, span: this.spanFrom(start) };
  }

  /** With its `*`, if there is one. */
  private factor(): Summand {
    const start = this.skipSpace();
    if (this.sees(/[\d.]+\s*[*/]/y)) {
      const dividend = this.number();
      const divisor = this.take(/\//y) ? this.number() : Rational.ONE;
      if (divisor.sign === 0) throw new InputError("division by zero", this.spanFrom(start));
      this.demand(/\*/y, "*");
      return { scale: dividend.over(divisor) };
    }
    if (this.opensFactor()) this.at = this.endOfArgument(start + 1) + 1;
    else if (!this.take(/[a-z]\w*(?=\s*\*)/iy)) return { scale: Rational.ONE };
    const generic = this.spanFrom(start);
    this.factors.push(generic);
    this.demand(/\*/y, "*");
    return { scale: Rational.ONE, generic };
  }

  private quantity(): Omit<Measured, "span"> {
    const measure = this.take(/(freq|offset)\s*\(/iy);
    if (measure) {
      const clock = this.clock();
      this.demand(/\)/y, ")");
      return { dimension: /^f/i.test(measure) ? "rate" : "time", scale: Rational.ONE, clock };
    }
    if (!this.sees(NUMBER)) throw this.expected("freq(CLOCK), offset(CLOCK), or a number with a unit");
    const value = this.number();
    const unit = UNITS.get(this.sees(WORD)?.toLowerCase() ?? "");
    if (!unit) throw this.expected("a unit: Hz, kHz, MHz, GHz, ps, ns, us or ms");
    this.take(WORD);
    return { dimension: unit[0], scale: value.times(unit[1]) };
  }

  private number(): Rational {
    return Rational.parse(this.demand(NUMBER, "a number"));
  }

  private clock(): Span {
    if (!this.sees(/[a-z\\]/iy)) throw this.expected("the name of a clock");
    const start = this.at;
    this.at = this.endOfArgument(start);
    const clock = this.spanFrom(start);
    this.clocks.push(clock);
    return clock;
  }

  /** A parenthesis holds a factor, and not relations, if `*` follows it. */
  private opensFactor(): boolean {
    return !!this.sees(/\(/y) && /^\)\s*\*/.test(this.source.text.slice(this.endOfArgument(this.at + 1)));
  }

  /** The first comma or closing parenthesis that no later parenthesis encloses. */
  private endOfArgument(start: number): number {
    const { text } = this.source;
    for (let at = start, depth = 0; at < text.length; at++) {
      if (depth === 0 && ",)".includes(text[at])) return at;
      depth += text[at] === "(" ? 1 : text[at] === ")" ? -1 : 0;
    }
    return text.length;
  }

  private skipSpace(): number {
    while (/\s/.test(this.source.text.charAt(this.at))) this.at++;
    return this.at;
  }

  private sees(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.skipSpace();
    return pattern.exec(this.source.text)?.[0];
  }

  private take(pattern: RegExp): string | undefined {
    const found = this.sees(pattern);
    this.at += found?.length ?? 0;
    return found;
  }

  private demand(pattern: RegExp, what: string): string {
    const found = this.take(pattern);
    if (found === undefined) throw this.expected(what);
    return found;
  }

  private expected(what: string): InputError {
    const length = this.sees(WORD)?.length ?? 1;
    const span = { source: this.source, start: this.at, end: this.at + length };
    return new InputError(`expected ${what}`, span, "write it as in freq(fast) = 8 * freq(slow) && sync(fast, slow)");
  }

  private spanFrom(start: number): Span {
    return { source: this.source, start, end: this.at };
  }
}

export const parseClockSpec = (text: string): ClockSpec => new Parser({ path: "--clocks", text }).parse();
