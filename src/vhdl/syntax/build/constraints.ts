// The grammar reads ranges, constraints and type marks as expressions. These functions give them their true form.
import { InputError } from "../../../diagnostics/diagnostic.js";
import type * as A from "../ast.js";
import { isName } from "../identifier.js";
import { MAX_NESTING } from "../limits.js";
import { spanning } from "./nodes.js";

type CompositeConstraint = A.ArrayConstraint | A.RecordConstraint;

export function asExpression(node: A.Choice | A.Actual): A.Expression {
  if (node.kind === "range" || node.kind === "subtypeIndication" || node.kind === "others" || node.kind === "open") {
    throw new InputError("expected an expression", node.span, "a choice in an aggregate needs '=>' and a value");
  }
  return node;
}

export function asRange(node: A.Actual): A.Range {
  if (node.kind === "range" || isName(node)) return node;
  throw new InputError("expected a range", node.span, "write it as in '7 downto 0', '0 to N - 1' or \"v'range\"");
}

export function asDiscreteRange(node: A.Actual): A.DiscreteRange {
  return node.kind === "subtypeIndication" ? node : asRange(node);
}

export function asTypeMark(node: A.Expression): A.Name {
  if (node.kind === "simple" || node.kind === "selected" || node.kind === "attribute") return node;
  throw new InputError("expected the name of a type", node.span);
}

/** Takes `t(0 to 3)(open)` apart. */
export function splitConstraint(name: A.Name): { typeMark: A.Name; constraint?: CompositeConstraint } {
  let typeMark = name;
  let constraint: CompositeConstraint | undefined;
  for (let levels = 1; typeMark.kind === "call"; levels++) {
    if (levels > MAX_NESTING) throw new InputError(`this has more than ${MAX_NESTING} constraints`, name.span);
    constraint = constraintOf(typeMark, constraint);
    typeMark = typeMark.prefix;
  }
  return { typeMark: asTypeMark(typeMark), constraint };
}

function constraintOf(call: A.CallName, element: CompositeConstraint | undefined): CompositeConstraint {
  const span = spanning({ ...call.span, start: call.prefix.span.end }, (element ?? call).span);
  const named = call.arguments.find(({ formal, inertial }) => formal || inertial);
  if (named) throw new InputError("expected a range", named.span, "the ranges of a constraint are not named");
  const actuals = call.arguments.map(({ actual }) => actual);
  if (actuals.length === 1 && actuals[0].kind === "open")
    return { kind: "arrayConstraint", span, ranges: undefined, element };
  if (element || !actuals.some(isElementConstraint)) {
    return { kind: "arrayConstraint", span, ranges: actuals.map(asDiscreteRange), element };
  }
  return { kind: "recordConstraint", span, elements: actuals.map(elementConstraint) };
}

/** `data(7 downto 0)`, but not `v'range(1)`. */
function isElementConstraint(actual: A.Actual): actual is A.CallName {
  let root = actual;
  while (root.kind === "call") root = root.prefix;
  return root !== actual && root.kind === "simple";
}

function elementConstraint(actual: A.Actual): A.RecordConstraint["elements"][number] {
  const { typeMark, constraint } = isElementConstraint(actual) ? splitConstraint(actual) : {};
  if (typeMark?.kind === "simple" && constraint) return { name: typeMark.identifier, constraint };
  throw new InputError("expected the constraint of a record element", actual.span, "write it as in 'data(7 downto 0)'");
}
