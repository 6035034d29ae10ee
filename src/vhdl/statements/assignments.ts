/** Signal and variable assignments. Conditional and selected ones become `if` and `case`. */
import { unsupported } from "../../diagnostics/diagnostic.js";
import { checkTarget } from "../expressions/objects.js";
import type { Reader } from "../expressions/operand.js";
import type * as ast from "../syntax/ast.js";
import type { Expression, Sequential } from "../typed/index.js";
import { selectionOf } from "./choices.js";

type Node = ast.SignalAssignment | ast.VariableAssignment;

/** Absent for `unaffected`. Delays are dropped, as in synthesis. */
function valueOf(node: ast.Waveform | ast.Expression): ast.Expression | undefined {
  if (node.kind !== "waveform") return node;
  if (node.elements.length > 1) throw unsupported("a waveform of several elements", node.span);
  return node.elements[0]?.value;
}

function targetOf(reader: Reader, node: Node, value: ast.Expression): Expression {
  // An aggregate of names takes its type from the value.
  const target =
    node.target.kind === "aggregate" ? reader.as(node.target, reader.alone(value).type) : reader.alone(node.target);
  checkTarget(target, node.kind === "signalAssignment" ? "signal" : "variable");
  return target;
}

export function assignmentOf(reader: Reader, node: Node): Sequential[] {
  if (node.kind === "signalAssignment" && node.guarded) throw unsupported("guarded assignments", node.span);
  const { kind, span } = node;
  const label = node.label?.text;
  const assign = (from: ast.Waveform | ast.Expression): Sequential[] => {
    const value = valueOf(from);
    if (!value) return [];
    const target = targetOf(reader, node, value);
    return [{ kind, target, value: reader.as(value, target.type), label, span }];
  };
  const right: ast.AssignedValue<ast.Waveform | ast.Expression> = node.value;
  if (right.kind === "selection") {
    const { selector, choices } = selectionOf(reader, right);
    const alternatives = right.alternatives.map(({ value }, at) => ({ choices: choices[at], body: assign(value) }));
    return [{ kind: "case", selector, matching: right.matching, alternatives, label, span }];
  }
  const branches = right.branches.flatMap(({ condition, value }) =>
    condition ? [{ body: assign(value), condition: reader.condition(condition) }] : [],
  );
  const otherwise = right.branches.flatMap(({ condition, value }) => (condition ? [] : assign(value)));
  return branches.length === 0 ? otherwise : [{ kind: "if", branches, otherwise, label, span }];
}
