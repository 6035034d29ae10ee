import { afterAll, describe, expect, it } from "vitest";
import { Engine } from "../../src/engine/index.js";
import type { DesignOptions, Report } from "../../src/index.js";
import { checkTask } from "../../src/verify/check.js";
import { propertyOf, unitOf, type Parts } from "../support/inline.js";

const engine = new Engine();
afterAll(() => engine.close());

/** In this thread and with one engine for all designs, because starting a solver costs more than these checks. */
function checkUnit(parts: Parts, options: Partial<DesignOptions> = {}): Promise<Report> {
  const files = [{ path: "unit.vhd", text: unitOf(parts) }];
  const context = { started: Date.now(), deadline: Date.now() + 100_000, progress() {}, interim() {} };
  return checkTask({ files, out: false, region: false, ...options }, engine, context);
}

const N = "N : positive";
const WORD = "std_logic_vector(N - 1 downto 0)";

/** Each design has a property `p`, which is proved, or fails at the given generics. */
const DESIGNS: Record<string, Parts & { failsAt?: Record<string, number | boolean> }> = {
  "an assertion that only simplifies to one about generics is a property": {
    generics: N,
    ports: "x : in natural",
    body: "p : assert x < 0 or N > 3;",
    failsAt: { N: 1 },
  },
  "an assertion about generics under a signal's condition is a property": {
    generics: N,
    clocked: "if go = '1' then p : assert N > 3; end if;",
    failsAt: { N: 1 },
  },
  "an assertion about generics in a function is an assumption": {
    generics: N,
    declarations: `function half(x : positive) return natural is begin assert x mod 2 = 0; return x / 2; end;
      constant H : natural := half(N);`,
    body: "p : assert go = '0' or 2 * H = N;",
  },
  "an assertion in a later instance rules out generics at which an earlier constant fails": {
    generics: N,
    declarations: "constant H : positive := N / 2;",
    body: "b : block begin assert N >= 2; end block; p : assert go = '0' or H >= 1;",
  },
  "powers of 0, 1 and -1 need no case for each exponent": {
    generics: "N : natural",
    body: "p : assert go = '0' or (1 ** N = 1 and (0 ** N = 1) = (N = 0) and (-1) ** N = 1 - 2 * (N mod 2));",
  },
  "overflow in a branch that a generic disables narrows nothing": {
    generics: `${N}; USED : boolean`,
    declarations: "signal s : natural := 0;",
    clocked: "if USED and go = '1' then s <= 2 ** N; end if;",
    body: "p : assert go = '0' or N <= 40;",
    failsAt: { N: 41, USED: false },
  },
  "checks after a conditional return count only where it was not taken": {
    generics: N,
    ports: "x : in natural",
    declarations: `function less(v : natural) return natural is begin if v = 0 then return 0; end if; return v - 1; end;`,
    body: "p : assert less(x) <= x;",
  },
  "the right operand of `and` is checked only where it is reached": {
    generics: N,
    ports: `x : in natural; v : in ${WORD}`,
    body: "p : assert not (x < N and v(x) = '1') or unsigned(v) /= 0 or x < N;",
  },
  "a don't-care is any value": {
    declarations: "signal s : std_logic := '0';",
    clocked: "s <= '-';",
    body: "p : assert s = '0';",
    failsAt: {},
  },
  "unknown bits of an initial value are any value, and the others are kept": {
    declarations: `signal s : std_logic_vector(3 downto 0) := "1U0X";`,
    body: "p : assert s(3) = '1' and s(1) = '0'; q : assert s(2) = s(2);",
  },
  "`case?` matches a don't-care": {
    ports: "v : in std_logic_vector(2 downto 0)",
    declarations: "signal s : natural;",
    body: `process (all) begin case? v is when "1--" => s <= 1; when "01-" => s <= 2; when others => s <= 3; end case?; end process;
      p : assert (s = 1) = (v(2) = '1') and (s = 2) = (v(2 downto 1) = "01");`,
  },
  "a carry chain through one vector is no loop": {
    ports: "a, b : in unsigned(3 downto 0)",
    declarations: "signal c : unsigned(4 downto 0); signal s : unsigned(3 downto 0);",
    body: `c(0) <= '0'; c(4 downto 1) <= (a and b) or ((a xor b) and c(3 downto 0)); s <= a xor b xor c(3 downto 0);
      p : assert c(4) & s = ('0' & a) + b;`,
  },
  "fields of one record may feed each other": {
    declarations: "type pair is record a, b : std_logic; end record; signal r : pair;",
    body: "process (all) begin r.b <= not r.a; r.a <= go; end process; p : assert r.b /= go;",
  },
  "parts of a generic vector may have different drivers": {
    generics: N,
    ports: `v : in ${WORD}`,
    declarations: "signal s : std_logic_vector(N downto 0) := (others => '0'); signal seen : std_logic := '0';",
    clocked: "s(N) <= go; seen <= go;",
    body: "s(N - 1 downto 0) <= v; p : assert s = seen & v;",
  },
  "Gray coding by generate statements undoes itself at every width": {
    generics: N,
    ports: `v : in ${WORD}`,
    declarations: `signal g, b : ${WORD};`,
    body: `g(N - 1) <= v(N - 1); b(N - 1) <= g(N - 1);
      bits : for i in 0 to N - 2 generate g(i) <= v(i) xor v(i + 1); b(i) <= b(i + 1) xor g(i); end generate;
      p : assert b = v;`,
  },
  "a delay line of generic length keeps a constant": {
    generics: N,
    declarations: "type line is array (0 to N) of natural; signal d : line := (others => 7);",
    clocked: "d(0) <= 7; for i in 1 to N loop d(i) <= d(i - 1); end loop;",
    body: "p : assert d(N) = 7;",
  },
  "a finite split is a proof": {
    generics: "N : integer range 1 to 6",
    declarations: "type line is array (0 to N) of std_logic_vector(1 downto 0); signal d : line;",
    body: `d(0) <= go & rst;
      stages : for i in 1 to N generate signal t : std_logic_vector(1 downto 0); begin t <= not d(i - 1); d(i) <= t; end generate;
      p : assert (d(N) = d(0)) = (N mod 2 = 0);`,
  },
  "processes that share a variable run in either order": {
    declarations:
      "shared variable v : natural range 0 to 1 := 0; signal seen : natural range 0 to 1 := 0; signal ticks : natural range 0 to 2 := 0;",
    clocked: "v := 1; ticks <= minimum(ticks + 1, 2);",
    body: `process (clk) begin if rising_edge(clk) then seen <= v; end if; end process;
      p : assert ticks /= 1 or seen = 1; q : assert ticks /= 1 or seen = 0;`,
    failsAt: {},
  },
  "a procedure drives a signal and updates a variable": {
    generics: N,
    declarations: `signal s, t : natural range 0 to N := 0;
      procedure step(variable v : inout natural; signal o : out natural) is begin v := 0 when v = N else v + 1; o <= v; end;`,
    body: `process variable c : natural := 0; begin wait until clk = '1'; step(c, s); t <= 0 when t = N else t + 1; end process;
      p : assert s = t;`,
  },
  "aggregates as targets, aliases and arrays of two dimensions": {
    ports: "a : in unsigned(3 downto 0)",
    declarations: `signal carry : std_logic; signal sum : unsigned(3 downto 0); alias flipped : unsigned(0 to 3) is sum;
      type grid is array (0 to 1, 0 to 1) of natural; constant G : grid := ((1, 2), (3, 4));`,
    body: `(carry, sum) <= ('0' & a) + 1;
      p : assert (carry = '1') = (a = 15) and flipped(3) /= a(0) and G(to_integer(a(0 downto 0)), 1) = 2 + 2 * to_integer(a(0 downto 0));`,
  },
  "a clock that is gated in a port map ticks only while it is enabled": {
    declarations: "signal gated, plain : natural := 0; signal enabled : std_logic := '0';",
    clocked: "plain <= plain + 1 when enabled = '1' else plain;",
    body: `enabled <= go when falling_edge(clk);
      b : block port (c : in std_logic); port map (c => clk and enabled); begin gated <= gated + 1 when rising_edge(c); end block;
      p : assert gated = plain;`,
  },
  "a synchroniser for each bit is one synchroniser of the whole vector": {
    generics: N,
    ports: `v : in ${WORD}`,
    declarations: `signal q, first, second : ${WORD} := (others => '0');`,
    clocked: "first <= v; second <= first; if rst = '1' then first <= (others => '0'); end if;",
    body: `bits : for i in v'range generate signal chain : std_logic_vector(1 downto 0) := "00"; begin
        process (clk) begin if rising_edge(clk) then chain <= chain(0) & (v(i) and not rst); end if; end process;
        q(i) <= chain(1);
      end generate;
      p : assert q = second;`,
  },
  "copies that read their neighbours' bits differ from ones that do not": {
    generics: N,
    ports: `v : in ${WORD}`,
    declarations: `signal q, first : ${WORD} := (others => '0');`,
    clocked: "first <= v;",
    body: `bits : for i in v'range generate signal held : std_logic := '0'; begin
        held <= v(N - 1 - i) when rising_edge(clk); q(i) <= held;
      end generate;
      p : assert q = first;`,
    failsAt: { N: 2 },
  },
  "recursion over two generics is split into cases": {
    generics: "N, M : integer range 1 to 3",
    declarations: `function gcd(a, b : natural) return natural is begin if b = 0 then return a; end if; return gcd(b, a mod b); end;
      constant G : positive := gcd(N, M);`,
    body: "p : assert go = '0' or G /= 3;",
    failsAt: { N: 3, M: 3 },
  },
  "copies that a case of the generics tells apart drive only their own bits": {
    generics: "N : integer range 0 to 9",
    declarations: "signal s : std_logic_vector(3 to N + 2);",
    body: `bits : for i in N - 1 downto 0 generate
        second : if i = 1 generate s(N + 2 - i) <= go; else generate s(N + 2 - i) <= '0'; end generate;
      end generate;
      p : assert (or s) = go or N < 2;`,
  },
  "a slice that is assigned to itself drives no other bits, even where the case fixes its position": {
    generics: "N : integer range 1 to 3",
    ports: `v : in ${WORD}`,
    declarations: "signal s : std_logic_vector(N + 2 downto 0) := (others => '0');",
    clocked: "s(s'high downto N) <= s(N + 2 downto N);",
    body: `s(N - 1 downto 0) <= v srl 2; p : assert s(N) = '0';`,
  },
  "an aggregate does not evaluate what stands for no element": {
    generics: N,
    ports: `v : in ${WORD}`,
    declarations: `signal s, t, u : ${WORD};`,
    body: `s <= (go, others => v(1)); t <= (0 => go, others => v(1)); u <= (N - 1 downto 1 => v(1)) & go;
      p : assert s(N - 1) = go and t = u;`,
  },
  "a loop that halves a length ends, also under a signal's condition and where few lengths are legal": {
    generics: N,
    body: "assert N < 40;",
    ports: `v : in ${WORD}`,
    declarations: `function odd_part(x : std_logic_vector) return natural is variable rest : natural := x'length;
      begin while rest mod 2 = 0 loop rest := rest / 2; end loop; return rest; end;`,
    clocked: "if go = '1' then p : assert odd_part(v) /= 3; end if;",
    failsAt: { N: 3 },
  },
  "a function is summarised only for the arguments that its parameter allows": {
    generics: "N, M : natural",
    declarations: `function odd_part(x : positive) return natural is variable rest : natural := x;
      begin while rest mod 2 = 0 loop rest := rest / 2; end loop; return rest; end;`,
    clocked: "if go = '1' then p : assert odd_part(abs (N - M) + 1) /= 3 or M > 0; end if;",
    failsAt: { N: 2, M: 0 },
  },
  "a table indexed by an enumeration": {
    declarations: `type phase is (A, B, C); type table is array (phase) of phase; constant FOLLOWING : table := (A => B, B => A, C => C);
      signal s : phase := A;`,
    clocked: "s <= FOLLOWING(s);",
    body: "p : assert s /= C;",
  },
};

describe("the meaning of a design", () => {
  it.each(Object.entries(DESIGNS))("%s", async (_, { failsAt, ...parts }) => {
    const report = await checkUnit(parts);
    expect(propertyOf(report, "p")).toMatchObject(
      failsAt ? { verdict: "failed", generics: failsAt } : { verdict: "proved" },
    );
    if (!failsAt) expect(report.verdict).toBe("proved");
  });

  it.each([
    ["a constant out of range", "constant H : positive := N / 2;", 1],
    ["an empty range", "signal s : natural range 2 to N;", 1],
    ["a negative index", "signal s : unsigned(3 downto 4 - N);", 5],
    ["a division by zero", "constant Q : integer := 10 / (N - 7);", 7],
  ])("%s fails at the generic that causes it", async (_, declarations, value) => {
    const report = await checkUnit({ generics: N, declarations, body: "p : assert go = go;" });
    expect(report.properties.filter(({ verdict }) => verdict === "failed")).toMatchObject([
      { kind: "elaboration", generics: { N: value } },
    ]);
  });

  it("fails where std_logic_1164 rotates a null vector", async () => {
    const parts = {
      generics: N,
      declarations: "signal s : std_logic_vector(N - 2 downto 0);",
      clocked: "s <= s rol 1;",
    };
    const report = await checkUnit(parts);
    expect(propertyOf(report, "rotation of a null vector")).toMatchObject({ verdict: "failed", generics: { N: 1 } });
    expect((await checkUnit({ ...parts, body: "assert go = go;" }, { assume: ["N > 1"] })).verdict).toBe("proved");
  });

  it("fails where numeric_std takes the remainder of a natural that is wider than its divisor", async () => {
    const declarations = 'signal s : unsigned(2 downto 0) := "011";';
    const report = await checkUnit({ generics: N, declarations, clocked: 's <= (N rem s) or "001";' });
    expect(propertyOf(report, "length of the dividend of rem")).toMatchObject({
      verdict: "failed",
      generics: { N: 8 },
    });
  });

  it("checks the range of a register that can hold only one value, and is reset to it", async () => {
    const report = await checkUnit({
      ports: "x : in natural",
      declarations: "signal s : natural range 0 to 0;",
      body: "s <= 0 when rst = '1' else x when rising_edge(clk);",
    });
    expect(propertyOf(report, "range of s").verdict).toBe("failed");
  });

  it("lets integers pass integer'high unless overflow is asked for", async () => {
    const parts = { declarations: "signal s : natural := 0;", clocked: "s <= s + 1;" };
    expect((await checkUnit(parts)).verdict).toBe("proved");
    expect((await checkUnit(parts, { overflow: true })).verdict).toBe("failed");
  });
});

describe("a design that cannot be checked", () => {
  it.each<[string, Parts, RegExp]>([
    [
      "two drivers of one bit",
      { generics: N, declarations: `signal s : ${WORD};`, body: "s(0) <= go; s(N - 1) <= rst;" },
      /s has two drivers/,
    ],
    [
      "a loop through one bit",
      { declarations: "signal s : unsigned(1 downto 0);", body: "s <= s(0) & not s(1);" },
      /combinational loop/,
    ],
    [
      "a counter with no clock",
      { declarations: "signal s : natural;", body: "s <= s + 1;" },
      /combinational loop through s/,
    ],
    [
      "a second wait",
      { body: "process begin wait until clk = '1'; wait until clk = '0'; end process;" },
      /a wait in this place/,
    ],
    [
      "a wait for a time",
      { body: "process begin wait for 1 ns; end process;" },
      /a wait for anything but a clock edge/,
    ],
    ["a real signal", { declarations: "signal s : real;" }, /type real/],
    [
      "a released port",
      { ports: "pin : inout std_logic", body: "pin <= '0' when go = '1' else 'Z';" },
      /bidirectional port pin/,
    ],
    [
      "a loop with no end",
      { declarations: "function f return natural is begin loop end loop; end; constant C : natural := f;" },
      /iterations passes the limit/,
    ],
    [
      "recursion with no end",
      {
        declarations: "function f(x : natural) return natural is begin return f(x); end; constant C : natural := f(1);",
      },
      /depth of calls/,
    ],
    ["a vast generate", { body: "g : for i in 0 to 2 ** 30 generate end generate;" }, /copies of g passes the limit/],
  ])("%s", async (_, parts, message) => {
    await expect(checkUnit({ ...parts, body: `${parts.body ?? ""} assert go = go;` })).rejects.toThrow(message);
  });

  it("names the generic that avoids a missing unit", async () => {
    const parts = {
      generics: "VENDOR : boolean",
      body: "g : if VENDOR generate u : entity work.block_ram; end generate; assert go = go;",
    };
    await expect(checkUnit(parts)).rejects.toMatchObject({ hint: expect.stringContaining("g is built where VENDOR") });
    expect((await checkUnit(parts, { assume: ["not VENDOR"] })).verdict).toBe("proved");
  });
});
