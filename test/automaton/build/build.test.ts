import { describe, expect, it } from "vitest";
import { buildAutomaton, type Reset } from "../../../src/automaton/build/index.js";
import {
  add,
  and,
  bitAt,
  eq,
  FALSE,
  gt,
  int,
  ite,
  lt,
  ne,
  not,
  offset,
  ONE,
  or,
  TRUE,
  xor,
  ZERO,
  type Term,
} from "../../../src/logic/index.js";
import { Design } from "../../rules/design.js";
import { reachableErrors } from "./explore.js";

const failing = (design: Design, reset?: Partial<Reset> & Pick<Reset, "condition">): string[] =>
  reachableErrors(buildAutomaton(design.model(), { reset: reset && { cycles: 1, once: false, ...reset } }).automaton);

function clocked(): { d: Design; clk: Term; rise: Term } {
  const d = new Design();
  const clk = d.input("clk");
  return { d, clk, rise: d.edge(clk) };
}

const wrapping = (count: Term, last: number): Term => ite(eq(count, int(last)), ZERO, offset(count, 1));
const unset = { initial: undefined };

describe("steps", () => {
  it("makes a step a cycle where there is one clock and nothing asynchronous", () => {
    const { d, rise } = clocked();
    const data = d.input("d");
    d.register("q", rise, () => data);
    const { automaton } = buildAutomaton(d.model());
    expect(automaton.inputs.map(({ variable }) => variable)).toEqual([data]);
    expect(automaton.states.map(({ next }) => next)).toEqual([data]);
    expect(automaton.guard).toBe(TRUE);
  });

  it("lets an asynchronous reset act at once, and between edges", () => {
    const { d, rise } = clocked();
    const [rst, data] = [d.input("rst"), d.input("d")];
    const early = d.signal("early", (q) => ite(rst, FALSE, ite(rise, data, q)));
    const late = d.register("late", rise, () => and(data, not(rst)));
    d.check("async at once", and(rst, early));
    d.check("sync at once", and(rst, late));
    d.check("same afterwards", and(not(rst), xor(early, late)));
    expect(failing(d)).toEqual(["same afterwards", "sync at once"]);
  });

  it("settles a chain of latches within a step", () => {
    const d = new Design();
    const [gate, data] = [d.input("gate"), d.input("d", 2)];
    const first = d.signal("first", (q) => ite(gate, data, q), 2);
    const second = d.signal("second", (q) => ite(gate, first, q), 2);
    d.check("agree", ne(first, second));
    d.check("follows", ne(second, data));
    expect(failing(d)).toEqual(["follows"]);
  });

  it("refuses a wire that takes another value at an edge, but not one that copies a variable", () => {
    const { d, rise } = clocked();
    const count = d.register("count", rise, (v) => wrapping(v, 2), 2, { isVariable: true });
    d.signal("copy", () => ite(rise, wrapping(count, 2), count), 2);
    expect(failing(d)).toEqual([]);
    d.signal("pulse", () => rise);
    expect(() => failing(d)).toThrow(/pulse takes a value at a clock edge/);
  });
});

describe("clocks", () => {
  it("alternates the two edges of a clock, from either level", () => {
    const { d, clk, rise } = clocked();
    const up = d.register("up", rise, (q) => not(q));
    const down = d.register("down", d.edge(clk, false), () => up);
    d.check("equal while low", and(not(clk), xor(up, down)));
    d.check("high before any edge", and(clk, not(up), not(down)));
    expect(failing(d)).toEqual(["high before any edge"]);
  });

  it("sees a clock through an inverter, and reads its new level under its edge", () => {
    const d = new Design();
    const clk = d.input("clk");
    const inverse = d.signal("inverse", () => not(clk));
    const fall = d.edge(inverse);
    d.check("old level", and(fall, not(inverse)));
    d.check("ticks", fall);
    expect(failing(d)).toEqual(["ticks"]);
    expect(buildAutomaton(d.model()).automaton.states).toEqual([]);
  });

  it("lets unrelated clocks tick alone or together", () => {
    const { d, rise } = clocked();
    const [a, b] = [d.net("a", undefined, { initial: FALSE }), d.net("b", undefined, { initial: FALSE })];
    d.drive(a, ite(rise, not(b), a));
    d.drive(b, ite(d.edge(d.input("other")), not(a), b));
    d.check("together", and(a, b));
    d.check("alone", and(b, not(a)));
    expect(failing(d)).toEqual(["alone", "together"]);
  });

  it("gives a gated clock the values from before its source's edge", () => {
    const { d, clk, rise } = clocked();
    const enable = d.input("enable");
    const latched = d.signal("latched", (q) => ite(clk, q, enable));
    const count = d.register("count", rise, (q) => wrapping(q, 3), 3);
    const gated = d.register("gated", d.edge(and(clk, latched)), () => count, 3);
    const enabled = d.register("enabled", rise, (q) => ite(enable, count, q), 3);
    d.check("differ", ne(gated, enabled));
    d.check("loads", eq(gated, int(2)));
    expect(failing(d)).toEqual(["loads"]);
  });

  it("gives a clock made by a register the values from after that register's edge", () => {
    const { d, rise } = clocked();
    const count = d.register("count", rise, (q) => wrapping(q, 3), 3);
    const low = d.register("low", rise, (q) => not(q));
    const high = d.register("high", d.edge(low, false), (q) => not(q));
    const seen = d.register("seen", d.edge(high), () => count, 3);
    d.check("ripples", ne(count, add(ite(low, ONE, ZERO), ite(high, int(2), ZERO))));
    d.check("new value", eq(seen, int(2)));
    d.check("old value", eq(seen, ONE));
    expect(failing(d)).toEqual(["new value"]);
  });

  it("samples the other bits of a vector that carries a clock as they were before its edge", () => {
    const d = new Design();
    const pins = d.input("pins", 3);
    const [clock, data] = [ZERO, ONE].map((position) => bitAt(pins, position, int(2)));
    const [rise, copy] = [d.edge(clock), d.signal("copy", () => data)];
    const direct = d.register("direct", rise, () => and(clock, data));
    d.check(
      "differ",
      xor(
        direct,
        d.register("wired", rise, () => copy),
      ),
    );
    d.check("loads", direct);
    expect(failing(d)).toEqual(["loads"]);
  });

  it("reports clocks that keep each other moving", () => {
    const d = new Design();
    const [a, b] = [d.net("a", undefined, { initial: FALSE }), d.net("b", undefined, { initial: FALSE })];
    const clock = xor(d.input("kick"), a, b);
    d.drive(a, xor(a, d.edge(clock)));
    d.drive(b, xor(b, d.edge(clock, false)));
    expect(failing(d)).toEqual(["#settles"]);
  });

  it("never ticks a constant clock", () => {
    const d = new Design();
    d.check(
      "ticked",
      d.register("q", d.edge(d.signal("tied", () => TRUE)), () => TRUE),
    );
    expect(failing(d)).toEqual([]);
  });
});

describe("assumptions", () => {
  it("does not judge a state that an edge has made illegal, and lets the inputs mend it", () => {
    const { d, rise } = clocked();
    const push = d.input("push");
    const count = d.register("count", rise, (q) => ite(push, offset(q, 1), q), 2);
    d.assumptions.push(not(and(push, eq(count, int(2)))));
    d.check("fills", eq(count, int(2)));
    d.check("push when full", and(push, eq(count, int(2))));
    expect(failing(d)).toEqual(["#start", "fills"]);
  });

  it("lets an input that gates a clock mend it too", () => {
    const { d, clk } = clocked();
    const push = d.input("push");
    const full = d.register("full", d.edge(and(clk, push)), () => TRUE);
    d.assumptions.push(not(and(push, full)));
    d.check("fills", full);
    expect(failing(d)).toEqual(["#start", "fills"]);
  });

  it("binds an input only at the edge if it mentions one", () => {
    const { d, rise } = clocked();
    const a = d.input("a");
    d.assumptions.push(not(and(rise, a)));
    d.check("between edges", a);
    d.check("at the edge", and(rise, a));
    expect(failing(d)).toEqual(["#start", "between edges"]);
  });

  it("cannot start where nothing satisfies them", () => {
    const { d, rise } = clocked();
    const rst = d.input("rst");
    d.register("q", rise, () => rst);
    d.assumptions.push(not(rst));
    expect(failing(d, { condition: rst })).toEqual([]);
  });
});

describe("checks", () => {
  it("goes on past an assertion, and ends at a range check", () => {
    const { d, rise } = clocked();
    const count = d.register("count", rise, (q) => offset(q, 1), 2, { process: 0 });
    const wide = d.register("wide", rise, (q) => ite(lt(q, int(5)), offset(q, 1), q), 5);
    d.check("range", and(rise, eq(count, int(2))), { kind: "range", process: 0 });
    for (const at of [1, 2, 3]) d.check(`at ${at}`, eq(wide, int(at)));
    expect(failing(d)).toEqual(["at 1", "at 2", "range"]);
  });

  it("raises no second alarm for a garbage wire, but does for an independent fault", () => {
    const d = new Design();
    const a = d.input("a", 3);
    const sum = d.signal("sum", () => offset(a, 1), 3, { process: 0 });
    d.check("downstream", and(eq(a, int(3)), gt(sum, a)), { kind: "index", process: 1 });
    d.check("range", eq(a, int(3)), { kind: "range", process: 0 });
    d.check("later", eq(a, int(3)), { process: 0 });
    d.check("independent", eq(a, int(3)), { kind: "range", process: 2 });
    expect(failing(d)).toEqual(["independent", "range"]);
  });

  it("does not let two processes that feed each other hide both failures", () => {
    const d = new Design();
    const a = d.input("a");
    const [x, y] = [
      d.signal("x", () => a, undefined, { process: 0 }),
      d.signal("y", () => a, undefined, { process: 1 }),
    ];
    d.check("first", y, { kind: "range", process: 0 });
    d.check("second", x, { kind: "range", process: 1 });
    expect(failing(d)).toEqual(["first"]);
  });
});

describe("reset", () => {
  function pipeline(): { d: Design; rst: Term } {
    const { d, rise } = clocked();
    const rst = d.input("rst");
    const first = d.register("first", rise, () => FALSE, undefined, unset);
    d.check(
      "second stage",
      d.register("second", rise, () => first, undefined, unset),
    );
    d.check("again", rst);
    return { d, rst };
  }

  it("lasts for the cycles asked for, and is then free or off", () => {
    const { d, rst } = pipeline();
    expect(failing(d, { condition: rst })).toEqual(["#start", "again", "second stage"]);
    expect(failing(d, { condition: rst, cycles: 2, once: true })).toEqual(["#start"]);
  });

  it("waits for every clock, and for both edges of one", () => {
    const { d, clk, rise } = clocked();
    const [a, b] = [d.input("a"), d.input("b")];
    const edges = [rise, d.edge(clk, false), d.edge(d.input("other"))];
    edges.forEach((edge, i) =>
      d.check(
        "dirty",
        d.register(`q${i}`, edge, (q) => and(q, not(and(a, b))), undefined, unset),
      ),
    );
    d.check("again", and(a, b));
    d.check("half", a);
    expect(failing(d, { condition: and(a, b), once: true })).toEqual(["#start", "half"]);
  });

  it("does not wait for a clock that it stops", () => {
    const { d, rise } = clocked();
    const rst = d.input("rst");
    const half = d.signal("half", (q) => and(not(rst), xor(q, rise)), undefined, unset);
    const slow = d.signal("slow", (q) => and(not(rst), or(q, d.edge(half))), undefined, unset);
    d.check("runs", slow);
    d.check("in reset", and(rst, slow));
    expect(failing(d, { condition: rst, once: true })).toEqual(["#start", "runs"]);
  });

  it("applies at power-up where there is no clock", () => {
    const d = new Design();
    const rst = d.input("rst");
    d.check(
      "dirty",
      d.signal("q", (q) => and(q, not(rst)), undefined, unset),
    );
    expect(failing(d, { condition: rst })).toEqual(["#start"]);
  });

  it("neither reports nor ends at a range check while it lasts, and keeps the register in range", () => {
    const { d, rise } = clocked();
    const rst = d.input("rst");
    const source = d.register("source", rise, () => ZERO, 3, unset);
    const copy = d.register("copy", rise, () => offset(source, 1), 3, { ...unset, process: 0 });
    d.check("range", and(rise, eq(source, int(3))), { kind: "range", process: 0 });
    d.check("any value", eq(copy, ZERO));
    expect(failing(d, { condition: rst })).toEqual(["#start", "any value"]);
  });
});
