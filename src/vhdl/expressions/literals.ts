import { InputError } from "../../diagnostics/diagnostic.js";
import type { Span } from "../../diagnostics/source.js";
import { isCharacterType, isVector } from "../builtin/implicit.js";
import { BIT, CHARACTER, literal, STD_ULOGIC, UNIVERSAL_INTEGER, UNIVERSAL_REAL } from "../builtin/types.js";
import { denoted } from "../names/lookup.js";
import type { Scope } from "../names/scope.js";
import type * as ast from "../syntax/ast.js";
import { keyOf } from "../syntax/identifier.js";
import type { Type } from "../typed/index.js";
import { contextual, convertible, known, LAST_RESORT, type Operand } from "./operand.js";

/** -1 where the type has no such literal. */
export function literalPosition(type: Type, key: string): number {
  return type.kind === "enumeration" ? type.literals.findIndex((name) => keyOf(name) === key) : -1;
}

/** A literal of whichever enumeration type the context asks for. */
export function enumerationLiteral(key: string, span: Span, description: string): Operand {
  const suggested = [STD_ULOGIC.type, BIT.type, CHARACTER.type].filter((type) => literalPosition(type, key) >= 0);
  const as: Operand["as"] = (type) => {
    const position = literalPosition(type, key);
    return position < 0 ? undefined : { cost: 0, build: () => literal(type, position, span) };
  };
  return contextual(span, description, as, suggested);
}

function positionsIn(element: Type, text: string): number[] {
  const literals = element.kind === "enumeration" ? element.literals : [];
  return [...text].map((character) => literals.indexOf(`'${character}'`));
}

export function characterPositions(element: Type, text: string, span: Span): number[] {
  const positions = positionsIn(element, text);
  const stray = [...text][positions.indexOf(-1)];
  if (stray === undefined) return positions;
  throw new InputError(`the character ${JSON.stringify(stray)} is not a value of ${element.name}`, span);
}

export function stringLiteral(text: string, span: Span): Operand {
  return contextual(span, "a string", (type) => {
    if (!isVector(type) || !isCharacterType(type.element.type)) return undefined;
    const element = type.element.type;
    return {
      cost: positionsIn(element, text).includes(-1) ? LAST_RESORT : 0,
      build: () => ({ kind: "string", type, positions: characterPositions(element, text, span), span }),
    };
  });
}

function physicalLiteral(scope: Scope, { amount, unit, span }: ast.PhysicalLiteral): Operand {
  const { value } = denoted(scope, { kind: "simple", identifier: unit, span: unit.span }, "constant", "a unit");
  if (value.kind !== "literal") throw new InputError(`${unit.text} is not a unit`, unit.span);
  if (amount.kind === "integer") return known(literal(value.type, amount.value * value.value, span));
  const scaled = Math.round(amount.value * Number(value.value));
  if (!Number.isFinite(scaled)) throw new InputError(`this is too large for ${value.type.name}`, span);
  return known(literal(value.type, scaled, span));
}

export function literalOperand(scope: Scope, node: Exclude<ast.Literal, ast.NullLiteral>): Operand {
  const { span } = node;
  switch (node.kind) {
    case "integer":
      return convertible(span, UNIVERSAL_INTEGER.type, (type) => literal(type, node.value, span));
    case "real":
      return convertible(span, UNIVERSAL_REAL.type, (type) => ({ kind: "real", type, value: node.value, span }));
    case "physical":
      return physicalLiteral(scope, node);
    case "character":
      return enumerationLiteral(`'${node.value}'`, span, "a character literal");
    case "string":
      return stringLiteral(node.value, span);
  }
}
