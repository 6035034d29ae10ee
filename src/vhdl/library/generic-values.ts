/** The values of `-g NAME=VALUE`, which are written with less ceremony than VHDL asks for. */
import { isCharacterType, isVector } from "../builtin/implicit.js";
import { enumerationLiteral, literalPosition, stringLiteral } from "../expressions/literals.js";
import { buildAs, known, type Operand } from "../expressions/operand.js";
import { readerOf } from "../expressions/reader.js";
import type { Span } from "../../diagnostics/source.js";
import { InputError } from "../../diagnostics/diagnostic.js";
import type { Scope } from "../names/scope.js";
import { keyOf } from "../syntax/identifier.js";
import { parseExpression } from "../syntax/parse.js";
import type { Expression, ObjectDeclaration, Type } from "../typed/index.js";

const LISTED_LITERALS = 16;

function informalValue(type: Type, text: string, span: Span): Operand | undefined {
  if (type.predefined === "string") return stringLiteral(/^"[^]*"$/.test(text) ? text.slice(1, -1) : text, span);
  if (type.kind === "real" && /^[+-]?\d+(\.\d+)?(e[+-]?\d+)?$/i.test(text) && Number.isFinite(Number(text))) {
    return known({ kind: "real", type, value: Number(text), span });
  }
  if (isVector(type) && isCharacterType(type.element.type)) {
    const fits = [...text].every((character) => literalPosition(type.element.type, `'${character}'`) >= 0);
    return fits ? stringLiteral(text, span) : undefined;
  }
  if (type.kind !== "enumeration") return undefined;
  const key = [keyOf(text), `'${text}'`].find((candidate) => literalPosition(type, candidate) >= 0);
  if (key) return enumerationLiteral(key, span, "a literal");
  const hint = type.literals.length <= LISTED_LITERALS ? `its values are ${type.literals.join(", ")}` : undefined;
  throw new InputError(`${text} is not a value of ${type.name}`, span, hint);
}

/** `scope` is the context of the entity, before its generics. */
export function genericValue(
  scope: Scope,
  { name, subtype: { type } }: ObjectDeclaration,
  written: string,
): Expression {
  const text = type.kind === "physical" ? written.replace(/^([\d._]+)([a-z]+)$/i, "$1 $2") : written;
  const source = { path: `-g ${name}`, text };
  const informal = informalValue(type, text, { source, start: 0, end: text.length });
  return informal ? buildAs(informal, type) : readerOf(scope, "option").as(parseExpression(source), type);
}
