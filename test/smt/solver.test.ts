import { afterEach, beforeAll, beforeEach, expect, it } from "vitest";
import * as t from "../../src/logic/index.js";
import { loadZ3, Solver } from "../../src/smt/index.js";

const x = t.variable('x) (assert false) "', "int", { min: -3n, max: 9n });
const y = t.variable("y", "int", { min: 0n });
let solver: Solver;

beforeAll(loadZ3);
beforeEach(() => void (solver = new Solver()));
afterEach(() => solver.close());

it("keeps variables within their bounds, whatever their names", () => {
  solver.assert(t.lt(t.add(x, y), t.int(-2)));
  expect(solver.check()).toBe("sat");
  expect(solver.model()).toEqual(
    new Map([
      [x, -3n],
      [y, 0n],
    ]),
  );
});

it("names the assumptions that conflict", () => {
  const [less, more, other] = [t.lt(x, y), t.lt(y, x), t.eq(t.variable("z", "int"), t.ONE)];
  expect(solver.check([less, other, more])).toBe("unsat");
  expect(solver.core()).toEqual([less, more]);
});

it("declares again what a scope took with it", () => {
  solver.push();
  solver.assert(t.lt(x, y));
  expect(solver.check([t.lt(y, x)])).toBe("unsat");
  solver.pop();
  expect(solver.check([t.lt(y, x)])).toBe("sat");
});

it("gives the cells of an array that were read", () => {
  const memory = t.variable("memory", "array");
  solver.assert(t.and(t.eq(t.select(memory, y), t.int(7)), t.eq(y, t.int(4))));
  expect(solver.check()).toBe("sat");
  expect(solver.model()?.get(memory)).toMatchObject({ cells: new Map([[4n, 7n]]) });
});

it("answers unknown when the effort is spent, and goes on afterwards", () => {
  const pigeons = Array.from({ length: 10 }, (_, i) => t.variable(`p${i}`, "int", { min: 0n, max: 8n }));
  const apart = t.all(pigeons.flatMap((p, i) => pigeons.slice(0, i).map((q) => t.ne(p, q))));
  expect(solver.check([apart], 20_000)).toBe("unknown");
  expect(solver.check([t.lt(x, y)])).toBe("sat");
});
