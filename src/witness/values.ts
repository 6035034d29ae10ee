import { evaluator } from "../logic/index.js";
import type { GenericValues } from "../report/report.js";
import type { Format } from "../rules/index.js";

/** A generic with the value that it has in one run. */
export interface Setting {
  readonly name: string;
  readonly value: bigint;
  readonly format: Format;
}

/** Wider vectors are easier to read as numbers. */
const MAX_BINARY_WIDTH = 8;
const MAX_DECIMAL = 1n << 32n;
const MAX_HEX_DIGITS = 16;

/** The number of bits of a vector in a design whose generics are all fixed. */
export const widthOf = (format: Format & { kind: "vector" }): number =>
  Math.max(0, Number(evaluator(new Map())(format.width)));

/** The value as VHDL writes it. */
export function literal(value: bigint, format: Format): string {
  switch (format.kind) {
    case "boolean":
      return String(value === 1n);
    case "bit":
      return `'${value}'`;
    case "integer":
      return String(value);
    case "enumeration":
      return format.literals[Number(value)] ?? String(value);
    case "vector":
      return widthOf(format) === 0 ? '""' : `"${value.toString(2).padStart(widthOf(format), "0")}"`;
  }
}

/** The value as a table shows it. */
export function shortValue(value: bigint, format: Format): string {
  if (format.kind === "bit") return String(value);
  if (format.kind !== "vector") return literal(value, format);
  if (format.signed) return String(BigInt.asIntN(widthOf(format), value));
  if (widthOf(format) <= MAX_BINARY_WIDTH) return literal(value, format);
  if (value < MAX_DECIMAL) return String(value);
  const digits = value.toString(16).toUpperCase();
  return `x"${digits.length > MAX_HEX_DIGITS ? `${digits.slice(0, 6)}...${digits.slice(-6)}` : digits}"`;
}

export const settingsText = (settings: readonly Setting[]): string =>
  settings.map(({ name, value, format }) => `${name} = ${literal(value, format)}`).join(", ");

export function settingsJson(settings: readonly Setting[]): GenericValues {
  const plain = ({ value, format }: Setting): GenericValues[string] => {
    if (format.kind === "boolean") return value === 1n;
    if (format.kind === "vector") return literal(value, format).slice(1, -1);
    return format.kind === "enumeration" ? literal(value, format) : Number(value);
  };
  return Object.fromEntries(settings.map((setting) => [setting.name, plain(setting)]));
}
