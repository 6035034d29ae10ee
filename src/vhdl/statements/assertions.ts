import { BOOLEAN, literal, SEVERITY_LEVEL } from "../builtin/types.js";
import { literalPosition } from "../expressions/literals.js";
import type { Reader } from "../expressions/operand.js";
import type * as ast from "../syntax/ast.js";
import type { Assertion, Expression } from "../typed/index.js";

function literalText(node: ast.Expression): string {
  if (node.kind === "string" || node.kind === "character") return node.value;
  if (node.kind === "parenthesized" || node.kind === "qualified") return literalText(node.operand);
  return node.kind === "binary" && node.operator === "&" ? literalText(node.left) + literalText(node.right) : "…";
}

/** The literal parts of a report clause, with an ellipsis for the rest. */
export function messageOf(report: ast.Expression | undefined): string | undefined {
  const message = report && literalText(report).replace(/…+/g, "…");
  return message === "…" ? undefined : message;
}

export function severity(name: "note" | "error", at: ast.Statement<string>): Expression {
  return literal(SEVERITY_LEVEL.type, literalPosition(SEVERITY_LEVEL.type, name), at.span);
}

export function assertionOf(reader: Reader, node: ast.Assertion | ast.ReportStatement): Assertion {
  const { span } = node;
  const isReport = node.kind === "report";
  return {
    kind: "assertion",
    condition: isReport ? literal(BOOLEAN.type, 0, span) : reader.condition(node.condition),
    message: messageOf(node.report),
    severity: node.severity
      ? reader.as(node.severity, SEVERITY_LEVEL.type)
      : severity(isReport ? "note" : "error", node),
    label: node.label?.text,
    span,
  };
}
