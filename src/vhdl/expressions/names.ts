/** What a name means: a value, a type, a range, or something else that was declared. */
import { InputError, unsupported } from "../../diagnostics/diagnostic.js";
import type { Span } from "../../diagnostics/source.js";
import { mayBeImplicit } from "../builtin/implicit.js";
import { literal } from "../builtin/types.js";
import { isOverloadable, type Denotation } from "../names/scope.js";
import { attempt } from "../names/lazy.js";
import { denotationsOf, notFound } from "../names/lookup.js";
import type * as ast from "../syntax/ast.js";
import { attributeMeaning, takesArgument } from "./attributes.js";
import { argumentsOf, checkUsable, functionCall, noMatch, overloadsOf, spareDeclarations } from "./calls.js";
import { descentInto, indexedDescent, selectedBelow } from "./descent.js";
import { reference } from "./objects.js";
import { describe, either, known, oneOf, quote, readingsOf } from "./operand.js";
import type { Meaning, Operand, Overloads, Reader } from "./operand.js";
import { conversionTo, fieldOf, isSlice, onlyArgument, partOf } from "./parts.js";
import { pslFunctionCall } from "./psl-functions.js";
import { typeMark } from "./ranges.js";

const value = (operand: Operand): Meaning => ({ kind: "value", operand });

/** Absent where the name denotes nothing, not even an implicit operation. */
function declaredMeaning(reader: Reader, name: ast.Identifier, found: readonly Denotation[]): Meaning | undefined {
  const [first] = found;
  if (first && !isOverloadable(first)) return first;
  if (!first && !mayBeImplicit(name.key)) return undefined;
  return overloadsOf(reader, name, found.filter(isOverloadable));
}

function simpleMeaning(reader: Reader, node: ast.SimpleName): Meaning {
  const { scope, dialect } = reader;
  const { identifier } = node;
  const found = scope.lookup(identifier);
  const descent = dialect === "option" && found[0]?.kind !== "object" ? descentInto(scope, identifier) : undefined;
  const visible = dialect === "option" && found.length === 0 ? spareDeclarations(identifier.key) : found;
  const meaning = descent ?? declaredMeaning(reader, identifier, visible);
  if (meaning) return meaning;
  throw notFound(scope, node);
}

function selectedMeaning(reader: Reader, node: ast.SelectedName): Meaning {
  const prefix = reader.dialect === "option" ? attempt(() => reader.meaning(node.prefix)) : undefined;
  if (!(prefix instanceof InputError) && prefix?.kind === "descent") return selectedBelow(prefix, node);
  const found = denotationsOf(reader.scope, node);
  // Reading a faulty prefix again would double the time with each field.
  if (!found && prefix instanceof InputError) throw prefix;
  if (!found) return value(fieldOf(reader.operand(node.prefix), node));
  const meaning = declaredMeaning(reader, node.suffix, found);
  if (meaning) return meaning;
  throw notFound(reader.scope, node);
}

/** Enumeration literals, and functions that need no argument. */
function withoutArguments(overloads: Overloads, span: Span): Operand {
  // An alias of a type may make its literals visible twice.
  const positions = new Map(
    overloads.candidates.flatMap((found) => (found.kind === "literal" ? [[found.type, found.position]] : [])),
  );
  const literals = [...positions].map(([type, position]) => ({
    type,
    cost: 0,
    build: () => literal(type, position, span),
  }));
  return oneOf(span, [...literals, ...readingsOf(functionCall({ overloads, actuals: [], span }))]);
}

function overloadedCall(reader: Reader, overloads: Overloads, node: ast.CallName): Operand {
  const { span } = node;
  const named = node.arguments.some(({ formal }) => formal);
  const part = named ? oneOf(span, []) : partOf(reader, withoutArguments(overloads, node.prefix.span), node);
  if (part.types.length > 0 && isSlice(reader, node)) return part;
  checkUsable(overloads, span);
  const site = { overloads, actuals: argumentsOf(reader, node.arguments), span };
  const call = functionCall(site);
  if (call.types.length + part.types.length === 0) throw noMatch(site, "function");
  return either(call, part);
}

function callMeaning(reader: Reader, node: ast.CallName): Meaning {
  if (node.prefix.kind === "attribute" && takesArgument(node.prefix)) {
    return attributeMeaning(reader, node.prefix, node.span, onlyArgument(node));
  }
  const builtIn = pslFunctionCall(reader, node);
  if (builtIn) return value(builtIn);
  const meaning = reader.meaning(node.prefix);
  if (meaning.kind === "subtype") return value(conversionTo(reader, meaning.subtype, node));
  if (meaning.kind === "overloads") return value(overloadedCall(reader, meaning, node));
  if (meaning.kind === "descent") return indexedDescent(reader, meaning, node);
  const prefix = reader.operand(node.prefix);
  const part = partOf(reader, prefix, node);
  if (part.types.length > 0) return value(part);
  const expected = `an array of ${node.arguments.length} dimension(s)`;
  throw new InputError(`${quote(prefix.span)} is ${describe(prefix)}, not ${expected}`, node.span);
}

export function meaningOf(reader: Reader, node: ast.Name): Meaning {
  const { span } = node;
  switch (node.kind) {
    case "simple":
      return simpleMeaning(reader, node);
    case "selected":
      return selectedMeaning(reader, node);
    case "call":
      return callMeaning(reader, node);
    case "attribute":
      return attributeMeaning(reader, node, span);
    case "qualified": {
      const subtype = typeMark(reader, node.typeMark);
      const { type } = subtype;
      return value(known({ kind: "qualified", subtype, operand: reader.as(node.operand, type), type, span }));
    }
    case "external":
      throw unsupported(
        "external names",
        span,
        "the options --error and --assume can reach into an instance: inst.name",
      );
  }
}

function overloadedValue(overloads: Overloads, span: Span): Operand {
  const operand = withoutArguments(overloads, span);
  if (operand.types.length === 0) throw noMatch({ overloads, actuals: [], span }, "function");
  return operand;
}

export function nameOperand(reader: Reader, node: ast.Name): Operand {
  const { span } = node;
  const meaning = reader.meaning(node);
  if (meaning.kind === "value") return meaning.operand;
  if (meaning.kind === "object") return known(reference(meaning.object, span));
  if (meaning.kind === "constant") return known({ ...meaning.value, span });
  if (meaning.kind === "overloads") return overloadedValue(meaning, span);
  if (meaning.kind === "pslArgument" && meaning.actual.kind === "pslBoolean") {
    return reader.within(meaning.scope).operand(meaning.actual.expression);
  }
  throw new InputError(`${quote(span)} is not a value`, span);
}
