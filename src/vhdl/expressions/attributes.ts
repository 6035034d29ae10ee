import { InputError, unsupported } from "../../diagnostics/diagnostic.js";
import type { Span } from "../../diagnostics/source.js";
import { isScalar } from "../builtin/implicit.js";
import { BOOLEAN, INTEGER, STRING, UNIVERSAL_INTEGER } from "../builtin/types.js";
import { denotationsOf, designatorOf, namespaceOf } from "../names/lookup.js";
import type { Denotation, Scope } from "../names/scope.js";
import { didYouMean } from "../names/spelling.js";
import type * as ast from "../syntax/ast.js";
import type { Attribute, Expression, Subtype, Type } from "../typed/index.js";
import { stringLiteral } from "./literals.js";
import { checkSignal, subtypeLike } from "./objects.js";
import { buildAs, convertible, known, quote, type Meaning, type Reader } from "./operand.js";
import { staticValue } from "./static.js";

const BOUNDS = ["left", "right", "high", "low", "length", "ascending", "range", "reverse_range"];
const FUNCTIONS = ["image", "value", "pos", "val", "succ", "pred", "leftof", "rightof"];
const OF_SIGNALS = ["event", "stable", "last_value"];
const TYPES = ["base", "subtype", "element"];
const REFUSED =
  "delayed quiet transaction active last_event last_active driving driving_value instance_name path_name".split(" ");

/** Whether `x'name(…)` gives the attribute an argument, as opposed to indexing or converting. */
export function takesArgument({ attribute }: ast.AttributeName): boolean {
  return [...BOUNDS, ...FUNCTIONS, ...REFUSED, "stable"].includes(attribute.key);
}

/** The key under which the value of a user-defined attribute is declared, so that it is visible where its owner is. */
export function attributeKey(owner: ast.Identifier, attribute: ast.Identifier): ast.Identifier {
  return { key: `${owner.key}'${attribute.key}`, text: `${owner.text}'${attribute.text}`, span: owner.span };
}

interface Use {
  readonly reader: Reader;
  readonly name: string;
  readonly prefix: Expression | Subtype;
  readonly argument?: ast.Expression;
  readonly span: Span;
}

function valued(
  { name, prefix, span }: Use,
  type: Type,
  rest: Partial<Pick<Attribute, "dimension" | "argument">> = {},
): Meaning {
  const build = (as: Type): Attribute => ({ kind: "attribute", name, prefix, dimension: 0, ...rest, type: as, span });
  return {
    kind: "value",
    operand: type === UNIVERSAL_INTEGER.type ? convertible(span, type, build) : known(build(type)),
  };
}

function dimensionOf({ reader, argument, prefix: { type } }: Use): number {
  if (!argument) return 0;
  const count = type.kind === "array" ? type.indexes.length : 0;
  const value = staticValue(reader.as(argument, INTEGER.type));
  if (value !== undefined && value >= 1 && value <= count) return Number(value) - 1;
  throw new InputError(`expected the number of a dimension of ${type.name}, which has ${count}`, argument.span);
}

function boundAttribute(use: Use): Meaning {
  const { name, prefix, span } = use;
  if (prefix.type.kind !== "array" && (!isScalar(prefix.type) || name === "length")) {
    throw new InputError(`${prefix.type.name} has no attribute '${name}`, span);
  }
  const dimension = dimensionOf(use);
  const type = prefix.type.kind === "array" ? prefix.type.indexes[dimension].type : prefix.type;
  if (name === "range" || name === "reverse_range") {
    return { kind: "range", type, range: { kind: "rangeOf", prefix, dimension, reversed: name !== "range", span } };
  }
  if (name === "length") return valued(use, UNIVERSAL_INTEGER.type, { dimension });
  return valued(use, name === "ascending" ? BOOLEAN.type : type, { dimension });
}

function functionAttribute(use: Use): Meaning {
  const { reader, name, argument, span } = use;
  const { type } = use.prefix;
  if (!isScalar(type)) throw new InputError(`${type.name} has no attribute '${name}`, span);
  if (!argument) throw new InputError(`'${name} needs an argument`, span);
  if (name === "val") {
    const position = reader.alone(argument);
    if (position.type.kind !== "integer") throw new InputError("'val needs an integer", argument.span);
    return valued(use, type, { argument: position });
  }
  const results: Record<string, Type> = { image: STRING.type, pos: UNIVERSAL_INTEGER.type };
  return valued(use, results[name] ?? type, { argument: reader.as(argument, name === "value" ? STRING.type : type) });
}

function signalAttribute(use: Use): Meaning {
  const { name, prefix, argument, span } = use;
  if (prefix.kind === "subtype") throw new InputError(`only a signal has the attribute '${name}`, span);
  if (argument) throw unsupported(`'${name} with a time`, span);
  checkSignal(prefix);
  return valued(use, name === "last_value" ? prefix.type : BOOLEAN.type);
}

function typeAttribute({ name, prefix, span }: Use): Subtype {
  const { type } = prefix;
  if (name === "subtype") return prefix.kind === "subtype" ? prefix : subtypeLike(prefix);
  if (name === "base") return type === INTEGER.type ? INTEGER : { kind: "subtype", type, span };
  if (type.kind !== "array") throw new InputError(`${type.name} has no attribute 'element`, span);
  return { kind: "subtype", type: type.element.type, constraint: { kind: "element", array: prefix }, span };
}

function specifiedValues(scope: Scope, owner: ast.Name, key: ast.Identifier): readonly Denotation[] {
  const [denotation] = denotationsOf(scope, owner) ?? [];
  if (denotation?.kind === "entity") return denotation.attributes().members(key.key);
  const home = owner.kind === "selected" ? namespaceOf(scope, owner.prefix) : undefined;
  return home ? home.members(key.key) : scope.lookup(key);
}

function userAttribute(reader: Reader, { prefix, attribute, span }: ast.AttributeName): Meaning {
  const owner = designatorOf(prefix);
  const [found] = owner ? specifiedValues(reader.scope, prefix, attributeKey(owner, attribute)) : [];
  if (found?.kind === "constant") return { kind: "value", operand: known(found.value) };
  const hint = didYouMean(attribute.text, [...BOUNDS, ...FUNCTIONS, ...OF_SIGNALS, ...TYPES]);
  throw new InputError(`${quote(prefix.span)} has no attribute '${attribute.text}`, span, hint);
}

function prefixOf(reader: Reader, { prefix, attribute }: ast.AttributeName): Expression | Subtype {
  const meaning = reader.meaning(prefix);
  if (meaning.kind === "subtype") return meaning.subtype;
  const value = reader.alone(prefix);
  // A scalar object stands for its subtype.
  return isScalar(value.type) && !OF_SIGNALS.includes(attribute.key) ? subtypeLike(value) : value;
}

export function attributeMeaning(
  reader: Reader,
  node: ast.AttributeName,
  span: Span,
  argument?: ast.Expression,
): Meaning {
  const name = node.attribute.key;
  if (REFUSED.includes(name)) throw unsupported(`the attribute '${name}`, span);
  const owner = designatorOf(node.prefix);
  if (name === "simple_name" && owner) {
    return { kind: "value", operand: known(buildAs(stringLiteral(owner.key, span), STRING.type)) };
  }
  if (![BOUNDS, FUNCTIONS, OF_SIGNALS, TYPES].some((names) => names.includes(name))) return userAttribute(reader, node);
  const use = { reader, name, prefix: prefixOf(reader, node), argument, span };
  if (BOUNDS.includes(name)) return boundAttribute(use);
  if (FUNCTIONS.includes(name)) return functionAttribute(use);
  return OF_SIGNALS.includes(name) ? signalAttribute(use) : { kind: "subtype", subtype: typeAttribute(use) };
}
