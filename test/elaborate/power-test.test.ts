import { expect, test } from "vitest";
import { asPowerTest } from "../../src/elaborate/generics/closed-form.js";
import { eq, evaluator, int, mod, variable, ZERO } from "../../src/logic/index.js";

const N = variable("N", "int", { min: -100n, max: 100n });

test.each([1n, 16n, 24n, 1n << 30n])("%s mod N = 0 keeps its meaning as a test for a power of two", (dividend) => {
  const equation = eq(mod(int(dividend), N), ZERO);
  const rewritten = asPowerTest(equation);
  expect(rewritten === equation).toBe(dividend === 24n);
  for (let n = -100n; n <= 100n; n++) {
    const evaluate = evaluator(new Map([["N", n]]));
    expect(evaluate(rewritten), `N = ${n}`).toBe(evaluate(equation));
  }
});
