import {
  all,
  allOnes,
  and,
  bool,
  eq,
  FALSE,
  iff,
  int,
  ite,
  le,
  lt,
  minimum,
  or,
  sub,
  TRUE,
  type Term,
} from "../../logic/index.js";
import type { Type } from "../../vhdl/typed/index.js";
import { elementAt, partOfBit } from "./arrays.js";
import { toList, toMemory, reindexed } from "./columns.js";
import { indexFromLeft } from "./extent.js";
import { aligned, extract, numberOf } from "./parts.js";
import { compareReals } from "./reals.js";
import { positionOf } from "./shape.js";
import { asArray, asVector, expect, type ArrayValue, type Host, type Part, type Value, type Vector } from "./value.js";

const isMetavalue = (part: Part): boolean => typeof part.bits === "string";

/** In two-valued logic nothing equals a metavalue, except the same literal. With `matching`, `'-'` matches all. */
function partsEqual(x: Part, y: Part, matching: boolean): Term {
  const level = ({ width, bits }: Part): Term | string =>
    matching && bits === "L" ? int(0) : matching && bits === "H" ? allOnes(width) : bits;
  const [a, b] = [level(x), level(y)];
  if (typeof a !== "string" && typeof b !== "string") return eq(a, b);
  return or(bool(matching ? a === "-" || b === "-" : a === b), le(x.width, int(0)));
}

/** Of two vectors of one width. */
export function bitsEqual(host: Host, a: readonly Part[], b: readonly Part[], matching = false): Term {
  const whole =
    ![...a, ...b].some(isMetavalue) &&
    (a.length === 1 || b.length === 1) &&
    [a, b].map((parts) => numberOf(host, parts));
  // Comparing part by part shows more, unless the parts spell a number that has a form of its own.
  if (whole && whole.every((number) => number.op !== "concat")) return eq(whole[0], whole[1]);
  return all(aligned(host.statics, a, b).map(([x, y]) => partsEqual(x, y, matching)));
}

function arraysEqual(host: Host, a: ArrayValue, b: ArrayValue, matching: boolean): Term {
  if (!host.statics.decide(eq(a.extent.length, b.extent.length))) return FALSE;
  if (a.kind === "vector") return bitsEqual(host, a.parts, asVector(b).parts, matching);
  const other = expect(b, "list", "memory");
  if (a.kind === "memory" && other.kind === "memory") {
    if (reindexed(toMemory(host, other), a.extent).columns.every((column, i) => column === a.columns[i])) return TRUE;
  }
  const { items } = toList(host, other);
  return all(toList(host, a).items.map((item, i) => equal(host, item, items[i], matching)));
}

export function equal(host: Host, a: Value, b: Value, matching = false): Term {
  switch (a.kind) {
    case "record": {
      const { fields } = expect(b, "record");
      return all(a.fields.map((field, i) => equal(host, field, fields[i], matching)));
    }
    case "vector":
    case "list":
    case "memory":
      return arraysEqual(host, a, asArray(b), matching);
    case "real":
      return compareReals(host.statics, a, expect(b, "real"), (x, y) => x === y);
    default:
      if (a.kind === "scalar" && b.kind === "scalar")
        return a.term.sort === "bool" ? iff(a.term, b.term) : eq(a.term, b.term);
      return partsEqual(partOfBit(a), partOfBit(b), matching);
  }
}

function vectorBefore(host: Host, a: Vector, b: Vector): Term {
  const common = host.statics.resolve(minimum(a.extent.length, b.extent.length));
  const [x, y] = [a, b].map(({ parts, extent }) =>
    numberOf(host, extract(host, parts, sub(extent.length, common), common)),
  );
  return ite(lt(a.extent.length, b.extent.length), le(x, y), lt(x, y));
}

/** The predefined `<`, which compares arrays as a dictionary does. */
export function before(host: Host, type: Type, a: Value, b: Value): Term {
  if (a.kind === "real") return compareReals(host.statics, a, expect(b, "real"), (x, y) => x < y);
  if (type.kind !== "array") return lt(positionOf(type, a), positionOf(type, b));
  const [x, y] = [asArray(a), asArray(b)];
  if (x.kind === "vector") return vectorBefore(host, x, asVector(y));
  let result = lt(x.extent.length, y.extent.length);
  for (let i = host.statics.constantOf(minimum(x.extent.length, y.extent.length)) - 1n; i >= 0n; i--) {
    const [p, q] = [x, y].map((side) => elementAt(host, side, indexFromLeft(side.extent, int(i))));
    result = or(before(host, type.element.type, p, q), and(equal(host, p, q), result));
  }
  return result;
}
