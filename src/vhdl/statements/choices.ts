/** The choices of case statements, selected assignments and case generates. */
import { InputError } from "../../diagnostics/diagnostic.js";
import type { Span } from "../../diagnostics/source.js";
import { isDiscrete, isVector } from "../builtin/implicit.js";
import { declaredSubtype } from "../expressions/objects.js";
import { quote, type Reader } from "../expressions/operand.js";
import { checkOthers, choiceOf, concrete } from "../expressions/ranges.js";
import { staticBounds, staticRange, staticValue, type Interval } from "../expressions/static.js";
import type * as ast from "../syntax/ast.js";
import type { Choice, Expression, Type } from "../typed/index.js";

function intervalOf(choice: Choice): Interval | undefined {
  if (choice.kind === "others") return undefined;
  if (choice.kind === "bounds" || choice.kind === "rangeOf") return staticRange(choice);
  const value = staticValue(choice);
  return value === undefined ? undefined : [value, value];
}

function image(type: Type, value: bigint): string {
  return type.kind === "enumeration" ? type.literals[Number(value)] : String(value);
}

/** Choices that cannot be told without evaluation are left to elaboration. */
function checkDiscrete(selector: Expression, choices: readonly Choice[], span: Span): void {
  const told = choices.flatMap((choice) => {
    const interval = intervalOf(choice);
    return interval ? [{ low: interval[0], high: interval[1], span: choice.span }] : [];
  });
  const sorted = told.filter(({ low, high }) => low <= high).sort((a, b) => Number(a.low - b.low));
  sorted.forEach(({ low, span }, at) => {
    if (at > 0 && low <= sorted[at - 1].high)
      throw new InputError(`${image(selector.type, low)} is chosen twice`, span);
  });
  const bounds =
    told.length === choices.length
      ? staticBounds(declaredSubtype(selector) ?? { kind: "subtype", type: selector.type })
      : undefined;
  if (!bounds) return;
  const firstGap = sorted.reduce((next, { low, high }) => (low <= next && high >= next ? high + 1n : next), bounds[0]);
  if (firstGap > bounds[1]) return;
  throw new InputError(`no choice covers ${image(selector.type, firstGap)}`, span, "add it, or add a choice of others");
}

function checkStrings(choices: readonly Choice[]): void {
  const seen = new Set<string>();
  for (const choice of choices) {
    if (choice.kind !== "string") continue;
    const key = choice.positions.join();
    if (seen.has(key)) throw new InputError(`${quote(choice.span)} is chosen twice`, choice.span);
    seen.add(key);
  }
}

interface Selecting {
  readonly selector: ast.Expression;
  readonly matching?: boolean;
  readonly alternatives: readonly { readonly choices: readonly ast.Choice[] }[];
}

/** The selector, and the choices of each alternative. */
export function selectionOf(reader: Reader, node: Selecting): { selector: Expression; choices: Choice[][] } {
  const selector = reader.as(node.selector, concrete(reader.alone(node.selector).type));
  const { type, span } = selector;
  if (!isDiscrete(type) && !isVector(type)) throw new InputError(`a value of ${type.name} cannot select a case`, span);
  checkOthers(node.alternatives);
  const choices = node.alternatives.map((alternative) =>
    alternative.choices.map((choice) => choiceOf(reader, choice, type)),
  );
  if (!isDiscrete(type)) checkStrings(choices.flat());
  else if (!node.matching) checkDiscrete(selector, choices.flat(), span);
  return { selector, choices };
}
