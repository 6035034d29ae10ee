import type { Symptom } from "../../rules/index.js";
import type { Trace } from "../trace.js";
import { literal } from "../values.js";

function differs({ text, format, isCount }: Symptom, value: bigint): string {
  if (format.kind === "boolean") return value === 1n ? `not (${text})` : text;
  if (format.kind !== "vector" || !isCount) return `(${text}) /= ${literal(value, format)}`;
  return `ieee.numeric_std."/="(ieee.numeric_std.${format.signed ? "signed" : "unsigned"}(${text}), ${value})`;
}

/** For a monitor's property, a VHDL condition that shows the failure before the last edge of this very run. */
export function symptomOf(trace: Trace): string | undefined {
  const { model, key } = trace.witness;
  const symptom = model.checks.find((check) => check.key === key)?.symptom;
  if (!symptom) return undefined;
  const [[value]] = trace.reader([{ term: symptom.expected }])(trace.last);
  return differs(symptom, value);
}
