/**
 * Overloads are resolved in two passes. Going up, each expression becomes an operand, which knows the types it can
 * have. Going down, the context picks one reading and builds it. Answers are remembered, so the time stays polynomial.
 */
import { InputError } from "../../diagnostics/diagnostic.js";
import { textOf, type Span } from "../../diagnostics/source.js";
import { memoised } from "../../memoised.js";
import type { Overloadable } from "../names/overloading.js";
import type { Denotation, Label, Scope } from "../names/scope.js";
import type * as ast from "../syntax/ast.js";
import type { Expression, Range, Type } from "../typed/index.js";

export interface Reading {
  /** Counts implicit conversions and leniencies. The cheapest reading wins. */
  readonly cost: number;
  build(): Expression;
}

export interface TypedReading extends Reading {
  readonly type: Type;
}

export interface Operand {
  readonly span: Span;
  /** The types that it suggests by itself. An aggregate or a string suggests none. */
  readonly types: readonly Type[];
  /** For messages, where `types` says too little. */
  readonly description?: string;
  as(type: Type): Reading | undefined;
}

export interface TypedRange {
  readonly range: Range;
  readonly type: Type;
}

export interface Overloads {
  readonly kind: "overloads";
  readonly name: ast.Identifier;
  readonly candidates: readonly Overloadable[];
}

/** A path of labels that leads down the hierarchy. */
export interface Descent {
  readonly kind: "descent";
  readonly label: Label;
  readonly through: readonly string[];
}

export type Meaning =
  | Exclude<Denotation, Overloadable>
  | Overloads
  | Descent
  | { readonly kind: "value"; readonly operand: Operand }
  | ({ readonly kind: "range" } & TypedRange);

/** PSL adds its built-in functions; an option's value may reach down the hierarchy. */
export type Dialect = "vhdl" | "psl" | "option";

/** Reads expressions in one scope. */
export interface Reader {
  readonly scope: Scope;
  readonly dialect: Dialect;
  within(scope: Scope): Reader;
  operand(node: ast.Expression): Operand;
  meaning(name: ast.Name): Meaning;
  as(node: ast.Expression, type: Type): Expression;
  /** Where the context does not give a type. */
  alone(node: ast.Expression): Expression;
  /** A boolean, by way of `??` if need be. */
  condition(node: ast.Expression): Expression;
}

/** The cost of a reading that the standard does not have, which is taken only where there is no other. */
export const LAST_RESORT = 1000;

const QUOTED_LENGTH = 60;

/** The text of a span, short enough for a message. */
export function quote(span: Span): string {
  const text = textOf(span);
  return text.length > QUOTED_LENGTH ? `${text.slice(0, QUOTED_LENGTH)}…` : text;
}

export function describe({ description, types }: Operand): string {
  return description ?? types.map(({ name }) => name).join(" or ");
}

export function cheapest<T extends { readonly cost: number }>(all: readonly T[]): T[] {
  const least = all.reduce((cost, one) => Math.min(cost, one.cost), Infinity);
  return all.filter(({ cost }) => cost === least);
}

function ambiguous(span: Span, types: readonly Type[]): InputError {
  const names = [...new Set(types.map(({ name }) => name))];
  const choices = names.length > 1 ? `: it may be ${names.join(" or ")}` : "";
  return new InputError(`${quote(span)} is ambiguous${choices}`, span, "qualify it, as in unsigned'(…)");
}

function pick(span: Span, readings: readonly TypedReading[]): Reading | undefined {
  const best = cheapest(readings);
  if (best.length <= 1) return best[0];
  const types = best.map(({ type }) => type);
  return {
    cost: best[0].cost,
    build: () => {
      throw ambiguous(span, types);
    },
  };
}

export function distinct<T>(all: readonly T[]): T[] {
  return [...new Set(all)];
}

export function oneOf(span: Span, readings: readonly TypedReading[]): Operand {
  const ofType = (wanted: Type): TypedReading[] => readings.filter(({ type }) => type === wanted);
  return { span, types: distinct(readings.map(({ type }) => type)), as: (type) => pick(span, ofType(type)) };
}

export function known(expression: Expression): Operand {
  return oneOf(expression.span, [{ type: expression.type, cost: 0, build: () => expression }]);
}

/** A literal or attribute of a universal type, which converts to any type of the same kind. */
export function convertible(span: Span, universal: Type, build: (type: Type) => Expression): Operand {
  return {
    span,
    types: [universal],
    description: universal.kind === "integer" ? "an integer" : "a real number",
    as: (type) =>
      type.kind === universal.kind ? { cost: type === universal ? 0 : 1, build: () => build(type) } : undefined,
  };
}

/** An operand that takes its type from the context. */
export function contextual(span: Span, description: string, as: Operand["as"], types: readonly Type[] = []): Operand {
  return { span, types, description, as: memoised(as) };
}

export function either(first: Operand, second: Operand): Operand {
  const types = distinct([...first.types, ...second.types]);
  return { span: first.span, types, as: (type) => first.as(type) ?? second.as(type) };
}

export function readingsOf(operand: Operand): TypedReading[] {
  return operand.types.flatMap((type) => {
    const reading = operand.as(type);
    return reading ? [{ ...reading, type }] : [];
  });
}

export function mismatch(operand: Operand, type: Type): InputError {
  const related = operand.types.some(({ kind }) => kind === type.kind && kind !== "enumeration" && kind !== "record");
  const hint = related && !operand.description ? `convert it, as in ${type.name}(…)` : undefined;
  return new InputError(
    `expected ${type.name}, but ${quote(operand.span)} is ${describe(operand)}`,
    operand.span,
    hint,
  );
}

export function buildAs(operand: Operand, type: Type): Expression {
  const reading = operand.as(type);
  if (!reading) throw mismatch(operand, type);
  return reading.build();
}

export function buildAlone(operand: Operand): Expression {
  const reading = pick(operand.span, readingsOf(operand));
  if (reading) return reading.build();
  throw new InputError(
    `the type of ${quote(operand.span)} cannot be told here`,
    operand.span,
    "qualify it, as in unsigned'(…)",
  );
}
