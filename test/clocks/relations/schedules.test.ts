import { describe, expect, test } from "vitest";
import { formatDiagnostic, InputError } from "../../../src/diagnostics/diagnostic.js";
import type { StateVariable } from "../../../src/automaton/automaton.js";
import { rangeOf } from "../../../src/automaton/values.js";
import { evaluator, type Valuation } from "../../../src/logic/index.js";
import type { Instance } from "../../../src/verify/design.js";
import { unitOf } from "../../support/inline.js";
import { designOf, instancesOf } from "../../support/instances.js";

const CHOICE = "#clocks.choice";

const TEXT = unitOf({
  generics: "N : natural",
  ports: "a, b, c : in std_logic; x, y, z : out std_logic := '0'",
  body: "x <= go when rising_edge(a); y <= go when rising_edge(b); z <= go when falling_edge(c);",
});

const casesOf = (clocks: string, generics: Record<string, number> = { N: 3 }): Promise<Instance[]> =>
  instancesOf(designOf({ files: [{ path: "unit.vhd", text: TEXT }], clocks, generics }));

/** The states at power-up. The machines that are not chosen stay out of it, so one start will do for each of them. */
function startsOf(states: readonly StateVariable[]): Valuation[] {
  const fixed = evaluator(new Map());
  const valuesOf = (state: StateVariable, start: Valuation): bigint[] => {
    const { name } = state.variable;
    if (state.initial) return [fixed(state.initial)];
    if (name !== CHOICE && !name.startsWith(`#clocks.${start.get(CHOICE) ?? 0}.`)) return [0n];
    return Array.from({ length: Number(rangeOf(state, fixed).max) + 1 }, (_, value) => BigInt(value));
  };
  return states.reduce<Valuation[]>(
    (starts, state) =>
      starts.flatMap((start) =>
        valuesOf(state, start).map((value) => new Map([...start, [state.variable.name, value]])),
      ),
    [new Map()],
  );
}

/** All the sequences of so many steps in which only `a` and `b` tick, with `=` for both at once. */
function ordersOf({ built: { automaton } }: Instance, length: number): string[] {
  const own = automaton.states.filter(({ variable }) => variable.name.startsWith("#clocks"));
  const extend = (state: Valuation, order: string): string[] => {
    if (order.length === length) return [order];
    return ["a", "b", "="].flatMap((tick) => {
      const ticks = (name: string): boolean => name === tick || (tick === "=" && "ab".includes(name));
      const value = evaluator(({ name }) => state.get(name) ?? BigInt(name === "c" || ticks(name)));
      if (value(automaton.guard) === 0n) return [];
      return extend(new Map(own.map(({ variable, next }) => [variable.name, value(next)])), order + tick);
    });
  };
  const legal = startsOf(own).filter((start) => evaluator(start)(automaton.init) === 1n);
  return [...new Set(legal.flatMap((start) => extend(start, "")))].sort();
}

const IN_PHASE = "sync(a, b) && offset(a) = offset(b)";

describe("the orders of edges", () => {
  test.each([
    ["freq(a) = 150 MHz && freq(b) = 0.1 GHz && sync(a, b) && offset(a) = 0 ns && offset(b) = 0 ps", ["=aba="]],
    [`2 * freq(a) = 3 * freq(b) && ${IN_PHASE}`, ["=aba="]],
    [`freq(a) >= 3/2 * freq(b) && freq(a) - 1.5 * freq(b) <= 0 Hz && ${IN_PHASE}`, ["=aba="]],
    [`freq(a) = (N - 1) * freq(b) && ${IN_PHASE}`, ["=a=a="]],
    ["freq(a) = 2 * freq(b) && sync(a, b)", ["=a=a=", "a=a=a", "aabaa", "abaab", "baaba"]],
    ["freq(a) = freq(b) && offset(a) = offset(b) && sync(a, c) && sync(c, b)", ["====="]],
    ["freq(a) = 100 MHz && freq(b) = 50 MHz && offset(b) - offset(a) = 12 ns", ["aabaa"]],
    ["freq(a) = 1 kHz && freq(b) = 1 kHz && offset(a) >= offset(b) + 0.5 ms", ["babab"]],
    [`(freq(a) = freq(b) || freq(a) = N * freq(b) || freq(a) = 0 Hz) && ${IN_PHASE}`, ["=====", "=aa=a"]],
  ])("%s", async (clocks, orders) => {
    const [instance] = await casesOf(clocks);
    expect(ordersOf(instance, 5)).toEqual(orders);
  });

  test("edges that coincide without sync come in any order, afresh each time", async () => {
    const [instance] = await casesOf("freq(a) = freq(b) && offset(a) = offset(b)");
    expect(ordersOf(instance, 3)).toEqual([
      "===",
      "==a",
      "==b",
      "=ab",
      "=ba",
      "ab=",
      "aba",
      "abb",
      "ba=",
      "baa",
      "bab",
    ]);
  });

  test("counting allows orders that the model for failures does not", async () => {
    const clocks = "freq(a) <= 1.25 * freq(b) && freq(a) >= freq(b)";
    const design = designOf({ files: [{ path: "unit.vhd", text: TEXT }], clocks, generics: { N: 1 } });
    const [covering] = await instancesOf(design);
    const definite = await design.nextInstance(design.elaborate(Infinity, []));
    const [all, real] = [covering, definite as Instance].map((instance) => ordersOf(instance, 5));
    expect(all).toEqual(expect.arrayContaining([...real, "aabaa"]));
    expect(real).toContain("baaba");
    expect(real).not.toContain("aabaa");
  });

  test("bounds in Hz limit the ticks of each clock between those of the other", async () => {
    const [instance] = await casesOf("freq(a) <= 250 MHz && freq(a) >= 150 MHz && freq(b) = 100 MHz");
    const orders = ordersOf(instance, 5);
    expect(orders).toEqual(expect.arrayContaining(["baaab", "babab", "=aba="]));
    expect(orders.filter((order) => /[a=]aa[a=]|[b=][b=]/.test(order))).toEqual([]);
  });
});

describe("generics that make the relations impossible", () => {
  const coveredBy = async (clocks: string): Promise<number[]> => {
    const cases = await casesOf(clocks, {});
    const isCovered = (n: number): boolean => cases.some(({ model }) => evaluator(() => BigInt(n))(model.legal) === 1n);
    return [0, 1, 2, 3, 1000].filter(isCovered);
  };

  test.each([
    ["freq(a) = N * freq(b)", [1, 2, 3, 1000]],
    ["freq(a) >= N * freq(b)", [0, 1, 2, 3, 1000]],
    ["freq(a) = N * freq(b) && freq(a) <= 2 * freq(b)", [1, 2]],
  ])("are left out of %s", async (clocks, covered) => expect(await coveredBy(clocks)).toEqual(covered));
});

test.each([
  ["freq(a) = 8 * freq(b) && freq(a) <= 4 * freq(b)", /--clocks:1:1: .*no clocks satisfy --clocks/],
  ["freq(a) = 100 MHz && offset(a) = 10 ns", /no clocks satisfy/],
  ["freq(a) + freq(b) <= freq(a)", /no clocks satisfy/],
  ["freq(a) = (N - 3) * freq(b)", /no value of the generics .*--clocks/],
  ["freq(a) = freq(d)", /--clocks:1:16: /],
  ["freq(a) = freq(x)", /1:16: .*x is not a clock input/],
  ["freq(a) = freq(go)", /1:16: .*nothing in unit is clocked by go/],
  ["freq(a) = go * freq(b)", /1:11: .*a factor must be an integer/],
  ["freq(a) = 5 ns", /1:11: .*cannot mix rates and times/],
  ["freq(a) = 5", /1:12: .*expected a unit/],
  ["freq(a) < freq(b)", /1:9: .*expected =, <= or >=/],
  ["freq(a) = 1/0 * freq(b)", /division by zero/],
  ["(freq(a) = freq(b)", /1:19: .*expected &&, \|\| or \)/],
  ["sync(a)", /1:7: .*a second clock/],
  ["sync(a, b) || freq(a) = freq(b)", /sync may not stand under/],
  ["offset(a) = 2 * offset(b)", /too general/],
  ["", /1:1: .*expected freq/],
])("refuses %j", async (clocks, message) => {
  const refusal = await (async () => casesOf(clocks))().catch((error: unknown) => error);
  expect(refusal).toBeInstanceOf(InputError);
  expect(formatDiagnostic(refusal as InputError)).toMatch(message);
});
