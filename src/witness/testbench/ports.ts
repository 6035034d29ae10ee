import { groupBy } from "../../group-by.js";
import type { Signal } from "../../rules/index.js";
import type { ObjectDeclaration, Type } from "../../vhdl/typed/index.js";
import { literal, widthOf } from "../values.js";

const MAX_SPELLED_ZEROS = 16;

/** A port, or a part of one, that a test bench assigns as a whole. */
export interface Target {
  readonly name: string;
  /** Its value in VHDL, given those of all the input signals. */
  text(values: readonly bigint[]): string;
}

export interface InputPort {
  readonly whole: Target;
  readonly parts: readonly Target[];
}

interface Leaf {
  /** Its place among the input signals. */
  readonly position: number;
  readonly signal: Signal;
  /** The fields and indexes that lead from the port to it. */
  readonly path: readonly string[];
  readonly isOfBooleans: boolean;
  /** A row of a multidimensional array has no name in VHDL. */
  readonly isNameable: boolean;
}

const selectors = (name: string): string[] => name.match(/\\(?:[^\\]|\\\\)*\\|'.'|[^.(),\s]+/g) ?? [];

function traitsOf(type: Type, path: readonly string[]): Pick<Leaf, "isOfBooleans" | "isNameable"> {
  const field = type.kind === "record" ? type.fields.find(({ name }) => name === path[0]) : undefined;
  if (field) return traitsOf(field.subtype.type, path.slice(1));
  if (type.kind !== "array") return { isOfBooleans: type.predefined === "boolean", isNameable: true };
  const inner = traitsOf(type.element.type, path.slice(type.indexes.length));
  return { ...inner, isNameable: inner.isNameable && type.indexes.length === 1 };
}

function leafText({ position, signal: { format }, isOfBooleans }: Leaf, values: readonly bigint[]): string {
  const value = values[position];
  if (format.kind !== "vector") return literal(value, format);
  if (!isOfBooleans)
    return value === 0n && widthOf(format) > MAX_SPELLED_ZEROS ? "(others => '0')" : literal(value, format);
  const truths = [...literal(value, format).slice(1, -1)].map((bit) => bit === "1");
  return truths.length > 1 ? `(${truths.join(", ")})` : `(others => ${value === 1n})`;
}

function aggregate(leaves: readonly Leaf[], depth: number, values: readonly bigint[]): string {
  if (leaves[0].path.length === depth) return leafText(leaves[0], values);
  const groups = groupBy(leaves, ({ path }) => path[depth]);
  return `(${[...groups].map(([choice, group]) => `${choice} => ${aggregate(group, depth + 1, values)}`).join(", ")})`;
}

/** Gathers the input signals by the port that they are part of. */
export function inputPorts(ports: readonly ObjectDeclaration[], inputs: readonly Signal[]): InputPort[] {
  const named = inputs.map((signal, position) => ({ signal, position, names: selectors(signal.name) }));
  return ports.flatMap(({ name, subtype }) => {
    const leaves = named
      .filter(({ names }) => names[0] === name)
      .map(({ signal, position, names: [, ...path] }): Leaf => ({
        signal,
        position,
        path,
        ...traitsOf(subtype.type, path),
      }));
    if (leaves.length === 0) return [];
    const whole: Target = { name, text: (values) => aggregate(leaves, 0, values) };
    const parts = leaves.map((leaf): Target => ({ name: leaf.signal.name, text: (values) => leafText(leaf, values) }));
    return { whole, parts: leaves.every(({ isNameable }) => isNameable) ? parts : [whole] };
  });
}
