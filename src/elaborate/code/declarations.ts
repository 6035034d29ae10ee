import { InputError, Unsupported } from "../../diagnostics/diagnostic.js";
import { le, TRUE } from "../../logic/index.js";
import type { Declaration, ObjectDeclaration } from "../../vhdl/typed/index.js";
import { defaultValue } from "../values/arrays.js";
import { highOf, lowOf } from "../values/extent.js";
import { completed, isConstrained } from "../values/shape.js";
import type { Shape, Value } from "../values/value.js";
import { twoValued } from "./assignments.js";
import { conform, demand } from "./checks.js";
import type { Context } from "./context.js";
import { follow, meaningOf } from "./names.js";
import { isPlace, once, wholeOf, type Binding, type Cell, type Fixed, type Place } from "./scope.js";
import { isStatic, namesNoSignal } from "./staticness.js";
import { elaborateSubtype, shapeOf } from "./subtypes.js";
import { Thread } from "./thread.js";

export const fixed = (shape: Shape, value: Value, isStatic: boolean): Binding => ({
  isStatic,
  meaning: () => ({ shape, value }),
});

/** A context in which checks are judged at once, whatever path led to it. */
export const duringElaboration = (context: Context): Context =>
  context.with({ thread: new Thread(context.design.atElaboration, true) });

function initialised(context: Context, object: ObjectDeclaration): Partial<Fixed> & Pick<Fixed, "shape"> {
  const shape = shapeOf(context, object.subtype);
  if (!object.value) return { shape };
  const value = conform(context, context.evaluate(object.value, shape), shape, object.name, object.value.span);
  return { shape: completed(shape, value), value };
}

function requireConstrained(object: ObjectDeclaration, shape: Shape): void {
  if (!isConstrained(shape))
    throw new InputError(`${object.name} has no index range`, object.span, "give its subtype a constraint");
}

/** No signal can have a subtype that has no value. */
function checkInhabited(context: Context, object: ObjectDeclaration, shape: Shape): void {
  if (shape.kind === "record") return shape.fields.forEach((field) => checkInhabited(context, object, field));
  if (shape.kind === "array") return checkInhabited(context, object, shape.element);
  const holds = shape.bounds ? le(lowOf(shape.bounds), highOf(shape.bounds)) : TRUE;
  demand(context, "range", `empty range of ${object.name}`, object.span, holds);
}

/** A signal, a port, or a variable that keeps its value between activations. */
export function storage(context: Context, object: ObjectDeclaration, shape: Shape, initial: Value | undefined): Place {
  requireConstrained(object, shape);
  checkInhabited(context, object, shape);
  return wholeOf(context.design.createCell(context.scope, object, shape, initial), shape, object.name);
}

/** A variable that lives for one call. */
export function temporary(context: Context, object: ObjectDeclaration, shape: Shape, initial?: Value): Place {
  requireConstrained(object, shape);
  const value = initial ?? defaultValue(context.design, shape);
  const cell: Cell = {
    class: "variable",
    current: context.scope.isStatic ? value : twoValued(context.design, value),
    span: object.span,
  };
  return wholeOf(cell, shape, object.name);
}

/** The same storage or value under another subtype. */
export function viewedAs(
  context: Context,
  object: ObjectDeclaration,
  meaning: Place | Fixed,
  declared: Shape,
): Place | Fixed {
  if (declared.kind !== "array") return meaning;
  const original = meaning.shape;
  const current = isPlace(meaning) ? meaning.get(meaning.cell.current) : meaning.value;
  const shape = completed(declared, current);
  const as = (value: Value, target: Shape): Value => conform(context, value, target, object.name, object.span);
  as(current, shape);
  return follow(meaning, { shape, get: (whole) => as(whole, shape), put: (_, part) => as(part, original) });
}

function elaborateObject(context: Context, object: ObjectDeclaration, lasting: boolean): Place | Fixed {
  if (object.class === "alias" && object.value) {
    return viewedAs(context, object, meaningOf(context, object.value), shapeOf(context, object.subtype));
  }
  const { shape, value } = initialised(context, object);
  if (object.class !== "constant") return (lasting ? storage : temporary)(context, object, shape, value);
  if (!value)
    throw new InputError(
      `the constant ${object.name} has no value`,
      object.span,
      "add the package body that completes it",
    );
  return { shape, value };
}

/** An object outside any subprogram. It is elaborated when first needed. */
export function lastingBinding(context: Context, object: ObjectDeclaration): Binding {
  const aliasOfConstant = object.class === "alias" && !!object.value && namesNoSignal(context, object.value);
  return {
    isStatic: object.class === "constant" || aliasOfConstant,
    meaning: once(() => elaborateObject(duringElaboration(context), object, true)),
  };
}

/** Makes the declarations known without elaborating them, and returns for each a way to insist on that. */
export function declareLazily(context: Context, declarations: readonly Declaration[]): Map<Declaration, () => unknown> {
  const { scope } = context;
  const pending = new Map<Declaration, () => unknown>();
  for (const declaration of declarations) {
    if (declaration.kind === "user") scope.subprograms.add(declaration);
    else if (declaration.kind === "subtype") {
      const shape = once(() => elaborateSubtype(duringElaboration(context), declaration));
      scope.subtypes.set(declaration, shape);
      if (declaration.type.kind !== "opaque") pending.set(declaration, shape);
    } else {
      const binding = lastingBinding(context, declaration);
      scope.objects.set(declaration, binding);
      pending.set(declaration, binding.meaning);
    }
  }
  return pending;
}

/** A constant that cannot be worked out, such as the text of a message, is an error only where it is used. */
export const isDispensable = (declaration: Declaration, error: unknown): error is Unsupported =>
  error instanceof Unsupported && declaration.kind === "object" && declaration.class === "constant";

function localMeaning(context: Context, object: ObjectDeclaration): Binding["meaning"] {
  const { thread } = context;
  const [start, suspended] = [thread.snapshot(), thread.suspended];
  try {
    const meaning = elaborateObject(context, object, false);
    return () => meaning;
  } catch (error) {
    if (!isDispensable(object, error)) throw error;
    thread.resume(start);
    thread.suspended = suspended;
    context.design.dispenseWith(object, error);
    return () => {
      throw error;
    };
  }
}

/** The declarations of a call, elaborated in order. Returns the cells that it made. */
export function declareLocals(context: Context, declarations: readonly Declaration[]): Cell[] {
  const { scope } = context;
  const cells: Cell[] = [];
  for (const declaration of declarations) {
    if (declaration.kind === "user") scope.subprograms.add(declaration);
    else if (declaration.kind === "subtype") {
      const shape = elaborateSubtype(context, declaration);
      scope.subtypes.set(declaration, () => shape);
    } else {
      const meaning = localMeaning(context, declaration);
      const constant = declaration.class !== "variable" && isStatic(context, declaration.value);
      scope.objects.set(declaration, { isStatic: scope.isStatic || constant, meaning });
      const made = declaration.class === "variable" ? meaning() : undefined;
      if (made && isPlace(made)) cells.push(made.cell);
    }
  }
  return cells;
}
