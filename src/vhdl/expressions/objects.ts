/** Names of objects, and what may be done to them. */
import { InputError } from "../../diagnostics/diagnostic.js";
import type { Span } from "../../diagnostics/source.js";
import type { Expression, ObjectDeclaration, Reference, Subtype } from "../typed/index.js";
import { quote } from "./operand.js";

export function reference(object: ObjectDeclaration, span: Span): Reference {
  return { kind: "reference", object, type: object.subtype.type, span };
}

/** The subtype that an object has, with the constraints that it got in elaboration. */
export function subtypeLike(object: Expression): Subtype {
  return { kind: "subtype", type: object.type, constraint: { kind: "like", object }, span: object.span };
}

/** The subtype that was written for a value, where there is one. A slice has that of its whole. */
export function declaredSubtype(value: Expression): Subtype | undefined {
  switch (value.kind) {
    case "reference":
      return value.object.subtype;
    case "qualified":
    case "conversion":
      return value.subtype;
    case "call":
      return value.callee.kind === "user" ? value.callee.result : undefined;
    case "slice":
      return declaredSubtype(value.prefix);
    case "index":
      return value.prefix.type.kind === "array" ? value.prefix.type.element : undefined;
    case "field":
      return value.prefix.type.kind === "record" ? value.prefix.type.fields[value.position].subtype : undefined;
    default:
      return undefined;
  }
}

/** The object of which `name` is a part, seen through aliases. */
export function objectOf(name: Expression): ObjectDeclaration | undefined {
  if (name.kind === "field" || name.kind === "index" || name.kind === "slice") return objectOf(name.prefix);
  if (name.kind !== "reference") return undefined;
  const { object } = name;
  return object.class === "alias" && object.value ? objectOf(object.value) : object;
}

export function checkSignal(name: Expression): Expression {
  if (objectOf(name)?.class !== "signal") throw new InputError(`${quote(name.span)} is not a signal`, name.span);
  return name;
}

function partsOf(target: Expression): readonly Expression[] | undefined {
  if (target.kind === "recordAggregate") return target.fields;
  return target.kind === "arrayAggregate" ? target.elements.map(({ value }) => value) : undefined;
}

/** Checks that `target` names signals, or variables, that may be written. */
export function checkTarget(target: Expression, expected: "signal" | "variable"): void {
  const parts = partsOf(target);
  if (parts) return parts.forEach((part) => checkTarget(part, expected));
  const { span } = target;
  const object = objectOf(target);
  if (!object) throw new InputError(`${quote(span)} is not a ${expected}, so it cannot be assigned`, span);
  if (object.class === "constant") throw new InputError(`${object.name} is a constant, so it cannot be assigned`, span);
  if (object.mode === "in") throw new InputError(`${object.name} is an input, so it cannot be assigned`, span);
  const actual = object.class === "signal" ? "signal" : "variable";
  if (actual !== expected) {
    const hint = `a ${actual} is assigned with ${actual === "signal" ? "<=" : ":="}`;
    throw new InputError(`${object.name} is a ${actual}, not a ${expected}`, span, hint);
  }
}
