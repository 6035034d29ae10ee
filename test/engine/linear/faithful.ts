import { expect } from "vitest";
import { factsFor } from "../../../src/engine/linear/facts.js";
import { withChoicesLifted } from "../../../src/engine/linear/lift.js";
import { lower, opaqueBehind } from "../../../src/engine/linear/lower.js";
import { refinement, trueValue } from "../../../src/engine/linear/refine.js";
import * as t from "../../../src/logic/index.js";

export type Point = Record<string, number>;

/** Evaluates with each opaque variable at its true value. */
function truly(point: Point): (term: t.Term) => bigint {
  const evaluate: (term: t.Term) => bigint = t.evaluator((variable) => {
    const opaque = opaqueBehind(variable);
    return opaque ? trueValue(opaque.application, evaluate) : BigInt(point[variable.name]);
  });
  return evaluate;
}

/** At each point the lowered term has the value of the term, and every fact about it is true. */
export function expectFaithful(term: t.Term, points: Point[], message?: string): void {
  const facts = factsFor([lower(term)]);
  const opaques = t.variablesOf(lower(term), ...facts).flatMap((variable) => opaqueBehind(variable) ?? []);
  const wrong = points.filter((point, k) => {
    const value = truly(point);
    const refinements = k % 7 === 0 ? opaques.map((opaque) => lower(refinement(opaque, value))) : [];
    return (
      value(withChoicesLifted(lower(term))) !== value(term) ||
      [...facts, ...refinements].some((fact) => value(fact) !== 1n)
    );
  });
  expect(wrong.slice(0, 1), message).toEqual([]);
}
