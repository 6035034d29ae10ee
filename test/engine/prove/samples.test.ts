import { describe, expect, it } from "vitest";
import { equationsWhere } from "../../../src/engine/prove/guess/elimination.js";
import { separate } from "../../../src/engine/prove/guess/separate.js";
import { membersOf } from "../../../src/engine/prove/samples/bits.js";
import { Novelty } from "../../../src/engine/prove/samples/novelty.js";
import { Table, toWord } from "../../../src/engine/prove/samples/table.js";
import { Random } from "../../../src/engine/random.js";
import * as t from "../../../src/logic/index.js";
import { flag, natural } from "./queues.js";

const [x, y, z] = ["x", "y", "z"].map(natural);
const [p, q] = ["p", "q"].map(flag);
const VARIABLES = [x, y, z, p, q];

/** Where `p` holds, `z = 2 * x + y`. */
function fill(table: Table, count: number, largest: bigint): Table {
  const random = new Random(count);
  for (let i = 0; i < count; i++) {
    const [a, b, c] = [0, 1, 2].map(() => random.between(0n, largest));
    const holds = random.below(2);
    table.rows.push([toWord(a), toWord(b), toWord(holds ? 2n * a + b : c), holds, random.below(2)]);
  }
  return table;
}

describe("a table of samples", () => {
  it("evaluates as the evaluator does, also for wide values and rows that come later", () => {
    const number = t.ite(t.xor(p, t.lt(x, y)), t.mod(t.mul(x, z), t.offset(y, 1)), t.sub(t.scale(3n, x), z));
    const condition = t.or(t.and(t.not(q), t.le(number, x)), t.eq(z, t.add(x, x, y)));
    const table = new Table(VARIABLES);
    for (const [count, largest] of [
      [31, 9n],
      [1, 9n],
      [40, 1n << 70n],
    ] as const) {
      const values = fill(table, count, largest).rows.map((row) =>
        t.evaluator((read) => BigInt(row[VARIABLES.indexOf(read)] as number)),
      );
      expect(table.column(number).map(BigInt)).toEqual(values.map((value) => value(number)));
      expect(membersOf(table.where(condition))).toEqual([...values.keys()].filter((i) => values[i](condition) === 1n));
    }
  });
});

describe("guessing", () => {
  const table = fill(new Table(VARIABLES), 300, 50n);
  const equation = t.eq(z, t.add(x, x, y));

  it("finds an equation under its premise alone", () => {
    expect(equationsWhere(p, [x, y, z], table)).toEqual([equation]);
    expect(equationsWhere(q, [x, y, z], table)).toEqual([]);
  });

  it("keeps just the literals that no sample satisfies together", () => {
    const literalsOf = (conditions: t.Term[]) =>
      conditions.map((condition) => ({ condition, cost: 1, isPremise: true, isAboutState: true }));
    const cubeOf = (...conditions: t.Term[]): t.Term | undefined => {
      const cube = separate(
        literalsOf(conditions),
        { focus: table, noise: table },
        { most: 4, limit: Infinity },
        () => false,
      );
      return cube && t.all(cube.literals.map(({ condition }) => condition));
    };
    expect(cubeOf(q, t.lt(x, y), p, t.not(equation))).toBe(t.and(p, t.not(equation)));
    expect(cubeOf(q, t.lt(x, y), t.not(equation))).toBeUndefined();
  });
});

it("a state is novel when three of its traits meet for the first time", () => {
  const novelty = new Novelty(["a", "b", "c", "d"].map(flag).map((variable) => ({ variable, next: variable })));
  const shown = ["0000", "0000", "0111", "1011", "1101", "1110", "1111"].map((bits) =>
    novelty.show([...bits].map(Number)),
  );
  expect(shown).toEqual([true, false, true, true, true, true, false]);
});
