import { and, iff, implies, le, not, or, FALSE, TRUE, ZERO, type Term } from "../../logic/index.js";
import type * as psl from "../../logic/psl.js";

export type Sequence = psl.Sequence<Term>;
export type Property = psl.Property<Term>;
export type Count = psl.Count<Term>;

export const single = (condition: Term): Sequence => ({ kind: "boolean", condition });
export const concatenated = (left: Sequence, right: Sequence): Sequence => ({ kind: "concatenation", left, right });
export const repeated = (condition: Term, count: Count): Sequence => ({
  kind: "repeat",
  body: single(condition),
  count,
});
export const exactly = (times: Term): Count => ({ low: times, high: times });
export const ANY_STRETCH = repeated(TRUE, { low: ZERO });

/** The condition over the parameters under which the sequence matches no cycles at all. */
export function matchesEmpty(sequence: Sequence): Term {
  switch (sequence.kind) {
    case "boolean":
    case "fusion":
      return FALSE;
    case "repeat":
      return or(le(sequence.count.low, ZERO), matchesEmpty(sequence.body));
    case "goto":
    case "nonConsecutive":
      return le(sequence.count.low, ZERO);
    case "either":
      return or(matchesEmpty(sequence.left), matchesEmpty(sequence.right));
    default:
      return and(matchesEmpty(sequence.left), matchesEmpty(sequence.right));
  }
}

/** Whether an attempt is one thread, which matches at most once. */
export function isLinear(sequence: Sequence): boolean {
  switch (sequence.kind) {
    case "boolean":
      return true;
    case "repeat":
      return sequence.count.low === sequence.count.high && isLinear(sequence.body);
    case "goto":
      return sequence.count.low === sequence.count.high;
    case "concatenation":
    case "fusion":
      return isLinear(sequence.left) && isLinear(sequence.right);
    default:
      return false;
  }
}

/** The formula and all the sequences and properties in it. */
export function partsOf(whole: Sequence | Property): (Sequence | Property)[] {
  const operands = [
    "left" in whole && whole.left,
    "right" in whole && whole.right,
    "body" in whole && whole.body,
    "operand" in whole && whole.operand,
    "sequence" in whole && whole.sequence,
  ];
  return [whole, ...operands.flatMap((operand) => (operand ? partsOf(operand) : []))];
}

export const countsOf = (whole: Sequence | Property): Count[] =>
  partsOf(whole).flatMap((part) => ("count" in part ? [part.count] : []));

/** Whether it demands that something happens in the end, which no finite run can refute. */
export const needsLiveness = (property: Property): boolean =>
  partsOf(property).some((part) => part.kind === "eventually" || ("strong" in part && part.strong));

const CONNECTIVES = { and, or, implies, iff };

/** The property as a condition on one cycle, if it is no more than that. */
export function conditionOf(property: Property): Term | undefined {
  switch (property.kind) {
    case "sequence":
      return property.sequence.kind === "boolean" ? property.sequence.condition : undefined;
    case "not": {
      const operand = conditionOf(property.operand);
      return operand && not(operand);
    }
    case "and":
    case "or":
    case "implies":
    case "iff": {
      const [left, right] = [conditionOf(property.left), conditionOf(property.right)];
      return left && right && CONNECTIVES[property.kind](left, right);
    }
    default:
      return undefined;
  }
}
