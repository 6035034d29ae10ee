import { InputError } from "../../../diagnostics/diagnostic.js";
import type * as A from "../ast.js";
import { spanning } from "./nodes.js";

interface Operator extends A.Node<"operator"> {
  /** In lower case, with its `!` and `_`. */
  readonly text: string;
}

/** An operator where an operand is due is a prefix. */
export type PslItem = Operator | A.PslExpression;

/** From the loosest to the tightest, as in IEEE 1850. */
const LEVELS: readonly { readonly operators: readonly string[]; readonly groups?: "right" }[] = [
  { operators: ["always", "never"] },
  { operators: ["->", "<->"], groups: "right" },
  { operators: ["|->", "|=>"], groups: "right" },
  { operators: ["until", "before"], groups: "right" },
  { operators: ["next", "eventually"] },
  { operators: ["abort", "async_abort", "sync_abort"] },
  { operators: [";"] },
  { operators: [":"] },
  { operators: ["|", "or"] },
  { operators: ["&", "&&", "and"] },
  { operators: ["within"] },
  { operators: ["not"] },
];

/** Makes a tree of operands and operators, which the grammar has put in a valid order. */
export function applyPrecedence(items: readonly PslItem[]): A.PslExpression {
  let next = 0;
  function climb(loosest: number): A.PslExpression {
    const first = items[next++];
    let left = first.kind === "operator" ? prefix(first, climb(levelOf(first))) : first;
    for (let item = items[next]; item?.kind === "operator" && levelOf(item) >= loosest; item = items[next]) {
      const level = levelOf(item);
      next++;
      left = infix(left, item, climb(LEVELS[level].groups === "right" ? level : level + 1));
    }
    return left;
  }
  return climb(0);
}

function stemOf({ text }: Operator): string {
  return text.replace(/!?_?$/, "");
}

function levelOf(operator: Operator): number {
  const stem = stemOf(operator);
  return LEVELS.findIndex(({ operators }) => operators.includes(stem));
}

function prefix(operator: Operator, operand: A.PslExpression): A.PslExpression {
  const span = spanning(operator.span, operand.span);
  if (stemOf(operator) === "next") {
    return { kind: "pslNext", span, operator: "next", strong: operator.text.includes("!"), operand };
  }
  return { kind: "pslPrefix", span, operator: operator.text as A.PslPrefix["operator"], operand };
}

function infix(left: A.PslExpression, written: Operator, right: A.PslExpression): A.PslExpression {
  const span = spanning(left.span, right.span);
  const operator = stemOf(written);
  switch (operator) {
    case "and":
      [left, right].forEach(refuseBareDisjunction);
      return { kind: "pslLogical", span, operator, left, right };
    case "or":
    case "->":
    case "<->":
      return { kind: "pslLogical", span, operator, left, right };
    case "|->":
    case "|=>":
      return { kind: "pslSuffixImplication", span, operator, left, right };
    case "until":
    case "before": {
      const [strong, inclusive] = [written.text.includes("!"), written.text.endsWith("_")];
      return { kind: "pslBounding", span, operator, strong, inclusive, left, right };
    }
    case "abort":
    case "async_abort":
    case "sync_abort":
      return abort({ kind: "pslAbort", span, operator, operand: left, condition: right });
    default:
      return {
        kind: "pslSequenceOperation",
        span,
        operator: operator as A.PslSequenceOperation["operator"],
        left,
        right,
      };
  }
}

/** The condition is a boolean, so in `p abort reset @ clock` the clock is that of the whole. */
function abort(written: A.PslAbort): A.PslExpression {
  const { condition, operand, span } = written;
  if (condition.kind !== "pslClocked") return written;
  const inner = { ...written, span: spanning(operand.span, condition.operand.span), condition: condition.operand };
  return { ...condition, span, operand: inner };
}

/** Tools differ on whether `a or b and next c` groups `a or b` first. */
function refuseBareDisjunction(operand: A.PslExpression): void {
  if (operand.kind !== "pslBoolean" || operand.expression.kind !== "binary") return;
  const { operator, operatorSpan } = operand.expression;
  if (operator !== "or") return;
  const hint = "add parentheses to show which applies first";
  throw new InputError("'or' is mixed with an 'and' of properties", operatorSpan, hint);
}
