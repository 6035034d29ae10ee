/** The generics of the top entity: pinned, left at their defaults, or symbolic. */
import { InputError } from "../../diagnostics/diagnostic.js";
import { textOf } from "../../diagnostics/source.js";
import {
  INTEGER_HIGH,
  INTEGER_LOW,
  allOnes,
  bool,
  FALSE,
  int,
  le,
  not,
  ONE,
  print,
  variable,
  type Term,
} from "../../logic/index.js";
import type { Format, Generic } from "../../rules/model.js";
import { INTEGER } from "../../vhdl/builtin/types.js";
import type { Expression, ObjectDeclaration } from "../../vhdl/typed/index.js";
import { conform } from "../code/checks.js";
import type { Context } from "../code/context.js";
import { duringElaboration } from "../code/declarations.js";
import type { Fixed } from "../code/scope.js";
import { shapeOf } from "../code/subtypes.js";
import { covers, downToZero, extentFrom, highOf, lowOf } from "../values/extent.js";
import { boundsOfShape, checkedBounds, completed, constrained, formatOf, positionOf } from "../values/shape.js";
import { isBitType, scalar, type ArrayShape, type ScalarShape, type Shape } from "../values/value.js";
import type { Design } from "./design.js";

const LENGTH = {
  kind: "scalar",
  type: INTEGER.type,
  bounds: { left: ONE, right: int(INTEGER_HIGH), descending: false },
} as const;

export class TopGenerics {
  readonly symbolic: Generic[] = [];

  constructor(
    private readonly design: Design,
    /** The parameters that stand for an expression over others, by name. */
    private readonly definitions: ReadonlyMap<string, Term>,
  ) {}

  valueOf(outside: Context, generic: ObjectDeclaration): Fixed {
    const context = duringElaboration(outside);
    const shape = shapeOf(context, generic.subtype);
    const pin = this.design.request.pins.get(generic);
    const isDiscrete = shape.kind === "scalar" && (shape.type.kind === "integer" || shape.type.kind === "enumeration");
    if (isDiscrete && !pin) return { shape, value: scalar(this.parameter(generic.name, shape)) };
    const source = pin ?? generic.value;
    if (!source && shape.kind === "array" && shape.isVector) return this.anyVector(context, generic.name, shape);
    if (!source)
      throw new InputError(
        `the generic ${generic.name} needs a value`,
        generic.span,
        `give it one with -g ${generic.name}=VALUE`,
      );
    this.design.notes.fixed.set(generic.name, {
      name: generic.name,
      text: textOf(source.span),
      defaulted: !pin,
    });
    return this.fixedValue(context, generic, shape, source);
  }

  /** Gives each index range that is left open a symbolic length. */
  withLengths(context: Context, name: string, shape: Shape): Shape {
    if (shape.kind === "scalar") return shape;
    if (shape.kind === "record") {
      const fields = shape.fields.map((field, i) => this.withLengths(context, `${name}.${shape.names[i]}`, field));
      return { ...shape, fields };
    }
    const element = this.withLengths(context, `${name}'element`, shape.element);
    if (shape.extent) return { ...shape, element };
    const length = this.parameter(`${name}'length`, LENGTH);
    const first = boundsOfShape(shapeOf(context, shape.index))?.left;
    return {
      ...shape,
      element,
      extent: first && first.min > 0 ? extentFrom(first, length, false) : downToZero(length),
    };
  }

  /** A symbolic value of that subtype. */
  private parameter(name: string, shape: ScalarShape): Term {
    const bounds = isBitType(shape.type) ? undefined : boundsOfShape(shape);
    const limits = bounds
      ? { min: lowOf(bounds).min, max: highOf(bounds).max }
      : { min: INTEGER_LOW, max: INTEGER_HIGH };
    const symbol = variable(name, isBitType(shape.type) ? "bool" : "int", limits);
    const term = this.declare(symbol, describe(name, shape), formatOf(shape));
    if (bounds) this.design.assume(covers(bounds, term));
    return this.design.statics.simplify(term);
  }

  /** A vector that has no default stands for all patterns of bits. */
  private anyVector(context: Context, name: string, open: ArrayShape): Fixed {
    const shape = this.withLengths(context, name, open) as ArrayShape;
    const extent = constrained(shape);
    const highest = allOnes(extent.length);
    const bits = this.declare(variable(name, "int", { min: 0n, max: highest.max }), name, formatOf(shape));
    this.design.assume(le(bits, highest));
    return { shape, value: { kind: "vector", extent, parts: [{ width: extent.length, bits }] } };
  }

  private declare(fresh: Term, text: string, format: Format): Term {
    const { statics, request, notes } = this.design;
    const { name } = fresh;
    const at = request.at?.get(name);
    // The limits may look narrower on a later pass, which must not make a second parameter of the same name.
    const symbol = statics.parameters.find((parameter) => parameter.name === name) ?? fresh;
    const term =
      at === undefined ? (this.definitions.get(name) ?? symbol) : symbol.sort === "bool" ? bool(at === 1n) : int(at);
    if (term === symbol) statics.declare(symbol);
    if (!notes.symbolic.has(name)) notes.symbolic.set(name, { name, text });
    this.symbolic.push({ name, term, format });
    return term;
  }

  private fixedValue(context: Context, generic: ObjectDeclaration, shape: Shape, source: Expression): Fixed {
    const given = context.evaluate(source, shape);
    const bounds = shape.kind === "scalar" && given.kind !== "real" ? shape.bounds : undefined;
    const fits = bounds && covers(bounds, positionOf(shape.type, given));
    if (fits === FALSE) {
      throw new InputError(
        `${textOf(source.span)} is outside the subtype of ${generic.name}`,
        generic.span,
        "choose a value within it",
      );
    }
    if (fits) this.design.guard({ violation: not(fits), span: generic.span });
    const value = conform(context, given, shape, generic.name, source.span);
    return { shape: completed(shape, value), value };
  }
}

function describe(name: string, shape: ScalarShape): string {
  if (shape.type.kind !== "integer") return name;
  const { low, high } = checkedBounds(shape);
  if (low && high) return `${name} in ${print(low)} to ${print(high)}`;
  return low ? `${name} >= ${print(low)}` : high ? `${name} <= ${print(high)}` : name;
}
