/**
 * Whether an expression is over generics alone. This goes by what it names and never by its value: `s = s` must not pass
 * for a statement about the generics just because it simplifies.
 */
import type { Choice, Expression } from "../../vhdl/typed/index.js";
import type { Context } from "./context.js";

/** The attributes that depend on the subtype of their prefix, and not on its value. */
export const BOUND_ATTRIBUTES: ReadonlySet<string> = new Set(["left", "right", "low", "high", "length", "ascending"]);

export function isStatic(context: Context, node: Choice | undefined): boolean {
  if (!node || context.thread.atElaboration) return true;
  return namesNoSignal(context, node);
}

export function namesNoSignal(context: Context, node: Choice): boolean {
  const every = (...nodes: readonly (Choice | undefined)[]): boolean =>
    nodes.every((part) => !part || namesNoSignal(context, part));
  switch (node.kind) {
    case "literal":
    case "real":
    case "string":
    case "others":
    case "rangeOf":
      return true;
    case "reference":
      return !node.through && context.bindingOf(node.object).isStatic;
    case "field":
      return every(node.prefix);
    case "index":
      return every(node.prefix, ...node.indexes);
    case "slice":
      return every(node.prefix, node.range);
    case "bounds":
      return every(node.left, node.right);
    case "call":
      return !(node.callee.kind === "user" && node.callee.impure) && every(...node.actuals);
    case "conversion":
    case "qualified":
      return every(node.operand);
    case "recordAggregate":
      return every(...node.fields);
    case "arrayAggregate":
      return node.elements.every(({ choices, value }) => every(value, ...choices));
    case "attribute":
      return BOUND_ATTRIBUTES.has(node.name) || (node.prefix.kind === "subtype" && every(node.argument));
    case "pslFunction":
      return false;
  }
}

/** Whether an expression is made of literals alone, which a compiler works out with more than 32 bits. */
export function isLiteral(expression: Expression | undefined): boolean {
  if (expression?.kind === "call") return expression.callee.kind === "builtin" && expression.actuals.every(isLiteral);
  return expression?.kind === "literal";
}
