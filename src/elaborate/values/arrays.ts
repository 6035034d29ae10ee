/** Reading and replacing elements and slices. The caller checks that indexes are in range. */
import {
  add,
  allOnes,
  concat,
  eq,
  INDEX,
  indicator,
  int,
  isConstant,
  ite,
  lambda,
  le,
  maximum,
  minimum,
  ONE,
  select,
  slice,
  store,
  sub,
  ZERO,
  type Term,
} from "../../logic/index.js";
import { cellOf, reindexed, toMemory, toNumbers, vectorOf } from "./columns.js";
import { covers, distanceFromLeft, distanceFromRight, extentFrom, indexFromLeft } from "./extent.js";
import { merge } from "./merge.js";
import { extract, numberOf, replace, tidy } from "./parts.js";
import { constrained, indexesOf, isConstrained } from "./shape.js";
import {
  asVector,
  expect,
  isBitType,
  scalar,
  type ArrayShape,
  type ArrayValue,
  type Extent,
  type Host,
  type Part,
  type Shape,
  type Value,
  type Vector,
} from "./value.js";

/** A vector up to this wide is multiplexed, position by position, where a signal picks bits of it. */
const MAX_MULTIPLEXED = 256n;
/** A longer array that is filled with one value is kept as a memory. */
const MAX_FILLED_LIST = 1024n;

export function partOfBit(value: Value): Part {
  return { width: ONE, bits: value.kind === "metavalue" ? value.literal : indicator(expect(value, "scalar").term) };
}

function bitOfPart({ bits }: Part): Value {
  return typeof bits === "string" ? { kind: "metavalue", literal: bits } : scalar(eq(bits, ONE));
}

/** The values from 0 to `last` that a position may have, or undefined if they are too many to list. */
function placesOf(host: Host, position: Term, last: Term, limit: bigint): Term[] | undefined {
  if (!isConstant(last) || last.value >= limit) return undefined;
  const { min, max } = host.statics.estimate(position);
  const all = Array.from({ length: Number(last.value) + 1 }, (_, i) => int(i));
  const possible = all.filter((place) => place.value >= min && place.value <= max);
  return possible.length > 0 ? possible : all.slice(0, 1);
}

function multiplex(host: Host, position: Term, places: readonly Term[], valueAt: (place: Term) => Value): Value {
  return places.map(valueAt).reduceRight((rest, value, i) => merge(host, eq(position, places[i]), value, rest));
}

function readBits(host: Host, vector: Vector, from: Term, extent: Extent): Vector {
  const at = (place: Term): Vector => ({
    kind: "vector",
    extent,
    parts: tidy(extract(host, vector.parts, place, extent.length)),
  });
  const plain = isConstant(from) || host.statics.hasPlaceholder(from);
  const places = plain ? undefined : placesOf(host, from, sub(vector.extent.length, extent.length), MAX_MULTIPLEXED);
  return places?.length ? asVector(multiplex(host, from, places, at)) : at(from);
}

function writeBits(host: Host, vector: Vector, from: Term, parts: readonly Part[], width: Term): Vector {
  const { statics } = host;
  const total = vector.extent.length;
  const at = (place: Term): Vector => ({ ...vector, parts: replace(statics, vector.parts, place, parts) });
  if (statics.isStatic(from)) return at(from);
  const places = placesOf(host, from, sub(total, width), MAX_MULTIPLEXED);
  const [old, bits] = [numberOf(host, vector.parts), numberOf(host, parts)];
  if (places) {
    const written = places.reduce((result, place) => {
      const kept = numberOf(host, extract(host, result, place, width));
      return replace(statics, result, place, [{ width, bits: ite(eq(from, place), bits, kept) }]);
    }, vector.parts);
    return { ...vector, parts: written };
  }
  // Clamped, so that a write beyond the end still leaves a vector of this width.
  const start = maximum(ZERO, minimum(from, sub(total, width)));
  const end = add(start, width);
  return vectorOf(
    vector.extent,
    concat(slice(old, end, sub(total, end), total), concat(bits, slice(old, ZERO, start, total), start), end),
  );
}

const ONE_BIT = extentFrom(ZERO, ONE, true);

export function elementAt(host: Host, array: ArrayValue, index: Term): Value {
  if (array.kind === "memory") return cellOf(host, array, index);
  if (array.kind === "vector") {
    const { parts } = readBits(host, array, distanceFromRight(array.extent, index), ONE_BIT);
    return bitOfPart(parts.length === 1 ? parts[0] : { width: ONE, bits: numberOf(host, parts) });
  }
  const position = distanceFromLeft(array.extent, index);
  const places = isConstant(position)
    ? [position]
    : (placesOf(host, position, int(array.items.length - 1), BigInt(array.items.length)) ?? []);
  return multiplex(host, position, places, (place) => array.items[Number(place.value)]);
}

export function withElement(host: Host, array: ArrayValue, index: Term, element: Value): ArrayValue {
  if (array.kind === "vector")
    return writeBits(host, array, distanceFromRight(array.extent, index), [partOfBit(element)], ONE);
  if (array.kind === "memory") {
    const numbers = toNumbers(host, element);
    const written = (column: Term, i: number): Term =>
      select(column, index) === numbers[i] ? column : store(column, index, numbers[i]);
    return { ...array, columns: array.columns.map(written) };
  }
  const position = distanceFromLeft(array.extent, index);
  if (isConstant(position)) return { ...array, items: array.items.with(Number(position.value), element) };
  return { ...array, items: array.items.map((item, i) => merge(host, eq(position, int(i)), element, item)) };
}

export function sliceOf(host: Host, array: ArrayValue, extent: Extent): ArrayValue {
  if (array.kind === "vector") {
    return extent.length === ZERO
      ? vectorOf(extent, ZERO)
      : readBits(host, array, distanceFromRight(array.extent, extent.right), extent);
  }
  if (array.kind === "memory") return { ...array, extent };
  return { ...array, extent, items: indexesOf(host.statics, extent).map((index) => elementAt(host, array, index)) };
}

/** `array` with the elements of `part`, from left to right, at the indexes of `extent`. */
export function withSlice(host: Host, array: ArrayValue, extent: Extent, part: ArrayValue): ArrayValue {
  if (extent.length === ZERO) return array;
  if (array.kind === "vector") {
    return writeBits(host, array, distanceFromRight(array.extent, extent.right), asVector(part).parts, extent.length);
  }
  if (array.kind === "list" || (isConstant(extent.length) && extent.length.value === 1n)) {
    return indexesOf(host.statics, extent).reduce<ArrayValue>(
      (result, index, i) => withElement(host, result, index, elementAt(host, part, indexFromLeft(part.extent, int(i)))),
      array,
    );
  }
  const { columns } = reindexed(toMemory(host, expect(part, "list", "memory")), extent);
  const inside = covers(extent, INDEX);
  return {
    ...array,
    columns: array.columns.map((column, i) => lambda(ite(inside, select(columns[i], INDEX), select(column, INDEX)))),
  };
}

/** An array whose elements are all the same. */
export function filled(
  host: Host,
  shape: ArrayShape,
  extent: Extent,
  item: Value,
  element: Shape = shape.element,
): ArrayValue {
  if (shape.isVector) {
    const { bits } = partOfBit(item);
    return vectorOf(extent, typeof bits === "string" ? bits : ite(eq(bits, ONE), allOnes(extent.length), ZERO));
  }
  if (isConstant(extent.length) && extent.length.value <= MAX_FILLED_LIST) {
    return { kind: "list", extent, element, items: Array.from({ length: Number(extent.length.value) }, () => item) };
  }
  return {
    kind: "memory",
    extent,
    element,
    columns: toNumbers(host, item).map((number) => host.spread(number, extent)),
  };
}

/** The elements of `left`, then those of `right`, under the indexes of `extent`. */
export function concatenated(host: Host, extent: Extent, left: ArrayValue, right: ArrayValue): ArrayValue {
  if (left.kind === "vector") return { kind: "vector", extent, parts: tidy([...asVector(right).parts, ...left.parts]) };
  const other = expect(right, "list", "memory");
  const element = isConstrained(left.element) ? left.element : other.element;
  if (left.kind === "list" && other.kind === "list")
    return { kind: "list", extent, element, items: [...left.items, ...other.items] };
  const [head, tail] = [left, other].map((side) => toMemory(host, { ...side, element }));
  const first = reindexed(head, extentFrom(extent.left, left.extent.length, extent.descending));
  const rest = reindexed(
    tail,
    extentFrom(indexFromLeft(extent, left.extent.length), right.extent.length, extent.descending),
  );
  const inFirst = le(add(distanceFromLeft(extent, INDEX), ONE), left.extent.length);
  const columns = first.columns.map((column, i) =>
    lambda(ite(inFirst, select(column, INDEX), select(rest.columns[i], INDEX))),
  );
  return { kind: "memory", extent, element, columns };
}

/** The value of an object that was given none: `'U'`, or the leftmost value of its subtype. */
export function defaultValue(host: Host, shape: Shape): Value {
  if (shape.kind === "record")
    return { kind: "record", fields: shape.fields.map((field) => defaultValue(host, field)) };
  if (shape.kind === "array") return filled(host, shape, constrained(shape), defaultValue(host, shape.element));
  if (shape.type.predefined === "std_ulogic") return { kind: "metavalue", literal: "U" };
  if (shape.type.kind === "real") return { kind: "real", at: () => -Number.MAX_VALUE };
  const left = shape.bounds?.left ?? ZERO;
  return scalar(isBitType(shape.type) ? eq(left, ONE) : left);
}
