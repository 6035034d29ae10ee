import { describe, expect, it } from "vitest";
import { textOf } from "../../../src/diagnostics/source.js";
import type { PslDirective } from "../../../src/vhdl/syntax/ast.js";
import { architecture, concurrent, grouping, id, named, refusal, sequential, units } from "./support.js";

function property(text: string): PslDirective["property"] {
  return (concurrent(`assert ${text};`)[0] as PslDirective).property;
}

describe("properties", () => {
  it.each([
    ["always a = '1' and b -> next c = d", "<always <((a = '1') and b) -> <next (c = d)>>>"],
    ["always a or b and c", "<always (a or (b and c))>"],
    ["never (a and b or c) and d", "<never (((a and b) or c) and d)>"],
    ["always or flags", "<always (or flags)>"],
    ["a -> b <-> c", "<a -> <b <-> c>>"],
    ["a -> always b -> c", "<a -> <always <b -> c>>>"],
    ["next a and b", "<next (a and b)>"],
    ["next (a) and b", "<next (a and b)>"],
    ["next[2](a) and b", "<<next 2 a> and b>"],
    ["a and not next b", "<a and <not <next b>>>"],
    ["(a -> b) or (c -> d) and e", "<<a -> b> or <<c -> d> and e>>"],
    ["a -> next b until c", "<a -> <<next b> until c>>"],
    ["a until!_ b before_ c", "<a until!_ <b before_ c>>"],
    ["a until_ b before! c", "<a until_ <b before! c>>"],
    ["a -> next! b abort r", "<a -> <next! <b abort r>>>"],
    ["(always a) sync_abort r async_abort s", "<<<always a> sync_abort r> async_abort s>"],
    ["always abort -> next abort abort abort", "<always <abort -> <next <abort abort abort>>>>"],
    ["a -> eventually! {b}!", "<a -> <eventually! <strong {b}>>>"],
    ["next_a[1 to N - 1](a)", "<next_a 1..(N - 1) a>"],
    ["next_e![1 to 2] (a -> b)", "<next_e! 1..2 <a -> b>>"],
    ["next_event(a)(b)", "<next_event a b>"],
    ["next_event_e!(a)[1 to 2](b)", "<next_event_e! a 1..2 b>"],
    ["always (a -> b) @rising_edge(c)", "<always <<a -> b> @ rising_edge(c)>>"],
    ["(a -> b) abort r @ falling_edge(c)", "<<<a -> b> abort r> @ falling_edge(c)>"],
    ["{a} |-> {b} |=> c", "<{a} |-> <{b} |=> c>>"],
    ["{not a[*2]; a[+]}[*1]", "<{<<(not a) * 2> ; <a +>>} * 1>"],
    ["{[*]; a[->]; b[=n]; c[*1 to inf]}", "{<<<<*> ; <a ->>> ; <b = n>> ; <c * 1..INF>>}"],
    ["{a; b : {c} | {d} && {e} within {f}}", "{<a ; <b : <{c} | <{d} && <{e} within {f}>>>>>}"],
    ['{{a} & {b & c = "01"}}', '{<{a} & {((b & c) = "01")}>}'],
    ["always p({a; b}, c)", "<always <p {<a ; b>} c>>"],
    ["ALWAYS v(1) = prev(v(0), 2)", "<always (v(1) = prev(v(0), 2))>"],
  ])("groups %s", (text, expected) => expect(grouping(property(text))).toBe(expected));

  it("spans the parentheses of its parts", () => {
    expect(textOf(property("(a -> b) abort r").span)).toBe("(a -> b) abort r");
  });

  it.each([
    ["always a ->", ";"],
    ["always {a; }", "}"],
    ["always (a -> b", ";"],
    ["next[2] a", "a"],
    ["next[1 to 2](a)", "1 to 2"],
    ["next_a[2](a)", "2"],
    ["a or b and next c", "or"],
    ["always a xor b and c", "and"],
  ])("refuses %s", (text, at) => expect(refusal(() => property(text)).at).toBe(at));
});

describe("directives and declarations", () => {
  it("tells a VHDL assertion from a directive", () => {
    const statements = concurrent(`default clock is rising_edge(c); assert a and b; assert << signal @l.p.s : t >>;
      x : assert always a report "no" severity failure; assume (a); restrict {a}; cover a; strong fairness a, b;`);
    expect(statements).toMatchObject([
      { kind: "pslDefaultClock" },
      { kind: "assertion" },
      { kind: "assertion" },
      { directive: "assert", label: id("x"), report: { value: "no" }, severity: named("failure") },
      { directive: "assume" },
      { directive: "restrict" },
      { directive: "cover" },
      { kind: "pslFairness", conditions: [{}, {}] },
    ]);
  });

  it("reads declarations before and after begin", () => {
    const { declarations, statements } = architecture(
      "sequence s (boolean a, b; const n) is {a; b[*n]};",
      "property p is always s(x, y, 2) |=> z;",
    );
    const parameters = [{ class: "boolean", name: id("a") }, { name: id("b") }, { class: "const", name: id("n") }];
    expect(declarations).toMatchObject([{ class: "sequence", parameters, body: { kind: "pslBraced" } }]);
    expect(statements).toMatchObject([{ class: "property", name: id("p"), parameters: [] }]);
  });

  it("reads a vunit with VHDL in it", () => {
    const text = `vunit v (work.e(rtl)) { inherit base; signal s : t; default clock is c; s <= a;
      g : if x generate assert always {s} |=> {a}; end generate; cover {a; b}; } vprop free { }`;
    expect(units(text)).toMatchObject([
      {
        entity: id("e"),
        architecture: id("rtl"),
        inherits: [named("base")],
        declarations: [{ kind: "object" }, { kind: "pslDefaultClock" }],
        statements: [{ kind: "signalAssignment" }, { kind: "ifGenerate" }, { directive: "cover" }],
      },
      { kind: "vunit", name: id("free"), entity: undefined },
    ]);
  });

  it("refuses a directive in a process", () => {
    expect(refusal(() => sequential("assert always a;")).hint).toMatch(/concurrent/);
  });
});

describe("comments", () => {
  it("reads directives up to their semicolon", () => {
    const statements = concurrent(`
      -- psl default clock is rising_edge(c);
      --PSL x : assert always {a;
      --   b} -- why; not
      -- psl |=> {c};
      -- and this is prose;
      s <= a; -- psl assert a;
      -- psl
      -- y : assume b;
      /* psl cover {a}; */`);
    expect(statements).toMatchObject([
      { kind: "pslDefaultClock" },
      { label: id("x"), property: { operand: { operator: "|=>" } } },
      { kind: "signalAssignment" },
      { kind: "pslDirective", property: { kind: "pslBoolean" } },
      { label: id("y"), directive: "assume" },
      { directive: "cover" },
    ]);
  });

  it.each([
    "-- PSL",
    "-- PSL assertions",
    "-- PSL default clock",
    "-- PSL cover points:\n-- cover {a};",
    "-- PSL assert statements (see the manual) follow",
    "-- PSL is used below; it needs VHDL-2008",
    "-- PSL: the next lines check the flags",
    "-- PSL property checking is optional",
    "-- pslverr is never set;",
    "-- -- psl assert always a;",
    "/* -- psl assert always a; */",
  ])("passes over %j", (text) => expect(concurrent(text)).toEqual([]));

  it.each([
    "-- psl assert always a",
    "-- psl assert ready",
    "-- psl x : assert always a ->\ns <= b;",
    "-- psl assert always (a -> b;",
    "-- psl assert always a -> ;",
    "-- psl assert alwys a;",
    "-- psl asert always a;",
    "-- psl asert a;",
    "-- psl x : asert a;",
    "-- psl x : asert always a ->\n-- b;",
    "-- psl default clock rising_edge(c);",
  ])("refuses %j", (text) => expect(refusal(() => concurrent(text)).at).toBeDefined());
});
