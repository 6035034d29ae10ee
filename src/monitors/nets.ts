import { FALSE, ite, variable, ZERO, type Term } from "../logic/index.js";
import type { Net } from "../rules/index.js";

/** A boolean net, or with `high` a number from 0 up to it. Without an update it is a fresh choice at each step. */
export function monitorNet(variable: Term, update?: Term, high?: Term): Net {
  const net = {
    variable,
    role: update ? "signal" : "choice",
    initial: update && restOf(variable),
    update,
    isMonitor: true,
  } as const;
  if (variable.sort === "bool") return { ...net, format: { kind: "boolean" } };
  return { ...net, format: { kind: "integer" }, low: ZERO, high };
}

export const counterVariable = (name: string, high?: Term): Term =>
  variable(name, "int", { min: 0n, max: high?.max ?? Infinity });

/** The value of a monitor's register at power-up, and whenever it has nothing to remember. */
export const restOf = (register: Term): Term => (register.sort === "bool" ? FALSE : ZERO);

export const cleared = (register: Term, condition: Term, otherwise: Term): Term =>
  ite(condition, restOf(register), otherwise);
