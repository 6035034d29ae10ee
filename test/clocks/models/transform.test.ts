import { describe, expect, test } from "vitest";
import { check, formatReport, translate, type DesignOptions, type Report } from "../../../src/index.js";
import { CROSSING_MODELS, Netlist, type CrossingModel } from "../../../src/rules/index.js";
import { propertyOf, unitOf } from "../../support/inline.js";
import { designOf, instancesOf } from "../../support/instances.js";
import { inProject } from "../../support/scratch.js";

interface Crossing {
  readonly generics?: string;
  readonly declarations: string;
  /** Under `clk`. */
  readonly source: string;
  /** Under `far`. */
  readonly destination: string;
  readonly body: string;
}

function filesOf({ generics, declarations, source, destination, body }: Crossing): DesignOptions["files"] {
  const far = `process (far) begin if rising_edge(far) then ${destination} end if; end process;`;
  const text = unitOf({ generics, ports: "far : in std_logic", declarations, clocked: source, body: `${far} ${body}` });
  return [{ path: "unit.vhd", text }];
}

const checked = (crossing: Crossing, cdc?: CrossingModel): Promise<Report> =>
  check({ files: filesOf(crossing), cdc, out: false, region: false, timeout: 100 });

const TALLY: Crossing = {
  generics: "W : positive",
  declarations: "signal count, seen : unsigned(W - 1 downto 0) := (others => '0');",
  source: "if go = '1' and count + 1 /= 0 then count <= count + 1; end if;",
  destination: "seen <= count;",
  body: "claim : assert seen <= count;",
};

const HAZARD: Crossing = {
  declarations: "signal a, inverse : std_logic := '0'; signal seen : std_logic := '1';",
  source: "a <= go;",
  destination: "seen <= a or inverse;",
  body: "inverse <= not a; claim : assert seen = '1';",
};

const CLOSED: Crossing = {
  declarations: "signal a, opened, seen : std_logic := '0';",
  source: "a <= go;",
  destination: "opened <= opened and go; if opened = '1' then seen <= a; end if;",
  body: "claim : assert seen = '0';",
};

describe("the models differ as documented", () => {
  test.each([
    ["outputs", "proved", "proved"],
    ["ports", "failed", "proved"],
    ["one-step", "failed", "failed"],
    ["destabilizer", "failed", "failed"],
  ] as const)("%s: a static hazard is %s, a closed multiplexer %s", async (model, hazard, closed) => {
    const reports = [await checked(HAZARD, model), await checked(CLOSED, model)];
    expect(reports.map(({ verdict }) => verdict)).toEqual([hazard, closed]);
    expect(formatReport(reports[1]).includes("false alarms")).toBe(closed === "failed");
  });
});

describe("gates count as they are written", () => {
  const steady = (destination: string, more = "", body = ""): Crossing => ({
    declarations: `signal a : std_logic := '0'; signal high, seen : std_logic := '1'; ${more}`,
    source: "a <= go;",
    destination,
    body: `${body} claim : assert seen = '1';`,
  });

  test("ports finds a glitch however it is written, and none where a consensus term covers it", async () => {
    const loads = {
      direct: "direct <= a or not a;",
      wired: "wired <= high;",
      called: "called <= both(a);",
      tested: "if a = '1' or a = '0' then tested <= '1'; else tested <= '0'; end if;",
      chosen: "chosen <= a when a = '1' else not a;",
      mapped: "mapped <= inner;",
      twice: "twice <= both(both(a));",
      muxed: "muxed <= (a and x) or (not a and y);",
      covered: "covered <= (a and x) or (not a and y) or (x and y);",
    };
    const names = Object.keys(loads);
    const crossing = steady(
      Object.values(loads).join(" "),
      `signal x, y, inner, ${names.join(", ")} : std_logic := '1';
      function both(s : std_logic) return std_logic is begin return s or not s; end;`,
      `high <= a or not a;
      b : block port (p : in std_logic); port map (p => a or not a); begin inner <= p; end block;
      ${names.map((name) => `is_${name} : assert ${name} = '1';`).join(" ")}`,
    );
    const report = await checked(crossing, "ports");
    const withVerdict = (verdict: string): string[] =>
      names.filter((name) => propertyOf(report, `is_${name}`).verdict === verdict);
    expect([withVerdict("failed"), withVerdict("proved")]).toEqual([names.slice(0, -1), ["covered"]]);
  });

  test.each([
    ["outputs", "proved"],
    ["one-step", "failed"],
    ["destabilizer", "failed"],
  ] as const)("under %s, a or not a is %s", async (model, verdict) => {
    expect((await checked(steady("seen <= a or not a;"), model)).verdict).toBe(verdict);
  });

  test.each([
    ["seen <= v or not v;", ""],
    ["for i in v'range loop seen(i) <= v(i) or not v(i); end loop;", ""],
    ["seen <= u;", "g : for i in v'range generate u(i) <= v(i) or not v(i); end generate;"],
  ])("at generic width: %s %s", async (destination, body) => {
    const crossing = {
      generics: "W : integer range 5 to 9",
      declarations: "signal v, u, seen : unsigned(W - 1 downto 0) := (others => '1');",
      source: "v <= (others => go);",
      destination,
      body: `${body} claim : assert (not seen) = 0;`,
    };
    expect(propertyOf(await checked(crossing, "ports"), "claim")).toMatchObject({ generics: { W: 5 } });
  });

  test("gates that lead to no other clock get no buffers", async () => {
    const crossing = steady(
      "seen <= high;",
      "signal near, own : std_logic;",
      "process (all) begin near <= a or not a; high <= a; end process; own <= near when rising_edge(clk);",
    );
    const [{ model }] = await instancesOf(designOf({ files: filesOf(crossing), cdc: "ports" }));
    expect(model.nets.filter(({ isBuffer }) => isBuffer)).toEqual([]);
  });

  test("assignments under opposite conditions still make no latch", async () => {
    const body = "process (all) begin if a then high <= '1'; end if; if not a then high <= '1'; end if; end process;";
    const [{ model }] = await instancesOf(
      designOf({ files: filesOf(steady("seen <= high;", "", body)), cdc: "ports" }),
    );
    expect(new Netlist(model).storage.filter(({ kind }) => kind === "latch")).toEqual([]);
  });
});

test("a binary count is right with zero delay, and tears from two bits up", async () => {
  const ideal = await checked(TALLY);
  expect([ideal.verdict, ideal.scope?.crossings]).toEqual(["proved", expect.stringContaining("ideal")]);
  const report = await checked(TALLY, "outputs");
  expect(propertyOf(report, "claim")).toMatchObject({ verdict: "failed", generics: { W: 2 } });
  expect(formatReport(report)).toMatch(/sampled while changing: bit 0 of seen[^]*--cdc outputs[^]*zero delay/);
});

test("the source's own domain and concurrent assertions see true values", async () => {
  const crossing = {
    declarations: "signal a, b, near, differ, seen : std_logic := '0';",
    source: "a <= go; b <= go; near <= differ;",
    destination: "seen <= differ;",
    body: "differ <= a xor b; own : assert near = '0' and differ = '0'; other : assert seen = '0';",
  };
  const { properties } = await checked(crossing, "outputs");
  expect(properties.map(({ verdict }) => verdict)).toEqual(["proved", "failed"]);
});

test("an integer can tear to a code outside its subtype", async () => {
  const crossing = {
    declarations: "signal phase, seen : natural range 0 to 2 := 0;",
    source: "if phase < 2 then phase <= phase + 1; end if;",
    destination: "seen <= phase;",
    body: "claim : assert phase > 0 or seen = 0;",
  };
  expect(propertyOf(await checked(crossing, "outputs"), "range of seen across clocks").verdict).toBe("failed");
});

test("in a memory, only the word just written moves", async () => {
  const crossing = {
    generics: "N : integer range 2 to 1000",
    declarations: `type memory is array (0 to N - 1) of unsigned(1 downto 0);
      signal words : memory := (others => "00"); signal at : natural range 0 to N - 1 := 0;
      signal written, other : unsigned(1 downto 0) := "00";`,
    source: "at <= at; words(at) <= go & go;",
    destination: "written <= words(0); other <= words(1);",
    body: "whole : assert written(0) = written(1); still : assert other = 0;",
  };
  const report = await checked(crossing, "outputs");
  expect(["whole", "still"].map((name) => propertyOf(report, name).verdict)).toEqual(["failed", "proved"]);
});

test.each(CROSSING_MODELS)("with no gates, %s finds an early flag", async (cdc) => {
  const report = await check({ files: [inProject("examples/buggy_handshake.vhd")], cdc, out: false, region: false });
  expect(propertyOf(report, "arrived_whole")).toMatchObject({ verdict: "failed", generics: { WIDTH: 1 } });
});

test.each(["outputs", "destabilizer"] as const)("%s lets a Gray code cross at every width", async (cdc) => {
  const crossing = {
    generics: "W : integer range 2 to 100",
    declarations: "signal count, code, seen : unsigned(W - 1 downto 0) := (others => '0');",
    source: `if go = '1' and count + 1 /= 0 then
      count <= count + 1; code <= (count + 1) xor shift_right(count + 1, 1); end if;`,
    destination: "seen <= code;",
    body: "claim : assert count /= 2 or seen /= 2;",
  };
  expect((await checked(crossing, cdc)).verdict).toBe("proved");
});

test("a path through a latch is refused", async () => {
  const body = "inverse <= not a when go = '1'; claim : assert seen = '1';";
  await expect(checked({ ...HAZARD, body }, "outputs")).rejects.toThrow(/latch inverse/);
});

test("a design with one clock keeps its rules", async () => {
  const options = { files: [inProject("examples/counter.vhd")], to: "rules" } as const;
  expect(await translate({ ...options, cdc: "ports" })).toEqual(await translate(options));
});
