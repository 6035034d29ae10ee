import {
  INTEGER_HIGH,
  INTEGER_LOW,
  add,
  allOnes,
  eq,
  indicator,
  int,
  isConstant,
  ite,
  offset,
  ONE,
  print,
  ZERO,
  type Term,
} from "../../logic/index.js";
import type { Format } from "../../rules/model.js";
import type { Type } from "../../vhdl/typed/index.js";
import type { Statics } from "../generics/statics.js";
import { beyondLimit, LIMITS } from "../limits.js";
import { highOf, lowOf } from "./extent.js";
import {
  asArray,
  expect,
  isBitType,
  scalar,
  type ArrayShape,
  type Bounds,
  type Extent,
  type Shape,
  type Value,
} from "./value.js";

const STD_ULOGIC_LITERALS = "UX01ZWLH-";
const LOW_POSITION = int(STD_ULOGIC_LITERALS.indexOf("0"));

export function valueAtPosition(type: Type, position: Term): Value {
  if (!isBitType(type)) return scalar(position);
  if (type.predefined !== "std_ulogic") return scalar(eq(position, ONE));
  const literal = isConstant(position) ? STD_ULOGIC_LITERALS[Number(position.value)] : "0";
  return "01".includes(literal) ? scalar(eq(position, offset(LOW_POSITION, 1))) : { kind: "metavalue", literal };
}

/** The position of a discrete value in its type. */
export function positionOf(type: Type, value: Value): Term {
  if (value.kind === "metavalue") return int(STD_ULOGIC_LITERALS.indexOf(value.literal));
  const { term } = expect(value, "scalar");
  if (term.sort !== "bool") return term;
  return type.predefined === "std_ulogic" ? ite(term, offset(LOW_POSITION, 1), LOW_POSITION) : indicator(term);
}

export function boundsOfShape(shape: Shape): Bounds | undefined {
  if (shape.kind !== "scalar") return shape.kind === "array" ? shape.extent : undefined;
  if (shape.bounds || shape.type.kind !== "enumeration") return shape.bounds;
  return { left: ZERO, right: int(shape.type.literals.length - 1), descending: false };
}

/** The bounds that checks keep a scalar or a vector within. The limits of `integer` are none. */
export function checkedBounds(shape: Shape): { low?: Term; high?: Term } {
  if (shape.kind === "array") return { low: ZERO, high: allOnes(constrained(shape).length) };
  if (isBitType(shape.type)) return { low: ZERO, high: ONE };
  const bounds = boundsOfShape(shape);
  if (!bounds) return {};
  const [low, high] = [lowOf(bounds), highOf(bounds)];
  return { low: low === int(INTEGER_LOW) ? undefined : low, high: high === int(INTEGER_HIGH) ? undefined : high };
}

export function isConstrained(shape: Shape): boolean {
  if (shape.kind === "record") return shape.fields.every(isConstrained);
  return shape.kind === "scalar" || (shape.extent !== undefined && isConstrained(shape.element));
}

export function constrained(shape: ArrayShape): Extent {
  if (!shape.extent) throw new Error(`${shape.type.name} has no index range yet`);
  return shape.extent;
}

/** `shape`, with the index ranges that it leaves open taken from `value`. */
export function completed(shape: Shape, value: Value): Shape {
  if (shape.kind === "scalar" || isConstrained(shape)) return shape;
  if (shape.kind === "record") {
    const { fields } = expect(value, "record");
    return { ...shape, fields: shape.fields.map((field, i) => completed(field, fields[i])) };
  }
  const array = asArray(value);
  const element = array.kind === "vector" || isConstrained(shape.element) ? shape.element : array.element;
  return { ...shape, extent: shape.extent ?? array.extent, element };
}

/** Of a scalar or a vector. */
export function formatOf(shape: Shape): Format {
  const { type } = shape;
  if (shape.kind === "array")
    return { kind: "vector", width: constrained(shape).length, signed: type.predefined === "signed" };
  if (isBitType(type)) return { kind: type.predefined === "boolean" ? "boolean" : "bit" };
  return type.kind === "enumeration" ? { kind: "enumeration", literals: type.literals } : { kind: "integer" };
}

export interface Leaf {
  /** What follows the name of the whole to name this part: `.count`, `(2).valid`. */
  readonly suffix: string;
  readonly shape: Shape;
}

export function indexText(shape: ArrayShape, index: Term): string {
  const { type } = shape.index;
  return type.kind === "enumeration" && isConstant(index) ? type.literals[Number(index.value)] : print(index);
}

/** The scalars and vectors of a constrained shape, in order. This may split the case. */
export function leavesOfShape(statics: Statics, shape: Shape): Leaf[] {
  const below = (prefix: string, part: Shape): Leaf[] =>
    leavesOfShape(statics, part).map((leaf) => ({ ...leaf, suffix: prefix + leaf.suffix }));
  if (shape.kind === "record") return shape.fields.flatMap((field, i) => below(`.${shape.names[i]}`, field));
  if (shape.kind === "scalar" || shape.isVector) return [{ suffix: "", shape }];
  return indexesOf(statics, constrained(shape)).flatMap((index) =>
    below(`(${indexText(shape, index)})`, shape.element),
  );
}

/** From left to right. This may split the case. */
export function indexesOf(statics: Statics, extent: Extent): Term[] {
  const length = statics.constantOf(extent.length);
  if (length > LIMITS.elements)
    throw beyondLimit(`an array of ${length} elements, taken one by one,`, LIMITS.elements, undefined);
  return Array.from({ length: Number(length) }, (_, i) => add(extent.left, int(extent.descending ? -i : i)));
}
