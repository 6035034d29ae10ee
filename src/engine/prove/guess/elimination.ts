/** Linear equations that hold on samples, by elimination modulo a prime. */
import { eq, linear, ZERO, type Term } from "../../../logic/index.js";
import type { Word } from "../../simulate/dialect.js";
import { membersOf } from "../samples/bits.js";
import type { Table } from "../samples/table.js";

/** Products of two residues are exact in a double. */
const PRIME = 67108859;

const MAX_DENOMINATOR = 16;
const MAX_COEFFICIENT = 4096;

const residue = (value: Word): number =>
  value === 0 || value === 1
    ? value
    : ((typeof value === "number" ? value % PRIME : Number(value % BigInt(PRIME))) + PRIME) % PRIME;

function inverse(value: number): number {
  let result = 1;
  for (let exponent = PRIME - 2; exponent > 0; exponent >>= 1, value = (value * value) % PRIME) {
    if (exponent & 1) result = (result * value) % PRIME;
  }
  return result;
}

function dot(a: readonly number[], b: readonly number[]): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) if (a[i] !== 0 && b[i] !== 0) sum = (sum + a[i] * b[i]) % PRIME;
  return sum;
}

/** Narrows a basis of equations to those that a further row satisfies. Early columns are kept in preference. */
function narrow(basis: number[][], row: readonly number[]): void {
  const errors = basis.map((equation) => dot(equation, row));
  const pivot = errors.findIndex((error) => error !== 0);
  if (pivot < 0) return;
  const scale = PRIME - inverse(errors[pivot]);
  for (let k = pivot + 1; k < basis.length; k++) {
    const factor = (errors[k] * scale) % PRIME;
    if (factor !== 0) basis[k] = basis[k].map((value, i) => (value + factor * basis[pivot][i]) % PRIME);
  }
  basis.splice(pivot, 1);
}

function smallMultiple(equation: readonly number[]): bigint[] | undefined {
  for (let multiple = 1; multiple <= MAX_DENOMINATOR; multiple++) {
    const factors = equation
      .map((value) => (value * multiple) % PRIME)
      .map((value) => (2 * value > PRIME ? value - PRIME : value));
    if (factors.every((factor) => Math.abs(factor) <= MAX_COEFFICIENT)) return factors.map(BigInt);
  }
  return undefined;
}

/** A basis of the equations between integer terms that hold in the samples that satisfy `premise`. */
export function equationsWhere(premise: Term, terms: readonly Term[], table: Table): Term[] {
  const rows = membersOf(table.where(premise));
  if (rows.length < 2 * terms.length) return [];
  const columns = terms.map((term) => table.column(term));
  const basis = Array.from({ length: terms.length + 1 }, (_, k) =>
    [1, ...terms].map((_, i): number => (i === k ? 1 : 0)),
  );
  for (const row of rows) if (basis.length > 0) narrow(basis, [1, ...columns.map((column) => residue(column[row]))]);
  return basis.flatMap((equation) => {
    const factors = smallMultiple(equation);
    return factors ? [eq(linear(factors[0], terms, factors.slice(1)), ZERO)] : [];
  });
}
