import { InputError } from "../../diagnostics/diagnostic.js";
import type { Directive, Property } from "../../logic/psl.js";
import type { Scope } from "../names/scope.js";
import { messageOf, severity } from "../statements/assertions.js";
import { labelled } from "../statements/sequential.js";
import type * as ast from "../syntax/ast.js";
import type { Assertion, Concurrent, Expression } from "../typed/index.js";
import { booleanOf, isBoolean, logical } from "./booleans.js";
import { booleanNode, expand, namesPsl, type Closure } from "./expansion.js";
import { TemporalReader } from "./temporal.js";

const VERBS = { assume_guarantee: "assume", restrict_guarantee: "restrict" } as const;

function verbOf({ directive }: ast.PslDirective): Directive<Expression>["verb"] {
  return directive === "assume_guarantee" || directive === "restrict_guarantee" ? VERBS[directive] : directive;
}

function looksBack(expression: Expression | undefined): boolean {
  switch (expression?.kind) {
    case "pslFunction":
      return ["prev", "stable", "rose", "fell"].includes(expression.name) || looksBack(expression.operand);
    case "call":
      return expression.actuals.some(looksBack);
    case "conversion":
    case "qualified":
      return looksBack(expression.operand);
    case "index":
      return [expression.prefix, ...expression.indexes].some(looksBack);
    case "field":
    case "slice":
      return looksBack(expression.prefix);
    case "recordAggregate":
      return expression.fields.some(looksBack);
    case "arrayAggregate":
      return expression.elements.some(({ value }) => looksBack(value));
    default:
      return false;
  }
}

/** The condition of `b`, `always b` or `never b`. */
function invariantOf(closure: Closure): Expression | undefined {
  const { node, scope } = expand(closure);
  const operator =
    node.kind === "pslPrefix" && (node.operator === "always" || node.operator === "never") ? node.operator : undefined;
  const operand = { node: operator && node.kind === "pslPrefix" ? node.operand : node, scope };
  if (!isBoolean(operand, true)) return undefined;
  const condition = booleanOf(operand);
  return operator === "never" ? logical("not", [condition], node.span) : condition;
}

/** Without a clock, a plain invariant is an ordinary assertion. */
function unclocked(scope: Scope, node: ast.PslDirective): Concurrent {
  const condition = node.directive === "assert" ? invariantOf({ node: node.property, scope }) : undefined;
  if (!condition || looksBack(condition)) {
    throw new InputError("this PSL directive has no clock", node.span, 'add "default clock is rising_edge(clk);"');
  }
  const message = messageOf(node.report);
  const assertion: Assertion = {
    kind: "assertion",
    condition,
    message,
    severity: severity("error", node),
    ...labelled(node),
  };
  return { kind: "process", sensitivity: "all", declarations: [], body: [assertion], span: node.span };
}

export function directiveOf(scope: Scope, node: ast.PslDirective): Concurrent {
  const verb = verbOf(node);
  const reader = new TemporalReader(scope.defaultClock());
  const closure = { node: node.property, scope };
  const property: Property<Expression> =
    verb === "restrict" || verb === "cover"
      ? { kind: "sequence", sequence: reader.sequence(closure), strong: false }
      : reader.property(closure);
  const { clock } = reader;
  if (!clock) return unclocked(scope, node);
  return { kind: "psl", directive: { verb, property, clock }, message: messageOf(node.report), ...labelled(node) };
}

/** A concurrent assertion is a PSL directive if its condition names a property or a sequence. */
export function temporalAssertion(scope: Scope, node: ast.Assertion): Concurrent | undefined {
  if (!namesPsl(scope, node.condition)) return undefined;
  return directiveOf(scope, {
    ...node,
    kind: "pslDirective",
    directive: "assert",
    property: booleanNode(node.condition),
  });
}
