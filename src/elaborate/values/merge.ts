import { FALSE, ite, TRUE, type Term } from "../../logic/index.js";
import { termOf, toMemory } from "./columns.js";
import { sameBounds } from "./extent.js";
import { differences, extract, numberOf, replace } from "./parts.js";
import { asArray, asVector, expect, isArray, scalar, type Host, type Value, type Vector } from "./value.js";

/** The two values have no common form: they are reals, or arrays with different ranges. */
export class Unmergeable extends Error {}

/** Bits that both sides share are left as they are, so that it stays plain which bits a process drives. */
function mergeVectors(host: Host, condition: Term, a: Vector, b: Vector): Vector {
  const parts = differences(host.statics, a.parts, b.parts).reduce((result, { from, width }) => {
    const [x, y] = [a, b].map((side) => numberOf(host, extract(host, side.parts, from, width)));
    return replace(host.statics, result, from, [{ width, bits: ite(condition, x, y) }]);
  }, a.parts);
  return { ...a, parts };
}

/** `a` where the condition holds, else `b`. */
export function merge(host: Host, condition: Term, a: Value, b: Value): Value {
  if (a === b || condition === TRUE) return a;
  if (condition === FALSE) return b;
  if (a.kind === "real" || (isArray(a) && !sameBounds(a.extent, asArray(b).extent))) {
    if (!host.statics.isStatic(condition)) throw new Unmergeable();
    return host.statics.decide(condition) ? a : b;
  }
  switch (a.kind) {
    case "record": {
      const { fields } = expect(b, "record");
      return { ...a, fields: a.fields.map((field, i) => merge(host, condition, field, fields[i])) };
    }
    case "vector":
      return mergeVectors(host, condition, a, asVector(b));
    case "list":
    case "memory": {
      const other = expect(b, "list", "memory");
      if (a.kind === "list" && other.kind === "list") {
        return { ...a, items: a.items.map((item, i) => merge(host, condition, item, other.items[i])) };
      }
      const [x, y] = [toMemory(host, a), toMemory(host, other)];
      return { ...x, columns: x.columns.map((column, i) => ite(condition, column, y.columns[i])) };
    }
    default:
      if (a.kind === "metavalue" && b.kind === "metavalue" && a.literal === b.literal) return a;
      return scalar(ite(condition, termOf(host, a), termOf(host, b)));
  }
}
