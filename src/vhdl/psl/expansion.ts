/** Named sequences and properties, which the parser cannot tell from VHDL names. */
import { InputError, unsupported } from "../../diagnostics/diagnostic.js";
import type { Span } from "../../diagnostics/source.js";
import { plainArguments } from "../expressions/parts.js";
import { denotationsOf, denoted } from "../names/lookup.js";
import type { Scope } from "../names/scope.js";
import type * as ast from "../syntax/ast.js";

/** A piece of PSL, with the scope in which its names are read. */
export interface Closure {
  readonly node: ast.PslExpression;
  readonly scope: Scope;
}

export function booleanNode(expression: ast.Expression): ast.PslBoolean {
  return { kind: "pslBoolean", expression, span: expression.span };
}

/** Declarations that use each other can double the size of a directive at each level. */
const MAX_EXPANSIONS = 20_000;

/** The count for a directive, shared by its own scope and those of all that it instantiates. */
const expansions = new WeakMap<Scope, { count: number }>();

function countExpansion(outer: Scope, inner: Scope, span: Span): void {
  const tally = expansions.get(outer) ?? { count: 0 };
  expansions.set(outer, tally).set(inner, tally);
  if (++tally.count > MAX_EXPANSIONS) throw new InputError("this expands to too large a property", span, "split it up");
}

function instantiate(scope: Scope, name: ast.Name, actuals: readonly ast.PslExpression[]): Closure {
  const { declaration, scope: home } = denoted(scope, name, "pslDeclaration", "a sequence or a property");
  const { parameters, body } = declaration;
  if (declaration.class === "endpoint") throw unsupported("PSL endpoints", name.span);
  if (actuals.length !== parameters.length) {
    throw new InputError(`${declaration.name.text} takes ${parameters.length} argument(s)`, name.span);
  }
  const inner = home.nested();
  countExpansion(scope, inner, name.span);
  parameters.forEach(({ name }, at) =>
    inner.declare(name, () => ({ kind: "pslArgument", actual: actuals[at], scope })),
  );
  return { node: body, scope: inner };
}

/** What a name or call stands for, if it is that of a sequence, a property or a parameter of one. */
function substitute(scope: Scope, expression: ast.Expression): Closure | undefined {
  const name = expression.kind === "call" ? expression.prefix : expression;
  if (name.kind !== "simple" && name.kind !== "selected") return undefined;
  const [found] = denotationsOf(scope, name) ?? [];
  if (found?.kind === "pslArgument" && name === expression) return { node: found.actual, scope: found.scope };
  if (found?.kind !== "pslDeclaration") return undefined;
  return instantiate(scope, name, expression.kind === "call" ? plainArguments(expression).map(booleanNode) : []);
}

/** `and`, `or` and `not`, read as operators of PSL. */
export function connective(expression: ast.Expression): ast.PslLogical | ast.PslPrefix | undefined {
  const { span } = expression;
  if (expression.kind === "parenthesized") return connective(expression.operand);
  if (expression.kind === "unary" && expression.operator === "not") {
    return { kind: "pslPrefix", operator: "not", operand: booleanNode(expression.operand), span };
  }
  if (expression.kind !== "binary" || (expression.operator !== "and" && expression.operator !== "or")) return undefined;
  const { operator, left, right } = expression;
  return { kind: "pslLogical", operator, left: booleanNode(left), right: booleanNode(right), span };
}

/** Whether a VHDL expression turns out to name a sequence or a property. */
export function namesPsl(scope: Scope, expression: ast.Expression): boolean {
  if (expression.kind === "parenthesized") return namesPsl(scope, expression.operand);
  const operation = connective(expression);
  if (!operation) return substitute(scope, expression) !== undefined;
  const operands = operation.kind === "pslPrefix" ? [operation.operand] : [operation.left, operation.right];
  return operands.some((operand) => operand.kind === "pslBoolean" && namesPsl(scope, operand.expression));
}

/** Replaces names at the top of a closure, so that a `pslBoolean` which remains is plain VHDL. */
export function expand(closure: Closure): Closure {
  const { node, scope } = closure;
  if (node.kind === "pslInstance") return expand(instantiate(scope, node.name, node.arguments));
  if (node.kind !== "pslBoolean" || !namesPsl(scope, node.expression)) return closure;
  const { expression } = node;
  if (expression.kind === "parenthesized") return expand({ node: booleanNode(expression.operand), scope });
  return expand(substitute(scope, expression) ?? { node: connective(expression) ?? node, scope });
}
