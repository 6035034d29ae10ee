import { describe, expect, test } from "vitest";
import type { Automaton } from "../../src/automaton/automaton.js";
import { certificateText } from "../../src/engine/certify/index.js";
import type { Certificate } from "../../src/engine/prove/certificate.js";
import { POSITION } from "../../src/engine/prove/system.js";
import {
  and,
  eq,
  FALSE,
  ge,
  gt,
  INDEX,
  int,
  lambda,
  le,
  offset,
  ONE,
  pow2,
  select,
  TRUE,
  variable,
  ZERO,
  type Term,
} from "../../src/logic/index.js";
import { answerOf, lacksSolvers, SOLVERS } from "../support/second-solvers.js";

function answer(parts: Partial<Automaton>, condition: Term, certificate: Certificate, name = "bad"): string {
  const plain = { parameters: [], legal: TRUE, states: [], inputs: [], init: TRUE, guard: TRUE };
  const automaton = { ...plain, ...parts, errors: [{ key: "bad", condition }] };
  const script = certificateText([{ key: "bad", automaton, certificate }], [name], () => name);
  return [...new Set(SOLVERS.map((solver) => answerOf(solver, script)))].join(" but ");
}

const [x, y] = [variable("x", "int"), variable("y", "int")];

describe.skipIf(lacksSolvers)("a certificate", () => {
  const counter = { states: [{ variable: x, initial: ZERO, next: offset(x, 1) }] };
  const negative = le(x, int(-1));

  test.each([
    ["is accepted if right", [ge(x, ZERO)], "unsat"],
    ["fails without initiation", [ge(x, ONE)], "sat"],
    ["fails without consecution", [ge(x, ZERO), le(x, int(9))], "sat"],
    ["fails without exclusion", [ge(x, int(-1))], "sat"],
    ["fails with no state in it", [FALSE], "sat"],
  ])("%s", (_, invariant, expected) => {
    expect(answer(counter, negative, { invariant, depth: 0 })).toBe(expected);
  });

  test("by k-induction needs its depth, and its base case", () => {
    const swapping = (second: number): Partial<Automaton> => ({
      states: [
        { variable: x, initial: ZERO, next: y },
        { variable: y, initial: int(second), next: x },
      ],
    });
    expect(answer(swapping(1), negative, { invariant: [], depth: 2 })).toBe("unsat");
    expect(answer(swapping(1), negative, { invariant: [], depth: 1 })).toBe("sat");
    expect(answer(swapping(-1), negative, { invariant: [], depth: 2 })).toBe("sat");
  });

  test("may speak of every cell of an array", () => {
    const cells = variable("cells", "array");
    const shifting = (by: number): Partial<Automaton> => ({
      states: [{ variable: cells, initial: lambda(ZERO), next: lambda(offset(select(cells, offset(INDEX, -1)), by)) }],
      inputs: [{ variable: x }],
    });
    const certificate = { invariant: [ge(select(cells, POSITION), ZERO)], depth: 0 };
    expect(answer(shifting(1), le(select(cells, x), int(-1)), certificate)).toBe("unsat");
    expect(answer(shifting(-1), le(select(cells, x), int(-1)), certificate)).toBe("sat");
  });

  test("has the exact facts that the validator needed", () => {
    const n = variable("n", "int", { min: 0n });
    const error = and(le(n, int(10)), gt(pow2(n), offset(n, 1024)));
    const corrections = [{ op: "pow2", operands: [10n] }] as const;
    expect(answer({ parameters: [n] }, error, { invariant: [], depth: 0 })).toBe("sat");
    expect(answer({ parameters: [n] }, error, { invariant: [], depth: 0, corrections })).toBe("unsat");
  });

  test.each(["a| (assert false) |\\", "a\n(assert false)\r(exit)", "and", "@é;"])(
    "keeps the name %j as text",
    (name) => {
      const named = variable(name, "int");
      const parts = { states: [{ variable: named, initial: ZERO, next: offset(named, 1) }] };
      const certificate = { invariant: [ge(named, ZERO)], depth: 0 };
      expect(answer(parts, eq(named, int(-1)), certificate, name)).toBe("unsat");
      expect(answer(parts, eq(named, ONE), certificate, name)).toBe("sat");
    },
  );
});
