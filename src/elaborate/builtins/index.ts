/** The meaning of the predefined operations, and of the functions of the built-in packages. */
import { unsupported } from "../../diagnostics/diagnostic.js";
import { and, not, or } from "../../logic/index.js";
import type { BuiltinSubprogram, Call } from "../../vhdl/typed/index.js";
import { conditionOf, evaluatedWhere } from "../code/branches.js";
import { conform } from "../code/checks.js";
import type { Context } from "../code/context.js";
import { shapeOf } from "../code/subtypes.js";
import { scalar, type Value } from "../values/value.js";
import { integerOperation } from "./integers.js";
import { logicOperation } from "./logic.js";
import { numericOperation } from "./numeric.js";
import type { Family, Operation } from "./operation.js";
import { predefinedOperation } from "./predefined.js";
import { realOperation } from "./reals.js";
import { shiftOperation } from "./shifts.js";
import { sizingOperation } from "./sizing.js";

const FAMILIES: readonly Family[] = [
  integerOperation,
  realOperation,
  logicOperation,
  shiftOperation,
  sizingOperation,
  numericOperation,
  predefinedOperation,
];

function shortCircuit(
  context: Context,
  { actuals: [left, right], type }: Call,
  { name }: BuiltinSubprogram,
): Value | undefined {
  if ((type.predefined !== "boolean" && type.predefined !== "bit") || !left || !right || !/^n?(and|or)$/.test(name))
    return undefined;
  const first = conditionOf(context, left);
  const result = name.endsWith("and")
    ? and(first, evaluatedWhere(context, first, right))
    : or(first, evaluatedWhere(context, not(first), right));
  return scalar(name.startsWith("n") ? not(result) : result);
}

export function callBuiltin(context: Context, call: Call, callee: BuiltinSubprogram): Value {
  const decided = shortCircuit(context, call, callee);
  if (decided) return decided;
  const operands = callee.parameters.flatMap(({ subtype }, i) => {
    const actual = call.actuals[i];
    if (!actual) return [];
    const value = context.evaluate(actual);
    const narrow = callee.package !== "implicit" && subtype.type.kind === "integer";
    return [
      narrow ? conform(context, value, shapeOf(context, subtype), `an operand of ${callee.name}`, actual.span) : value,
    ];
  });
  const types = callee.parameters.map(({ subtype }) => subtype.type);
  const operation: Operation = { context, call, name: callee.name, package: callee.package, operands, types };
  for (const family of FAMILIES) {
    const value = family(operation);
    if (value) return value;
  }
  throw unsupported(`the function ${callee.name} of ${types.map(({ name }) => name).join(" and ")}`, call.span);
}
