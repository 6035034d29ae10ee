/** The meaning of the predefined operations, and of the functions of the built-in packages. */
import { unsupported } from "../../diagnostics/diagnostic.js";
import { all, not, some } from "../../logic/index.js";
import type { BuiltinSubprogram, Call } from "../../vhdl/typed/index.js";
import { conditionOf, evaluatedWhere } from "../code/branches.js";
import { conform } from "../code/checks.js";
import type { Context } from "../code/context.js";
import { shapeOf } from "../code/subtypes.js";
import { termOf } from "../values/columns.js";
import { limitedValue } from "../values/size.js";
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
  { actuals: [left, right], type, span }: Call,
  { name }: BuiltinSubprogram,
): Value | undefined {
  if ((type.predefined !== "boolean" && type.predefined !== "bit") || !left || !right || !/^n?(and|or)$/.test(name))
    return undefined;
  const first = conditionOf(context, left);
  const isAnd = name.endsWith("and");
  const second = evaluatedWhere(context, isAnd ? first : not(first), right);
  return context.design.gates.operate(span, [scalar(first), scalar(second)], (inputs) => {
    const result = (isAnd ? all : some)(inputs.map((input) => termOf(context.design, input)));
    return scalar(name.startsWith("n") ? not(result) : result);
  });
}

function applied(context: Context, call: Call, callee: BuiltinSubprogram, operands: readonly Value[]): Value {
  const types = callee.parameters.map(({ subtype }) => subtype.type);
  const operation: Operation = { context, call, name: callee.name, package: callee.package, operands, types };
  for (const family of FAMILIES) {
    const value = family(operation);
    if (value) return limitedValue(value, call.span);
  }
  throw unsupported(`the function ${callee.name} of ${types.map(({ name }) => name).join(" and ")}`, call.span);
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
  const compute = (inputs: readonly Value[]): Value => applied(context, call, callee, inputs);
  // Joining wires takes no gate.
  return callee.name === "&" ? compute(operands) : context.design.gates.operate(call.span, operands, compute);
}
