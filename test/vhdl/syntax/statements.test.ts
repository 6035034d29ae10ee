import { describe, expect, it } from "vitest";
import { architecture, concurrent, id, named, sequential } from "./support.js";

describe("sequential statements", () => {
  it.each([
    [
      "s <= a <= b;",
      { kind: "signalAssignment", value: { branches: [{ value: { elements: [{ value: { operator: "<=" } }] } }] } },
    ],
    [
      "s <= reject 1 ns inertial a, b after 2 ns;",
      { delay: { kind: "inertial", reject: {} }, value: { branches: [{ value: { elements: [{}, { after: {} }] } }] } },
    ],
    [
      "(a, b) := x when c else y;",
      { target: { kind: "aggregate" }, value: { branches: [{ condition: named("c") }, { value: named("y") }] } },
    ],
    [
      "with k select? v := a when x | y, b when others;",
      { kind: "variableAssignment", value: { matching: true, alternatives: [{ choices: [{}, {}] }, {}] } },
    ],
    ["s <= force in '1';", { kind: "force", mode: "in" }],
    ["s <= force (others => '1');", { kind: "force" }],
    ["s <= release;", { kind: "release" }],
    ["go : p(1);", { kind: "procedureCall", label: id("go"), name: { kind: "call" } }],
    [
      "if a then null; elsif b then else p; end if;",
      { branches: [{ statements: [{}] }, { statements: [] }], otherwise: [{}] },
    ],
    [
      "case? k is when '(' | '-' => when others => null; end case?;",
      { matching: true, alternatives: [{ choices: [{ value: "(" }, {}] }, {}] },
    ],
    [
      "l : for i in v'range loop next l when c; end loop L;",
      { scheme: { parameter: id("i") }, statements: [{ kind: "next", loop: id("l") }] },
    ],
    ["while c loop exit; end loop;", { scheme: { kind: "while" }, statements: [{ kind: "exit" }] }],
    ["wait on a, b until c for 1 ns;", { on: [{}, {}], until: named("c"), timeout: { kind: "physical" } }],
    ['assert c report "no" severity error;', { kind: "assertion", report: { value: "no" }, severity: named("error") }],
    ['report "so";', { kind: "report", severity: undefined }],
  ])("reads %s", (text, expected) => expect(sequential(text)).toMatchObject([expected]));
});

describe("concurrent statements", () => {
  it.each([
    [
      "s <= guarded transport a when c else unaffected;",
      { guarded: true, delay: { kind: "transport" }, value: { branches: [{}, { value: { elements: [] } }] } },
    ],
    ["postponed assert a and b;", { kind: "assertion", postponed: true }],
    ["p : postponed process (all) is begin end postponed process p;", { sensitivity: "all", postponed: true }],
    ["process (a, r.b) variable v : t; begin end process;", { sensitivity: [{}, {}], declarations: [{}] }],
    [
      "u : work.p.part generic map (1) port map (f(o) => s, i => inertial a);",
      { unit: { kind: "component" }, portMap: [{ formal: { kind: "call" } }, { inertial: true }] },
    ],
    ["u : component part;", { kind: "instance", portMap: [] }],
    ["u : part;", { kind: "procedureCall" }],
    ["u : entity work.e(rtl) port map (open);", { unit: { kind: "entity", architecture: id("rtl") } }],
    ["u : configuration work.c;", { unit: { kind: "configuration" } }],
    [
      "b : block (g) is generic (n : t); generic map (1); port (p : t); port map (s); begin end block;",
      { guard: named("g"), genericMap: [{}], ports: [{}], portMap: [{}] },
    ],
    [
      "g : for i in 0 to 1 generate signal s : t; begin s <= a; end; end generate g;",
      { body: { declarations: [{}], statements: [{}] } },
    ],
    ["g : for i in t generate end generate;", { body: { statements: [] } }],
    [
      "g : if x : a generate p; q; end x; elsif b generate else y : generate p; end generate;",
      { branches: [{ body: { label: id("x"), statements: [{}, {}] } }, {}], otherwise: { label: id("y") } },
    ],
    [
      "g : case k generate when x : 1 | 2 => p; when others => begin end; end generate;",
      { alternatives: [{ choices: [{}, {}], body: { label: id("x") } }, {}] },
    ],
  ])("reads %s", (text, expected) => expect(concurrent(text)).toMatchObject([expected]));
});

describe("words that VHDL-93 does not reserve", () => {
  const words =
    `abort always assume assume_guarantee before clock const context cover default endpoint eventually fairness
    force inf inherit never next_a next_event parameter property protected release restrict sequence strong sync_abort
    vmode vprop vunit within`.split(/\s+/);

  it.each(words)("takes %s as an identifier", (word) => {
    const { declarations, statements } = architecture(
      `signal ${word} : ${word}(1 to 2); subtype s is ${word}; function ${word}(${word} : t) return ${word} is begin end ${word};`,
      `${word} : ${word} <= ${word}; s <= ${word}(0); ${word}(s); assert ${word}(0) = '1' and ${word};
       assert ${word} or r.${word} = ${word} - 1; u : part port map (${word} => ${word});`,
    );
    expect(declarations).toHaveLength(3);
    expect(statements.map(({ kind }) => kind)).toEqual([
      ...["signalAssignment", "signalAssignment", "procedureCall"],
      ...["assertion", "assertion", "instance"],
    ]);
  });

  it("takes them from a package too", () => {
    expect(sequential("cover(x); assert mode = never and abort;")).toMatchObject([
      { kind: "procedureCall" },
      { kind: "assertion" },
    ]);
  });
});
