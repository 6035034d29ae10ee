/** Type marks, ranges and choices. */
import { InputError } from "../../diagnostics/diagnostic.js";
import { isDiscrete, isScalar } from "../builtin/implicit.js";
import { INTEGER, REAL, UNIVERSAL_INTEGER, UNIVERSAL_REAL } from "../builtin/types.js";
import type * as ast from "../syntax/ast.js";
import { isName } from "../syntax/identifier.js";
import type { Choice, Range, Subtype, Type } from "../typed/index.js";
import { cheapest, describe, distinct, quote, type Reader, type TypedRange } from "./operand.js";

export function typeMark(reader: Reader, name: ast.Name): Subtype {
  const meaning = reader.meaning(name);
  if (meaning.kind === "subtype") return meaning.subtype;
  const [first] = meaning.kind === "overloads" ? meaning.candidates : [];
  throw first?.kind === "refused"
    ? first.error(name.span)
    : new InputError(`${quote(name.span)} is not a type`, name.span);
}

export function isRange(reader: Reader, node: ast.Actual | ast.Choice): boolean {
  if (node.kind === "range" || node.kind === "subtypeIndication") return true;
  return isName(node) && ["range", "subtype"].includes(reader.meaning(node).kind);
}

export function concrete(type: Type): Type {
  if (type === UNIVERSAL_INTEGER.type) return INTEGER.type;
  return type === UNIVERSAL_REAL.type ? REAL.type : type;
}

function commonType(reader: Reader, node: ast.ExplicitRange): Type {
  const [left, right] = [reader.operand(node.left), reader.operand(node.right)];
  const fitting = distinct([...left.types, ...right.types].map(concrete)).flatMap((type) => {
    const [low, high] = [left.as(type), right.as(type)];
    return low && high && isScalar(type) ? [{ type, cost: low.cost + high.cost }] : [];
  });
  const [chosen, rival] = cheapest(fitting);
  if (rival) throw new InputError("the type of this range is ambiguous", node.span, "name it, as in t range a to b");
  if (chosen) return chosen.type;
  throw new InputError(
    `a range needs bounds of one scalar type, not ${describe(left)} and ${describe(right)}`,
    node.span,
  );
}

function rangeWithin(reader: Reader, node: ast.Actual | ast.Choice, expected?: Type): TypedRange {
  const { span } = node;
  if (node.kind === "range") {
    const type = expected ?? commonType(reader, node);
    const [left, right] = [reader.as(node.left, type), reader.as(node.right, type)];
    return { type, range: { kind: "bounds", left, right, descending: node.direction === "downto", span } };
  }
  if (node.kind === "subtypeIndication" && node.constraint?.kind === "rangeConstraint") {
    const { type } = typeMark(reader, node.typeMark);
    return { type, range: rangeOf(reader, node.constraint.range, type) };
  }
  const meaning = isName(node) ? reader.meaning(node) : undefined;
  if (meaning?.kind === "range") return meaning;
  if (meaning?.kind !== "subtype" || !isScalar(meaning.subtype.type)) {
    throw new InputError(`${quote(span)} is not a range`, span, "write it as a to b, a downto b or x'range");
  }
  const prefix = meaning.subtype;
  return { type: prefix.type, range: { kind: "rangeOf", prefix, dimension: 0, reversed: false, span } };
}

export function rangeOf(reader: Reader, node: ast.Actual | ast.Choice, expected: Type): Range {
  const { type, range } = rangeWithin(reader, node, expected);
  if (type !== expected) throw new InputError(`expected a range of ${expected.name}, not of ${type.name}`, node.span);
  return range;
}

/** A discrete range that gives its own type, as a subtype. */
export function discreteRange(reader: Reader, node: ast.DiscreteRange): { range: Range; subtype: Subtype } {
  const { type, range } = rangeWithin(reader, node);
  if (!isDiscrete(type)) throw new InputError(`this range must be discrete, but it is of ${type.name}`, node.span);
  return { range, subtype: { kind: "subtype", type, constraint: { kind: "range", range }, span: node.span } };
}

export function choiceOf(reader: Reader, node: ast.Choice, type: Type): Choice {
  if (node.kind === "others") return node;
  if (node.kind === "range" || node.kind === "subtypeIndication" || isRange(reader, node))
    return rangeOf(reader, node, type);
  return reader.as(node, type);
}

/** Checks that `others` stands alone and last. */
export function checkOthers(alternatives: readonly { readonly choices: readonly ast.Choice[] }[]): void {
  alternatives.forEach(({ choices }, at) => {
    const others = choices.find(({ kind }) => kind === "others");
    if (others && (choices.length > 1 || at < alternatives.length - 1)) {
      throw new InputError("others must be the last choice, and stand alone", others.span);
    }
  });
}
