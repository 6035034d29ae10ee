/** The boolean layer of PSL. */
import { InputError } from "../../diagnostics/diagnostic.js";
import type { Span } from "../../diagnostics/source.js";
import { implicitOperations } from "../builtin/implicit.js";
import { BOOLEAN } from "../builtin/types.js";
import { quote } from "../expressions/operand.js";
import { readerOf } from "../expressions/reader.js";
import { attempt } from "../names/lazy.js";
import type { Expression } from "../typed/index.js";
import { connective, expand, type Closure } from "./expansion.js";

export function logical(operator: "and" | "or" | "not" | "=", actuals: readonly Expression[], span: Span): Expression {
  const [callee] = implicitOperations(BOOLEAN.type, operator);
  return { kind: "call", callee, actuals, type: BOOLEAN.type, span };
}

/** Whether it is made of VHDL expressions and connectives alone. Implications count only if `implications` is set. */
export function isBoolean(closure: Closure, implications: boolean): boolean {
  const { node, scope } = expand(closure);
  if (node.kind === "pslPrefix") return node.operator === "not" && isBoolean({ node: node.operand, scope }, true);
  if (node.kind !== "pslLogical") return node.kind === "pslBoolean";
  if (!implications && node.operator !== "and" && node.operator !== "or") return false;
  return [node.left, node.right].every((operand) => isBoolean({ node: operand, scope }, implications));
}

export function booleanOf(closure: Closure): Expression {
  const { node, scope } = expand(closure);
  const { span } = node;
  if (node.kind === "pslBoolean") {
    const condition = attempt(() => readerOf(scope, "psl").condition(node.expression));
    if (!(condition instanceof InputError)) return condition;
    // PSL's connectives may join a bit and a boolean, which VHDL's may not.
    const operation = connective(node.expression);
    if (!operation) throw condition;
    return booleanOf({ node: operation, scope });
  }
  if (node.kind === "pslPrefix" && node.operator === "not")
    return logical("not", [booleanOf({ node: node.operand, scope })], span);
  if (node.kind !== "pslLogical") throw new InputError(`expected a boolean, but ${quote(span)} is temporal`, span);
  const [left, right] = [node.left, node.right].map((operand) => booleanOf({ node: operand, scope }));
  if (node.operator === "->") return logical("or", [logical("not", [left], left.span), right], span);
  return logical(node.operator === "<->" ? "=" : node.operator, [left, right], span);
}
