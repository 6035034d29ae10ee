import { describe, expect, it } from "vitest";
import { parseDesignFile } from "../../../src/vhdl/syntax/parse.js";
import { declarations, id, named, sourceOf, units } from "./support.js";

describe("declarations", () => {
  it.each([
    ["signal a, b : bit bus := '0';", { class: "signal", names: [id("a"), id("b")], signalKind: "bus" }],
    ["shared variable v : t;", { class: "variable", shared: true }],
    ["constant c : t;", { class: "constant", initial: undefined }],
    ['file f : text open read_mode is "x";', { openKind: named("read_mode"), logicalName: { value: "x" } }],
    [
      'alias "+" is add [t, t return t];',
      { name: id('"+"'), aliased: named("add"), signature: { parameters: [{}, {}] } },
    ],
    ["alias low : t is v(3 downto 0);", { subtype: { typeMark: named("t") }, aliased: { kind: "call" } }],
    ["attribute keep : boolean;", { kind: "attributeDeclaration" }],
    ["attribute keep of all : signal is true;", { entities: "all", entityClass: "signal" }],
    ["attribute a of p : property is 1;", { entities: [{ name: id("p") }], entityClass: "property" }],
    ["component c generic (n : t); port (p : out t); end component c;", { generics: [{}], ports: [{ mode: "out" }] }],
    ["for all : c use entity work.e(a) port map (x);", { binding: { unit: { architecture: id("a") }, portMap: [{}] } }],
    ["for u : c use open; use vunit v; end for;", { binding: { unit: { kind: "open" } }, vunits: [named("v")] }],
    ["disconnect others : t after 1 ns;", { kind: "disconnection", signals: "others" }],
    ["group pair is (signal, label <>);", { kind: "groupTemplate" }],
    ["group g : pair (a, b);", { kind: "group" }],
    ["use work.p.all, work.q.'a';", { names: [{ suffix: id("all") }, { suffix: id("'a'") }] }],
    ["package p is new work.g generic map (n => 1);", { kind: "packageInstantiation", genericMap: [{}] }],
  ])("reads %s", (text, expected) => expect(declarations(text)).toMatchObject([expected]));
});

describe("types", () => {
  it.each([
    ["(idle, 'X')", { kind: "enumeration", literals: [id("idle"), id("'X'")] }],
    ["range 0 to 7", { kind: "rangeType" }],
    ["range 0 to 9 units a; b = 10 a; end units t", { primaryUnit: id("a"), secondaryUnits: [{ name: id("b") }] }],
    ["array (natural range <>, e range <>) of bit", { indexTypes: [named("natural"), named("e")] }],
    ["array (e, v'range, 0 to 1) of bit", { ranges: [named("e"), { kind: "attribute" }, { kind: "range" }] }],
    ["record a, b : bit; c : t; end record t", { elements: [{ names: [id("a"), id("b")] }, {}] }],
    ["access string", { kind: "access" }],
    ["file of bit", { kind: "fileType" }],
    ["protected procedure p; end protected t", { kind: "protected", declarations: [{}] }],
    ["protected body variable v : t; end protected body", { kind: "protectedBody", declarations: [{}] }],
  ])("reads %s", (text, definition) => expect(declarations(`type t is ${text};`)).toMatchObject([{ definition }]));

  it.each([
    ["natural range v'range", { constraint: { kind: "rangeConstraint", range: { kind: "attribute" } } }],
    ["work.p.t(v'range(1))", { typeMark: { suffix: id("t") }, constraint: { ranges: [{ kind: "call" }] } }],
    ["t(open)(7 downto 0)", { constraint: { ranges: undefined, element: { ranges: [{ kind: "range" }] } } }],
    [
      "t(0 to 1)(d(1 to 2), e(open))",
      { constraint: { element: { elements: [{ name: id("d") }, { name: id("e") }] } } },
    ],
    ["v'subtype", { typeMark: { kind: "attribute" }, constraint: undefined }],
    ["resolved t range 0 to 1", { resolution: named("resolved"), typeMark: named("t") }],
    ["(resolved) t", { resolution: { kind: "arrayResolution", element: named("resolved") } }],
    ["(a f, b (g)) t", { resolution: { elements: [{ name: id("a") }, { resolution: { kind: "arrayResolution" } }] } }],
  ])("reads the subtype %s", (text, subtype) => {
    expect(declarations(`subtype s is ${text};`)).toMatchObject([{ subtype }]);
  });
});

describe("subprograms", () => {
  it.each([
    ["impure function f return t;", { kind: "subprogramDeclaration", specification: { impure: true } }],
    ['function "and"(l, r : t) return t is begin return l; end function "AND";', { statements: [{ kind: "return" }] }],
    [
      "procedure p parameter (signal s : inout t) is begin end;",
      { specification: { parameters: [{ class: "signal" }] } },
    ],
    ["procedure p generic (type t) parameter (x : t);", { specification: { generics: [{}], parameters: [{}] } }],
    ["function f is new g [t return t] generic map (bit);", { class: "function", signature: {}, genericMap: [{}] }],
  ])("reads %s", (text, expected) => expect(declarations(text)).toMatchObject([expected]));
});

describe("design units", () => {
  it("gives each unit the context items before it", () => {
    const text = "library a, b; use a.p.all; context a.c; entity e is end; architecture r of work.e is begin end r;";
    expect(parseDesignFile(sourceOf(text)).units).toMatchObject([
      { context: [{ kind: "library" }, { kind: "use" }, { kind: "contextReference" }], unit: { kind: "entity" } },
      { context: [], unit: { kind: "architecture", name: id("r"), entity: id("e") } },
    ]);
  });

  it("reads every kind of generic", () => {
    const [unit] = units(`package p is generic (
      n : natural := 1; type t; function f(x : t) return t is <>; procedure q is r;
      package a is new g generic map (<>); package b is new g generic map (default);
      package c is new g generic map (t => natural range 0 to 3, "=" => same));
    end package p;`);
    expect(unit).toMatchObject({
      generics: [
        { kind: "interfaceObject" },
        { kind: "interfaceType" },
        { default: "<>" },
        { default: named("r") },
        { genericMap: "<>" },
        { genericMap: "default" },
        { genericMap: [{ actual: { kind: "subtypeIndication" } }, { formal: named('"="') }] },
      ],
    });
  });

  it.each(["end;", "end c;", "end context;", "end context c;"])("reads a context that closes with %s", (end) => {
    const [unit] = units(`context c is library l; context l.d; ${end}`);
    expect(unit).toMatchObject({ kind: "context", items: [{}, { kind: "contextReference" }] });
  });

  it("reads a configuration", () => {
    const [unit] = units(`configuration c of e is use work.all; use vunit v;
      for rtl
        for g(1 to 2) for u, w : part use configuration work.d; end for; end for;
        for others : part generic map (n => 1); use vunit x; for inner end for; end for;
      end for;
    end configuration c;`);
    expect(unit).toMatchObject({
      declarations: [{ kind: "use" }],
      vunits: [named("v")],
      block: {
        items: [
          { block: { kind: "call" }, items: [{ binding: { unit: { kind: "configuration" } } }] },
          { specification: { instances: "others" }, vunits: [named("x")], block: { block: named("inner") } },
        ],
      },
    });
  });

  it("takes a file of comments and tool directives alone", () => {
    expect(units('-- nothing\n/* at **\n all **/\n`warning "hello"\n')).toEqual([]);
  });
});
