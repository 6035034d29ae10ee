/** Operations on reals, and `math_real`. */
import { isConstant, ONE, type Term } from "../../logic/index.js";
import { demand } from "../code/checks.js";
import type { Statics } from "../generics/statics.js";
import {
  compareReals,
  constantReal,
  isConstantReal,
  mapReal,
  real,
  realOfInteger,
  rounded,
  ROUNDINGS,
} from "../values/reals.js";
import { expect, scalar, type Real } from "../values/value.js";
import type { Family, Operation } from "./operation.js";

type Unary = (x: number) => number;
type Binary = (x: number, y: number) => number;

const MONOTONE: Readonly<Record<string, Unary>> = {
  "+": (x) => x,
  "-": (x) => -x,
  sign: Math.sign,
  sqrt: Math.sqrt,
  cbrt: Math.cbrt,
  exp: Math.exp,
  log: Math.log,
  log2: Math.log2,
  log10: Math.log10,
};

const OTHER_UNARY: Readonly<Record<string, Unary>> = {
  abs: Math.abs,
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
  arcsin: Math.asin,
  arccos: Math.acos,
  arctan: Math.atan,
  sinh: Math.sinh,
  cosh: Math.cosh,
  tanh: Math.tanh,
  arcsinh: Math.asinh,
  arccosh: Math.acosh,
  arctanh: Math.atanh,
};

/** `monotone` lists the operands in which it is so, when the other is a constant. */
const BINARY: Readonly<Record<string, { readonly apply: Binary; readonly monotone: readonly number[] }>> = {
  "+": { apply: (x, y) => x + y, monotone: [0, 1] },
  "-": { apply: (x, y) => x - y, monotone: [0, 1] },
  "*": { apply: (x, y) => x * y, monotone: [0, 1] },
  "/": { apply: (x, y) => x / y, monotone: [0] },
  "**": { apply: (x, y) => x ** y, monotone: [] },
  log: { apply: (x, base) => Math.log(x) / Math.log(base), monotone: [0] },
  mod: { apply: (x, y) => x - y * Math.floor(x / y), monotone: [] },
  arctan: { apply: Math.atan2, monotone: [] },
  realmax: { apply: Math.max, monotone: [0, 1] },
  realmin: { apply: Math.min, monotone: [0, 1] },
  maximum: { apply: Math.max, monotone: [0, 1] },
  minimum: { apply: Math.min, monotone: [0, 1] },
};

function checkDomain({ context, call, name }: Operation, [x, y]: readonly Real[]): void {
  const sign = (value: Real, holds: (a: number, b: number) => boolean): Term =>
    compareReals(context.design.statics, value, real(0), holds);
  if (name === "/")
    demand(
      context,
      "division",
      "division by zero",
      call.span,
      sign(y, (a, b) => a !== b),
    );
  if (name.startsWith("log"))
    demand(
      context,
      "range",
      `operand of ${name}`,
      call.span,
      sign(x, (a, b) => a > b),
    );
  if (name === "sqrt")
    demand(
      context,
      "range",
      "operand of sqrt",
      call.span,
      sign(x, (a, b) => a >= b),
    );
}

function binary(statics: Statics, name: string, x: Real, y: Real): Real {
  const { apply, monotone } = BINARY[name];
  const ratio =
    name === "/" && x.ratio?.[1] === ONE && y.ratio?.[1] === ONE ? ([x.ratio[0], y.ratio[0]] as const) : undefined;
  if (ratio && !isConstantReal(y)) return { kind: "real", at: () => NaN, ratio };
  const varying = isConstantReal(x) && monotone.includes(1) ? 1 : 0;
  const other = constantReal(statics, varying === 0 ? y : x);
  const subject = varying === 0 ? x : y;
  const operand = monotone.includes(varying) ? subject : real(constantReal(statics, subject));
  const result = mapReal(statics, operand, (value) => (varying === 0 ? apply(value, other) : apply(other, value)));
  return ratio && !ratio.every(isConstant) ? { ...result, ratio } : result;
}

function unary(statics: Statics, name: string, x: Real): Real | undefined {
  if (name in ROUNDINGS) {
    const how = name as keyof typeof ROUNDINGS;
    return x.ratio ? realOfInteger(rounded(statics, x, how)) : mapReal(statics, x, ROUNDINGS[how].real);
  }
  if (name in MONOTONE) return mapReal(statics, x, MONOTONE[name]);
  return name in OTHER_UNARY ? real(OTHER_UNARY[name](constantReal(statics, x))) : undefined;
}

export const realOperation: Family = (operation) => {
  const { context, call, name, operands } = operation;
  const { statics } = context.design;
  if (!operands.some(({ kind }) => kind === "real") || (operands.length === 2 && !(name in BINARY))) return undefined;
  if (operands.some((operand) => operand.kind === "scalar" && !statics.isStatic(operand.term))) return undefined;
  const reals = operands.map((operand) =>
    operand.kind === "real" ? operand : realOfInteger(expect(operand, "scalar").term),
  );
  checkDomain(operation, reals);
  const result = reals.length === 2 ? binary(statics, name, reals[0], reals[1]) : unary(statics, name, reals[0]);
  return result && call.type.kind === "physical" ? scalar(rounded(statics, result, "round")) : result;
};
