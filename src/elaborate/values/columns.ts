/** Values as plain numbers, one for each scalar or vector in them, and the two forms of an array. */
import { eq, INDEX, indicator, lambda, ONE, select, store, ZERO, type Term } from "../../logic/index.js";
import { distanceFromLeft, indexFromLeft, sameBounds } from "./extent.js";
import { bitsOfPart, numberOf } from "./parts.js";
import { constrained, indexesOf, leavesOfShape } from "./shape.js";
import {
  isBitType,
  scalar,
  type Extent,
  type Host,
  type List,
  type Memory,
  type Shape,
  type Value,
  type Vector,
} from "./value.js";

export const vectorOf = (extent: Extent, bits: Term | string): Vector => ({
  kind: "vector",
  extent,
  parts: extent.length === ZERO ? [] : [{ width: extent.length, bits }],
});

/** The term of a scalar. A metavalue becomes a level, or any value. */
export function termOf(host: Host, value: Value): Term {
  if (value.kind === "metavalue") return eq(bitsOfPart(host, { width: ONE, bits: value.literal }), ONE);
  if (value.kind === "vector") return numberOf(host, value.parts);
  if (value.kind !== "scalar") throw new Error(`a ${value.kind} is no single term`);
  return value.term;
}

export function toNumbers(host: Host, value: Value): Term[] {
  if (value.kind === "record") return value.fields.flatMap((field) => toNumbers(host, field));
  if (value.kind === "list" || value.kind === "memory")
    return toList(host, value).items.flatMap((item) => toNumbers(host, item));
  const term = termOf(host, value);
  return [term.sort === "bool" ? indicator(term) : term];
}

function fromNumbers(host: Host, whole: Shape, numbers: readonly Term[]): Value {
  let next = 0;
  const build = (shape: Shape): Value => {
    if (shape.kind === "record") return { kind: "record", fields: shape.fields.map(build) };
    if (shape.kind === "scalar") return scalar(isBitType(shape.type) ? eq(numbers[next++], ONE) : numbers[next++]);
    const extent = constrained(shape);
    if (shape.isVector) return vectorOf(extent, numbers[next++]);
    return {
      kind: "list",
      extent,
      element: shape.element,
      items: indexesOf(host.statics, extent).map(() => build(shape.element)),
    };
  };
  return build(whole);
}

export function cellOf(host: Host, memory: Memory, index: Term): Value {
  return fromNumbers(
    host,
    memory.element,
    memory.columns.map((column) => select(column, index)),
  );
}

/** This may split the case. */
export function toList(host: Host, array: List | Memory): List {
  if (array.kind === "list") return array;
  const { extent, element } = array;
  return {
    kind: "list",
    extent,
    element,
    items: indexesOf(host.statics, extent).map((index) => cellOf(host, array, index)),
  };
}

export function toMemory(host: Host, array: List | Memory): Memory {
  if (array.kind === "memory") return array;
  const { extent, element, items } = array;
  const indexes = indexesOf(host.statics, extent);
  const rows = items.map((item) => toNumbers(host, item));
  const columns = leavesOfShape(host.statics, element).map((_, column) => {
    const fill = rows.at(-1)?.[column] ?? ZERO;
    return rows.reduce(
      (cells, row, i) => (row[column] === fill ? cells : store(cells, indexes[i], row[column])),
      lambda(fill),
    );
  });
  return { kind: "memory", extent, element, columns };
}

/** The same cells from left to right, under the indexes of `extent`. */
export function reindexed(memory: Memory, extent: Extent): Memory {
  if (sameBounds(memory.extent, extent)) return { ...memory, extent };
  const source = indexFromLeft(memory.extent, distanceFromLeft(extent, INDEX));
  return { ...memory, extent, columns: memory.columns.map((column) => lambda(select(column, source))) };
}
