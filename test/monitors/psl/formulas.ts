import fc from "fast-check";
import { int, not, TRUE, variable, type Term } from "../../../src/logic/index.js";
import type { Count, Property, Sequence } from "../../../src/monitors/psl/shapes.js";

export const SIGNALS = ["a", "b", "c"].map((name) => variable(name, "bool"));
/** A generic, which stays symbolic in the monitor and is 2 in the traces. */
export const N = variable("N", "int", { min: 0n, max: 100n });
export const N_VALUE = 2n;

const condition = fc.constantFrom(...SIGNALS, ...SIGNALS.map(not), TRUE);
const numberOf = (count: Term): bigint => (count === N ? N_VALUE : count.value);

function boundedCount(least: number): fc.Arbitrary<Required<Count>> {
  const number = fc.constantFrom(...[0, 1, 2, 3].slice(least).map(int), N);
  return fc.oneof(
    number.map((times) => ({ low: times, high: times })),
    fc.tuple(number, number).map(([a, b]) => (numberOf(a) <= numberOf(b) ? { low: a, high: b } : { low: b, high: a })),
  );
}

const count = (least: number): fc.Arbitrary<Count> =>
  fc.oneof(
    boundedCount(least),
    boundedCount(least).map(({ low }) => ({ low })),
  );
const kind = <const T extends string[]>(...kinds: T): fc.Arbitrary<T[number]> => fc.constantFrom(...kinds);
const record = <T>(fields: { [K in keyof T]: fc.Arbitrary<T[K]> }): fc.Arbitrary<T> =>
  fc.record(fields) as fc.Arbitrary<T>;

/** With `products`, also `&`, `&&` and `within`. */
export function sequences(depth: number, products: boolean): fc.Arbitrary<Sequence> {
  const single = record({ kind: kind("boolean"), condition });
  const simple = fc.oneof(
    single,
    record({ kind: kind("repeat"), body: single, count: count(0) }),
    record({ kind: kind("goto", "nonConsecutive"), condition, count: count(1) }),
  );
  if (depth === 0) return simple;
  const inner = sequences(depth - 1, products);
  const binary = products ? kind("fusion", "either", "both", "bothSameLength", "within") : kind("either");
  return fc.oneof(
    simple,
    record({ kind: kind("concatenation"), left: inner, right: inner }),
    record({ kind: binary, left: inner, right: inner }),
    record({ kind: kind("repeat"), body: inner, count: count(0) }),
  );
}

const weak = fc.constant(false);
export const asProperty = (sequence: Sequence): Property => ({ kind: "sequence", sequence, strong: false });

/** With `products`, sequences that must match may have them too. */
export function properties(depth: number, products: boolean): fc.Arbitrary<Property> {
  const plain = condition.map((leaf) => asProperty({ kind: "boolean", condition: leaf }));
  const simple = fc.oneof(
    plain,
    sequences(2, products).map(asProperty),
    record({ kind: kind("never"), operand: sequences(2, true).map(asProperty) }),
    record({ kind: kind("before"), left: plain, right: plain, inclusive: fc.boolean(), strong: weak }),
    record({ kind: kind("nextSome"), operand: plain, count: boundedCount(0), strong: weak }),
    record({ kind: kind("nextSome"), operand: plain, count: boundedCount(1), event: condition, strong: weak }),
  );
  if (depth === 0) return simple;
  const inner = properties(depth - 1, products);
  return fc.oneof(
    simple,
    record({ kind: kind("always"), operand: inner }),
    record({ kind: kind("and", "or"), left: inner, right: inner }),
    record({ kind: kind("implies"), left: plain, right: inner }),
    record({ kind: kind("suffix"), left: sequences(2, true), right: inner, overlapping: fc.boolean() }),
    record({ kind: kind("nextAll"), operand: inner, count: boundedCount(0), strong: weak }),
    record({ kind: kind("nextAll"), operand: inner, count: boundedCount(1), event: condition, strong: weak }),
    record({ kind: kind("until"), left: inner, right: plain, inclusive: fc.boolean(), strong: weak }),
    record({ kind: kind("abort"), operand: inner, condition, synchronous: fc.constant(true) }),
  );
}

/** Each cycle gives values to the signals and to `N`. */
export const traces = (length: number): fc.Arbitrary<Map<string, bigint>[]> =>
  fc
    .array(fc.nat(2 ** SIGNALS.length - 1), { minLength: length, maxLength: length })
    .map((cycles) =>
      cycles.map(
        (bits) =>
          new Map([[N.name, N_VALUE], ...SIGNALS.map(({ name }, i) => [name, BigInt((bits >> i) & 1)] as const)]),
      ),
    );
