/** Generic maps and port maps. */
import { InputError, unsupported } from "../../diagnostics/diagnostic.js";
import type { Span } from "../../diagnostics/source.js";
import type { Association, Expression, Interface, ObjectDeclaration } from "../../vhdl/typed/index.js";
import { assignTo, twoValued } from "../code/assignments.js";
import { conform } from "../code/checks.js";
import type { Context } from "../code/context.js";
import { duringElaboration, storage, temporary } from "../code/declarations.js";
import { meaningOf, placeOf, read, write } from "../code/names.js";
import { once, Scope, type Fixed, type Place } from "../code/scope.js";
import { shapeOf } from "../code/subtypes.js";
import { defaultValue } from "../values/arrays.js";
import { completed, isConstrained } from "../values/shape.js";
import type { Shape, Value } from "../values/value.js";
import { behave } from "./behaviour.js";
import type { Design } from "./design.js";
import { isGate } from "./edges.js";

/** The two sides of an interface. The inner scope lies within the outer one. */
interface Sides {
  readonly design: Design;
  readonly outer: Context;
  readonly inner: Context;
  readonly span: Span;
}

const isWhole = (associations: readonly Association[]): boolean => associations[0].part.kind === "reference";

/** Puts the formal together from the actuals of its parts. */
function assembled(
  context: Context,
  formal: ObjectDeclaration,
  shape: Shape,
  associations: readonly Association[],
  outer: Scope,
): Value {
  if (!isConstrained(shape))
    throw unsupported(`associating the unconstrained ${formal.name} in parts`, associations[0].part.span);
  const scope = new Scope(context.scope, { isStatic: true });
  const inside = context.with({ scope });
  const whole = temporary(inside, formal, shape);
  scope.objects.set(formal, { isStatic: false, meaning: () => whole });
  for (const { part, actual } of associations) {
    const place = placeOf(inside, part);
    assignTo(inside, place, context.with({ scope: outer }).evaluate(actual, place.shape), actual.span);
  }
  const value = read(inside, whole);
  context.thread.store.delete(whole.cell);
  return value;
}

/** The value of a generic or an input. `context` is the inner one. */
function inputValue(
  context: Context,
  { outer, span }: Sides,
  formal: ObjectDeclaration,
  associations: readonly Association[],
): Fixed {
  const shape = shapeOf(duringElaboration(context), formal.subtype);
  const source: Expression | undefined = associations[0]?.actual ?? formal.value;
  if (!source) throw new InputError(`${formal.name} has no value`, span, `associate it, or give it a default`);
  const reader = associations.length > 0 ? context.with({ scope: outer.scope }) : context;
  const given =
    associations.length === 0 || isWhole(associations)
      ? reader.evaluate(source, shape)
      : assembled(context, formal, shape, associations, outer.scope);
  const value = conform(reader, given, shape, formal.name, source.span);
  return { shape: completed(shape, value), value };
}

function inputPort(sides: Sides, formal: ObjectDeclaration, associations: readonly Association[]): Fixed {
  const { design, inner, span } = sides;
  let port: Fixed | undefined;
  behave(design, inner, span, (context) => void (port = inputValue(context, sides, formal, associations)));
  const shape = port?.shape ?? shapeOf(inner, formal.subtype);
  const value = twoValued(design, port?.value ?? defaultValue(design, shape));
  if (value.kind === "scalar" && value.term.sort === "bool" && isGate(value.term)) {
    // It may be a gated clock, which needs a net of its own.
    const wire = storage(duringElaboration(inner), formal, shape, undefined);
    behave(design, inner, span, (context) => write(context, wire, value));
    return { shape, value: wire.cell.current };
  }
  design.show(inner.scope, formal, shape, value);
  return { shape, value };
}

function outputPort({ outer, inner }: Sides, formal: ObjectDeclaration, associations: readonly Association[]): Place {
  const context = duringElaboration(inner);
  let shape = shapeOf(context, formal.subtype);
  if (!isConstrained(shape) && associations.length > 0 && isWhole(associations)) {
    shape = completed(shape, read(outer, meaningOf(duringElaboration(outer), associations[0].actual)));
  }
  const initial =
    formal.value && conform(context, context.evaluate(formal.value, shape), shape, formal.name, formal.value.span);
  return storage(context, formal, initial ? completed(shape, initial) : shape, initial);
}

function connectOutput({ design, outer, inner }: Sides, { part, converted, actual }: Association): void {
  behave(design, outer, actual.span, (context) => {
    const value = context.with({ scope: inner.scope }).evaluate(converted ?? part);
    assignTo(context, placeOf(context, actual), value, actual.span);
  });
}

/**
 * Makes the generics and ports known in the inner scope, to be elaborated when first needed. Returns the step that
 * elaborates the rest of them and connects the outputs.
 */
export function bindInterface(sides: Sides, { generics, ports, genericMap, portMap }: Interface): () => void {
  const { design, inner } = sides;
  const { objects } = inner.scope;
  const of = (formal: ObjectDeclaration): Association[] =>
    [...genericMap, ...portMap].filter((association) => association.formal === formal);
  for (const generic of generics) {
    objects.set(generic, {
      isStatic: true,
      meaning: once(() => inputValue(duringElaboration(inner), sides, generic, of(generic))),
    });
  }
  for (const port of ports) {
    const elaborate = (): Fixed | Place => {
      return (port.mode === "in" ? inputPort : outputPort)(sides, port, of(port));
    };
    objects.set(port, { isStatic: false, meaning: once(elaborate) });
  }
  return () => {
    for (const object of [...generics, ...ports]) design.attempt(() => void objects.get(object)?.meaning());
    for (const association of portMap) {
      if (association.formal.mode !== "in") design.attempt(() => connectOutput(sides, association));
    }
  };
}
