import { describe, expect, it } from "vitest";
import {
  and,
  bitAt,
  concat,
  indicator,
  int,
  ite,
  not,
  offset,
  ONE,
  or,
  select,
  slice,
  store,
  variable,
  xor,
  ZERO,
  type Term,
} from "../../src/logic/index.js";
import { combinationalLoop, Netlist } from "../../src/rules/index.js";
import { Design } from "./design.js";

const [gate, data] = [variable("gate", "bool"), variable("data", "bool")];
const pair = variable("pair", "int", { min: 0n, max: 3n });
const [TWO, FOUR] = [int(2), int(4)];
const loopIn = (design: Design): string[] | undefined =>
  combinationalLoop(design.model())
    ?.map((net) => net.variable.name)
    .sort();

describe("a net that reads itself", () => {
  const cases: [string, number | undefined, (q: Term) => Term, boolean][] = [
    ["a latch", undefined, (q) => ite(gate, data, q), false],
    ["set and clear", undefined, (q) => and(not(gate), or(data, q)), false],
    ["an inverter", undefined, (q) => xor(gate, q), true],
    ["a kept half", 15, (q) => ite(gate, concat(slice(q, TWO, TWO, FOUR), pair, TWO), q), false],
    ["a moved half", 15, (q) => concat(slice(q, ZERO, TWO, FOUR), pair, TWO), true],
    ["a latched bit", 15, (q) => concat(pair, indicator(ite(gate, data, bitAt(q, ZERO, FOUR))), ONE), false],
    ["a bit from its neighbour", 15, (q) => concat(pair, indicator(and(gate, bitAt(q, ONE, FOUR))), ONE), true],
    ["a count", 15, (q) => ite(gate, offset(q, 1), q), true],
  ];
  it.each(cases)("%s", (_, high, update, loops) => {
    const d = new Design();
    d.signal("q", update, high);
    expect(loopIn(d)).toEqual(loops ? ["q"] : undefined);
  });

  it("may be a memory whose other words stay", () => {
    const memory = variable("memory", "array");
    const loops = (element: Term): boolean => {
      const net = {
        variable: memory,
        role: "signal",
        format: { kind: "integer" },
        update: store(memory, pair, element),
      } as const;
      return combinationalLoop(new Design().model({ nets: [net] })) !== undefined;
    };
    expect([ONE, ite(gate, ONE, select(memory, pair)), select(memory, ZERO)].map(loops)).toEqual([false, false, true]);
  });
});

describe("a netlist", () => {
  it("finds a cycle through wires, but not through a register", () => {
    const d = new Design();
    const a = d.net("a");
    const b = d.signal("b", () => not(a));
    d.drive(a, ite(d.edge(d.input("clk")), b, a));
    expect(new Netlist(d.model()).ordered.map(({ kind }) => kind)).toEqual(["register", "wire"]);
    d.drive(a, and(gate, b));
    expect(loopIn(d)).toEqual(["a", "b"]);
  });

  it("ignores a variable until something reads it", () => {
    const d = new Design();
    const toggle = d.signal("toggle", (v) => not(v), undefined, { isVariable: true });
    expect(loopIn(d)).toBeUndefined();
    d.check("reads", toggle);
    expect(loopIn(d)).toEqual(["toggle"]);
  });
});
