import { STRICT_OPERATORS, TooLarge, type Operator, type Term } from "../../../logic/index.js";
import { DOUBLES, Inexact, MAX_DOUBLE, type Word } from "../../simulate/dialect.js";
import type { Memory } from "../../simulate/memory.js";
import { countOf, type Bits } from "./bits.js";

/** The values of all variables in one sample. An integer is a bigint only where a double would not be exact. */
export type Row = readonly (Word | Memory)[];

export const toWord = (value: Word): Word => (value > MAX_DOUBLE || value < -MAX_DOUBLE ? value : Number(value));

function operate(op: Operator, operands: Word[]): Word {
  try {
    const quick = DOUBLES.operators[op] as ((...operands: Word[]) => Word) | undefined;
    if (quick && operands.every((operand) => typeof operand === "number")) return quick(...operands);
  } catch (error) {
    if (!(error instanceof Inexact || error instanceof TooLarge)) throw error;
  }
  try {
    const [a, b = 0n, c = 0n] = operands.map(BigInt);
    return toWord(STRICT_OPERATORS[op]?.(a, b, c) ?? 0n);
  } catch (error) {
    // Samples only guide guesses, so a wrong value does no harm.
    if (error instanceof TooLarge) return 0;
    throw error;
  }
}

function addScaled(totals: Word[], values: readonly Word[], factor: bigint): void {
  const quick = Number(factor);
  for (let i = 0; i < totals.length; i++) {
    const [total, value] = [totals[i], values[i]];
    const sum = typeof total === "number" && typeof value === "number" ? total + quick * value : Infinity;
    totals[i] = Math.abs(sum) <= MAX_DOUBLE ? sum : toWord(BigInt(total) + factor * BigInt(value));
  }
}

const CONNECTIVES: Partial<Record<Operator, (a: number, b: number) => number>> = {
  not: (a, b) => a ^ b,
  and: (a, b) => a & b,
  or: (a, b) => a | b,
  xor: (a, b) => a ^ b,
};

/** Cheaper to compute again than to keep. */
const TRANSIENT = new Set<Operator>(["const", "le", "eq", "not", "and", "or", "xor"]);

/** Sample states, on all of which a term is evaluated at once. Rows may be added at any time. */
export class Table {
  readonly rows: Row[] = [];
  private readonly slots: ReadonlyMap<Term, number>;
  private readonly columns = new Map<Term, Word[]>();
  private readonly truths = new Map<Term, { bits: Bits; size: number }>();

  private lastSum: { term: Term; first: number; values: Word[] } | undefined;

  constructor(readonly variables: readonly Term[]) {
    this.slots = new Map(variables.map((variable, slot) => [variable, slot]));
  }

  /** The value of an integer or boolean term in each row from `first` on. */
  column(term: Term, first = 0): readonly Word[] {
    if (term.op === "sum") return this.sum(term, first);
    if (TRANSIENT.has(term.op)) return this.compute(term, first);
    let known = this.columns.get(term);
    if (!known) this.columns.set(term, (known = this.compute(term, 0)));
    else if (known.length < this.rows.length) for (const value of this.compute(term, known.length)) known.push(value);
    return first === 0 ? known : known.slice(first);
  }

  memories(array: Term): Memory[] {
    const slot = this.slotOf(array);
    return this.rows.map((row) => row[slot] as Memory);
  }

  /** The rows in which a condition holds. */
  where(condition: Term): Bits {
    const known = this.truths.get(condition);
    const size = this.rows.length;
    if (known?.size === size) return known.bits;
    const bits = new Int32Array(Math.ceil(size / 32));
    const combine = CONNECTIVES[condition.op];
    if (combine) {
      bits.fill(condition.op === "and" || condition.op === "not" ? -1 : 0);
      for (const arg of condition.args) this.where(arg).forEach((word, i) => (bits[i] = combine(bits[i], word)));
      if (size % 32 !== 0) bits[bits.length - 1] &= (1 << size) - 1;
    } else {
      if (known) bits.set(known.bits);
      const first = known?.size ?? 0;
      const values = this.column(condition, first);
      for (let row = first; row < size; row++) if (values[row - first]) bits[row >> 5] |= 1 << row;
    }
    this.truths.set(condition, { bits, size });
    return bits;
  }

  /** The share of the rows in which a condition holds. */
  share(condition: Term): number {
    return countOf(this.where(condition)) / Math.max(1, this.rows.length);
  }

  /** One sum is usually compared with several constants in a row. */
  private sum(term: Term, first: number): readonly Word[] {
    const { lastSum } = this;
    if (lastSum?.term === term && lastSum.first === first && lastSum.values.length === this.rows.length - first)
      return lastSum.values;
    const values = this.compute(term, first);
    this.lastSum = { term, first, values };
    return values;
  }

  private slotOf(variable: Term): number {
    const slot = this.slots.get(variable);
    if (slot === undefined) throw new Error(`${variable.name} is not sampled`);
    return slot;
  }

  private compute(term: Term, first: number): Word[] {
    const filled = (value: bigint): Word[] => new Array<Word>(this.rows.length - first).fill(toWord(value));
    if (term.op === "const") return filled(term.value);
    if (term.op === "var" || term.op === "select") return this.read(term, first);
    if (term.op === "le" || term.op === "eq") {
      const [values, limit] = [this.column(term.args[0], first), toWord(term.args[1].value)];
      return values.map(term.op === "le" ? (value) => (value <= limit ? 1 : 0) : (value) => (value === limit ? 1 : 0));
    }
    if (CONNECTIVES[term.op]) {
      const bits = this.where(term);
      return filled(0n).map((_, i) => (bits[(first + i) >> 5] >>> (first + i)) & 1);
    }
    const args = term.args.map((arg) => this.column(arg, first));
    const [a, b, c] = args;
    switch (term.op) {
      case "sum": {
        const totals = filled(term.value);
        args.forEach((values, i) => addScaled(totals, values, term.coefficients[i]));
        return totals;
      }
      case "ite":
        return a.map((condition, i) => (condition ? b[i] : c[i]));
      default:
        return a.map((_, i) =>
          operate(
            term.op,
            args.map((values) => values[i]),
          ),
        );
    }
  }

  private read(term: Term, first: number): Word[] {
    const slot = this.slotOf(term.op === "var" ? term : term.args[0]);
    const rows = this.rows.slice(first);
    if (term.op === "var") return rows.map((row) => row[slot] as Word);
    return this.column(term.args[1], first).map((index, i) => (rows[i][slot] as Memory).read(index));
  }
}
