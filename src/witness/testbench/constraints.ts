import type { Subtype, Type } from "../../vhdl/typed/index.js";

/** The first value of an index subtype, where it is a plain number. */
function firstOf({ constraint, parent }: Subtype): bigint {
  if (constraint?.kind !== "range") return parent ? firstOf(parent) : 0n;
  const { range } = constraint;
  return range.kind === "bounds" && range.left.kind === "literal" ? range.left.value : 0n;
}

function rangeText(index: Subtype, length: bigint): string {
  const first = firstOf(index);
  return first > 0n ? `${first} to ${first + length - 1n}` : `${length - 1n} downto 0`;
}

/**
 * The constraint that gives an unconstrained port the index ranges that the elaboration gave it. `lengths` has the
 * generics that stand for them: `p'length`, `p'element'length`, `p.field'length`.
 */
export function constraintOf(name: string, type: Type, lengths: ReadonlyMap<string, bigint>): string {
  if (type.kind === "record") {
    const fields = type.fields.flatMap((field) => {
      const constraint = constraintOf(`${name}.${field.name}`, field.subtype.type, lengths);
      return constraint ? field.name + constraint : [];
    });
    return fields.length > 0 ? `(${fields.join(", ")})` : "";
  }
  if (type.kind !== "array") return "";
  const names = type.indexes.map((_, dimension) => name + "'element".repeat(dimension));
  const ranges = type.indexes.flatMap((index, dimension) => {
    const length = lengths.get(`${names[dimension]}'length`);
    return length === undefined ? [] : rangeText(index, length);
  });
  const element = constraintOf(`${names.at(-1)}'element`, type.element.type, lengths);
  return ranges.length > 0 ? `(${ranges.join(", ")})${element}` : element && `(open)${element}`;
}
