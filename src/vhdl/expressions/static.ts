/** The values that can be told without knowing any generic. */
import type { Expression, Range, Subtype } from "../typed/index.js";

export type Interval = readonly [low: bigint, high: bigint];

/** Deferred constants can be defined by each other. */
const MAX_DEPTH = 32;

/** An integer or the position of a literal. Absent where it takes more than literals, constants and signs to tell. */
export function staticValue(expression: Expression, depth = 0): bigint | undefined {
  if (depth > MAX_DEPTH) return undefined;
  switch (expression.kind) {
    case "literal":
      return expression.value;
    case "qualified":
      return staticValue(expression.operand, depth + 1);
    case "reference": {
      const { object } = expression;
      return object.class === "constant" && !object.mode && object.value
        ? staticValue(object.value, depth + 1)
        : undefined;
    }
    case "call": {
      const { callee, actuals } = expression;
      const negated = callee.kind === "builtin" && callee.name === "-" && actuals.length === 1 ? actuals[0] : undefined;
      const value = negated && staticValue(negated, depth + 1);
      return value === undefined ? undefined : -value;
    }
    default:
      return undefined;
  }
}

export function staticRange(range: Range): Interval | undefined {
  if (range.kind === "rangeOf") return range.prefix.kind === "subtype" ? staticBounds(range.prefix) : undefined;
  const [left, right] = [staticValue(range.left), staticValue(range.right)];
  if (left === undefined || right === undefined) return undefined;
  return range.descending ? [right, left] : [left, right];
}

export function staticBounds({ type, constraint, parent }: Subtype): Interval | undefined {
  if (constraint) return constraint.kind === "range" ? staticRange(constraint.range) : undefined;
  if (parent) return staticBounds(parent);
  return type.kind === "enumeration" ? [0n, BigInt(type.literals.length - 1)] : undefined;
}
