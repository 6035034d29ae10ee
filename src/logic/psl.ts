/** PSL over leaves of type `E`: boolean conditions, and integer counts. */

/** `high` is absent for `inf`. */
export interface Count<E> {
  readonly low: E;
  readonly high?: E;
}

export type Sequence<E> =
  | { readonly kind: "boolean"; readonly condition: E }
  /** `;`, `:`, `|`, `&`, `&&` and `within`. */
  | {
      readonly kind: "concatenation" | "fusion" | "either" | "both" | "bothSameLength" | "within";
      readonly left: Sequence<E>;
      readonly right: Sequence<E>;
    }
  /** `[*]`; a bare one repeats `true`. */
  | { readonly kind: "repeat"; readonly body: Sequence<E>; readonly count: Count<E> }
  /** `[->]` and `[=]`. */
  | { readonly kind: "goto" | "nonConsecutive"; readonly condition: E; readonly count: Count<E> };

export type Property<E> =
  | { readonly kind: "sequence"; readonly sequence: Sequence<E>; readonly strong: boolean }
  | { readonly kind: "always" | "never" | "not" | "eventually"; readonly operand: Property<E> }
  | { readonly kind: "and" | "or" | "implies" | "iff"; readonly left: Property<E>; readonly right: Property<E> }
  /** `|->` where `overlapping`, else `|=>`. */
  | { readonly kind: "suffix"; readonly left: Sequence<E>; readonly right: Property<E>; readonly overlapping: boolean }
  /** `next[n]` is `next_a[n to n]`. With an `event`, cycles in which it holds are counted, from 1: `next_event`. */
  | {
      readonly kind: "nextAll" | "nextSome";
      readonly operand: Property<E>;
      readonly count: Required<Count<E>>;
      readonly event?: E;
      readonly strong: boolean;
    }
  | {
      readonly kind: "until" | "before";
      readonly left: Property<E>;
      readonly right: Property<E>;
      readonly inclusive: boolean;
      readonly strong: boolean;
    }
  | { readonly kind: "abort"; readonly operand: Property<E>; readonly condition: E; readonly synchronous: boolean };

export interface Directive<E> {
  readonly verb: "assert" | "assume" | "restrict" | "cover";
  /** For `restrict` and `cover`, a sequence. */
  readonly property: Property<E>;
  /** The condition under which it takes a step, such as `rising_edge(clk)`. */
  readonly clock: E;
}

function mapCount<A, B>({ low, high }: Count<A>, leaf: (from: A) => B): Count<B> {
  return { low: leaf(low), high: high === undefined ? undefined : leaf(high) };
}

function mapSequence<A, B>(from: Sequence<A>, leaf: (from: A) => B): Sequence<B> {
  switch (from.kind) {
    case "boolean":
      return { kind: from.kind, condition: leaf(from.condition) };
    case "repeat":
      return { kind: from.kind, body: mapSequence(from.body, leaf), count: mapCount(from.count, leaf) };
    case "goto":
    case "nonConsecutive":
      return { kind: from.kind, condition: leaf(from.condition), count: mapCount(from.count, leaf) };
    default:
      return { kind: from.kind, left: mapSequence(from.left, leaf), right: mapSequence(from.right, leaf) };
  }
}

export function mapProperty<A, B>(from: Property<A>, leaf: (from: A) => B): Property<B> {
  switch (from.kind) {
    case "sequence":
      return { ...from, sequence: mapSequence(from.sequence, leaf) };
    case "always":
    case "never":
    case "not":
    case "eventually":
      return { ...from, operand: mapProperty(from.operand, leaf) };
    case "suffix":
      return { ...from, left: mapSequence(from.left, leaf), right: mapProperty(from.right, leaf) };
    case "nextAll":
    case "nextSome":
      return {
        ...from,
        operand: mapProperty(from.operand, leaf),
        count: { low: leaf(from.count.low), high: leaf(from.count.high) },
        event: from.event === undefined ? undefined : leaf(from.event),
      };
    case "abort":
      return { ...from, operand: mapProperty(from.operand, leaf), condition: leaf(from.condition) };
    default:
      return { ...from, left: mapProperty(from.left, leaf), right: mapProperty(from.right, leaf) };
  }
}
