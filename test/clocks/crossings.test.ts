import { describe, expect, test } from "vitest";
import { monitorCrossings } from "../../src/clocks/crossings/judge.js";
import { Domains } from "../../src/clocks/domains.js";
import { cdc, drawCrossings, formatReport, type CdcOptions, type Report, type Source } from "../../src/index.js";
import { FALSE, TRUE } from "../../src/logic/index.js";
import type { Model } from "../../src/rules/index.js";
import { designOf, instancesOf } from "../support/instances.js";

interface Sides {
  readonly generics?: string;
  readonly declarations?: string;
  /** What happens at the rising edges of the clocks `a` and `b`. */
  readonly a?: string;
  readonly b?: string;
  readonly body?: string;
}

function twoClocks({ generics, declarations = "", a = "flag <= d;", b = "", body = "" }: Sides): Source {
  const text = `library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;
    entity pair is
      ${generics ? `generic (${generics});` : ""}
      port (a, b, rst, d, en : in std_logic; q : out std_logic);
    end;
    architecture rtl of pair is
      signal flag, meta, sync, other : std_logic := '0';
      ${declarations}
    begin
      process (a) begin if rising_edge(a) then ${a} end if; end process;
      process (b) begin if rising_edge(b) then ${b} end if; end process;
      ${body}
    end;`;
  return { path: "pair.vhd", text };
}

const AS_WRITTEN = { probes: new Map(), monitor: (model: Model): Model => model, seesGates: true };

const modelOf = async (sides: Sides): Promise<Model> =>
  (await instancesOf(designOf({ files: [twoClocks(sides)] }, AS_WRITTEN)))[0].model;

const judged = (sides: Sides, options: Partial<CdcOptions> = {}): Promise<Report> =>
  cdc({ files: [twoClocks(sides)], out: false, region: false, ...options });

const CHAIN = "meta <= flag; sync <= meta;";
const vector = (name: string): string => `signal ${name} : std_logic_vector(2 downto 0);`;
const setBy = (control: string, output: string): Sides => ({
  declarations: vector("v"),
  body: `process (all) begin
    if ${control} then v <= "111"; elsif rising_edge(b) then v <= v(1 downto 0) & '0'; end if;
  end process; q <= ${output};`,
});

describe("domains", () => {
  const loadedAt = (edge: string): string => `process (all) begin if ${edge} then other <= flag; end if; end process;`;

  test.each([
    ["the other edge", loadedAt("falling_edge(a)")],
    ["a gated copy", `made <= a and en; ${loadedAt("rising_edge(made)")}`],
    ["a divider", `made <= not made when rising_edge(a); ${loadedAt("rising_edge(made)")}`],
  ])("%s of a clock is in its domain", async (_, body) => {
    const domains = new Domains(await modelOf({ declarations: "signal made : std_logic := '0';", body }));
    expect(domains.all.map(({ name }) => name)).toEqual(["a"]);
    expect(domains.criticalPaths()).toEqual([]);
  });

  test("the reader of a shared variable is in the domain of its own clock", async () => {
    const domains = new Domains(
      await modelOf({ declarations: "shared variable cell : std_logic;", a: "cell := d;", b: "meta <= cell;" }),
    );
    expect(domains.all.map(({ name }) => name).sort()).toEqual(["a", "b"]);
  });

  test("clocks with one source are one domain", async () => {
    const model = await modelOf({ b: CHAIN });
    const apart = new Domains(model);
    expect(apart.criticalPaths().map(({ destination }) => destination.net.variable.name)).toEqual(["meta"]);
    expect(new Domains(model, [apart.all.flatMap(({ clocks }) => clocks)]).criticalPaths()).toEqual([]);
  });
});

describe("wiring", () => {
  const claimsOf = async (sides: Sides): Promise<ReturnType<typeof monitorCrossings>["judged"]> => {
    const model = await modelOf(sides);
    return monitorCrossings(model, new Domains(model)).judged;
  };

  test.each<[string, Sides]>([
    ["two flip-flops", { b: CHAIN, body: "q <= sync;" }],
    ["a reset", { b: `${CHAIN} if rst = '1' then meta <= '1'; sync <= '0'; end if;` }],
    ["a vector", { declarations: vector("v"), b: "v <= v(1 downto 0) & flag;", body: "q <= v(2) xor v(1);" }],
    ["a vector that shifts down", { declarations: vector("v"), b: "v <= flag & v(2 downto 1);", body: "q <= v(0);" }],
    ["an assertion on the first stage", { b: CHAIN, body: "assert meta = '0';" }],
    ["a reset synchroniser", setBy("flag = '1'", "v(2)")],
  ])("%s passes", async (_, sides) => {
    expect(await claimsOf(sides)).toMatchObject([{ scheme: "synchronised", violation: FALSE }]);
  });

  test("a gate that clears the first stage alone is no reset", async () => {
    const [claim] = await claimsOf({ b: "meta <= flag and en; sync <= meta;" });
    expect(claim).toMatchObject({ scheme: "held", message: expect.stringContaining("logic before") });
  });

  test.each<[string, Sides]>([
    ["no second flip-flop after meta", { b: "meta <= flag;" }],
    ["between meta and the port q", { b: CHAIN, body: "q <= meta;" }],
    ["between meta and the logic of other", { b: `${CHAIN} other <= meta xor sync;` }],
    ["between meta and the logic of sync", { b: "meta <= flag; sync <= meta and en;" }],
    ["more than one second", { b: `${CHAIN} other <= meta;` }],
    ["logic before", { b: "meta <= flag xor d; sync <= meta;" }],
    ["logic before", { a: "flag <= d; other <= en;", b: "meta <= flag and other; sync <= meta;" }],
    ["logic before", { b: "meta <= flag or not flag; sync <= meta;" }],
    ["logic before", { b: "meta <= flag or (flag and en); sync <= meta;" }],
    ["logic before", { b: "meta <= flag or other; sync <= meta;", body: "other <= not flag;" }],
    ["logic before the asynchronous", setBy("(flag or (flag and en)) = '1'", "v(2)")],
    ["between v and the port", { declarations: vector("v"), b: "v <= v(1 downto 0) & flag;", body: "q <= v(0);" }],
    ["between v and the port", setBy("flag = '1'", "v(0)")],
    ["logic before the asynchronous", { ...setBy("(flag xor other) = '1'", "v(2)"), a: "flag <= d; other <= en;" }],
    ["no reset synchroniser", { body: "q <= '0' when flag = '1' else d when rising_edge(b);" }],
    ["a clock", { b: "sync <= d;", body: "other <= b and flag; q <= d when rising_edge(other);" }],
  ])("%s fails (%#)", async (reason, sides) => {
    const [claim] = await claimsOf(sides);
    expect(claim.violation).toBe(TRUE);
    expect(claim.message).toContain(reason);
  });
});

describe("proofs", () => {
  const counter = (code: string, b = "caught <= code; settled <= caught;"): Sides => ({
    generics: "W : positive",
    declarations: "signal count, code, caught, settled : unsigned(W - 1 downto 0) := (others => '0');",
    a: `count <= count + 1; code <= ${code};`,
    b,
  });

  test("a chain of generic length fails where it is one flip-flop long", async () => {
    const { properties } = await judged({
      generics: "N : positive",
      declarations: "signal v : std_logic_vector(N - 1 downto 0);",
      b: "v <= v(N - 2 downto 0) & flag;",
      body: "q <= v(N - 1);",
    });
    expect(properties).toMatchObject([{ name: "flag -> v", verdict: "failed", generics: { N: 1 }, steps: 0 }]);
    expect(properties[0]).not.toHaveProperty("trace");
  });

  test("a binary count fails from two bits up", async () => {
    const report = await judged(counter("count"));
    expect(report.properties).toMatchObject([{ verdict: "failed", generics: { W: 2 } }]);
    expect(report.crossings).toMatchObject([
      { kind: "faulty", from: "a", to: "b", reason: "several bits can change at once" },
    ]);
  });

  test("a bus is judged as a whole where each bit has its own synchroniser", async () => {
    const lanes = `lanes : for i in 0 to 1 generate signal m, s : std_logic; begin
      process (b) begin if rising_edge(b) then m <= code(i); s <= m; end if; end process;
    end generate;`;
    const report = await judged({ ...counter("count", ""), body: lanes }, { generics: { W: 2 } });
    expect(report.crossings).toMatchObject([{ kind: "faulty" }]);
  });

  test("a fault in a generate of generic length is confirmed", async () => {
    const lanes = `lanes : for i in code'range generate signal m : std_logic; begin
      m <= code(i) when rising_edge(b);
    end generate;`;
    const { crossings } = await judged({ ...counter("count", ""), body: lanes });
    expect(crossings).toMatchObject([{ name: "code -> lanes.m", kind: "faulty" }]);
  });

  test("a Gray count fails if it skips a value", async () => {
    const skipping = { ...counter(""), a: "count <= count + 2; code <= count xor shift_right(count, 1);" };
    expect((await judged(skipping)).properties).toMatchObject([{ verdict: "failed", generics: { W: 2 } }]);
  });

  test("a bus that is taken at any time is not held", async () => {
    const report = await judged(counter("count", "if en = '1' then caught <= code; end if;"));
    expect(report.crossings?.[0].reason).toContain("can change as it is taken");
  });

  test("a read port that runs freely passes only if its output is marked valid", async () => {
    const ram: Sides = {
      generics: "N : positive",
      declarations: `type words is array (0 to N) of unsigned(1 downto 0);
        signal ram : words; signal word : unsigned(1 downto 0); signal at : natural range 0 to N;`,
      a: "if flag = '0' then ram(0) <= d & en; end if; flag <= '1';",
      b: `${CHAIN} at <= N when en = '1' else 0; word <= ram(at);`,
      body: "q <= word(0); other <= sync when rising_edge(b);",
    };
    const readPort = async (valid?: string): Promise<string | undefined> =>
      (await judged(ram, { valid })).crossings?.find(({ source }) => source === "ram")?.kind;
    expect(await readPort()).toBe("faulty");
    expect(await readPort("other = '1'")).toBe("held");
  });

  test("logic that cancels is still logic", async () => {
    const { crossings } = await judged({ b: "meta <= flag and flag; sync <= meta;" });
    expect(crossings).toMatchObject([{ kind: "faulty", reason: expect.stringContaining("logic before") }]);
  });

  test("bits that meet in a gate are held under the condition beside them", async () => {
    const { crossings } = await judged({
      declarations: `signal v : std_logic_vector(1 downto 0) := "00"; signal ready : std_logic := '0';`,
      a: "if ready = '0' then v <= d & en; end if; ready <= '1'; flag <= ready;",
      b: `${CHAIN} if sync = '1' and v(0) = '1' and v(1) = '1' then other <= '1'; end if;`,
    });
    expect(crossings?.find(({ source }) => source === "v")?.kind).toBe("held");
  });

  test("sync makes one domain, and a ratio alone does not", async () => {
    const under = (clocks: string): Promise<Report> => judged({ b: "meta <= flag;" }, { clocks });
    const joined = await under("sync(a, b) && freq(a) = 2 * freq(b)");
    expect(joined).toMatchObject({ verdict: "proved", crossings: [], domains: [{ clocks: ["a", "b"] }] });
    expect((await under("freq(a) = 2 * freq(b)")).crossings).toMatchObject([{ kind: "faulty" }]);
  });

  test("one clock is said plainly, and the design's assertions do not count", async () => {
    const report = await judged({ body: "assert flag = '0';" });
    expect(report).toMatchObject({ verdict: "proved", properties: [], crossings: [], domains: [{ name: "a" }] });
    expect(formatReport(report)).toContain("one clock domain");
  });

  test("the drawing keeps names as text", async () => {
    const report = await judged({ declarations: 'signal \\x"y\\ : std_logic;', b: '\\x"y\\ <= flag;' });
    expect(drawCrossings(report)).toContain(String.raw`"a: flag" -> "b: \\x\"y\\" [label=faulty`);
  });
});

describe("a source inside a generate of generic length", () => {
  const lanes = (type: string, load: string, second = "s <= m;"): Sides => ({
    generics: "N : positive",
    declarations: "signal ins, outs : std_logic_vector(N - 1 downto 0);",
    a: "ins <= not ins;",
    body: `lanes : for i in 0 to N - 1 generate
      signal f, m, s : ${type};
    begin
      f <= ${load} when rising_edge(a);
      process (b) begin if rising_edge(b) then m <= f; ${second} end if; end process;
    end generate;`,
  });

  test.each([
    ["synchronised", lanes("std_logic", "ins(i)")],
    ["faulty", lanes("std_logic", "ins(i)", "s <= not m;")],
    ["faulty", lanes("std_logic_vector(1 downto 0)", "ins(i) & ins(i)")],
  ])("is %s", async (kind, sides) => {
    expect((await judged(sides)).crossings).toMatchObject([{ name: "lanes.f -> lanes.m", kind }]);
  });

  test("is a bus where one register takes all its copies", async () => {
    const { properties } = await judged({
      generics: "N : positive",
      declarations: "signal ins, wires, m, s : std_logic_vector(N - 1 downto 0);",
      a: "ins <= not ins;",
      b: "m <= wires; s <= m;",
      body: `lanes : for i in 0 to N - 1 generate signal f : std_logic; begin
        f <= ins(i) when rising_edge(a); wires(i) <= f;
      end generate;`,
    });
    expect(properties).toMatchObject([{ verdict: "failed", generics: { N: 2 } }]);
  });
});
