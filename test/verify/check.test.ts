import { describe, expect, test } from "vitest";
import { InputError } from "../../src/index.js";
import { checkUnit, propertyOf, type Parts } from "../support/inline.js";

const COUNTER: Parts = {
  generics: "LAST : natural := 3",
  declarations: "signal count : natural range 0 to LAST := 0;",
  clocked: "if rst = '1' then count <= 0; elsif go = '1' and count < LAST then count <= count + 1; end if;",
  body: "bounded : assert count <= LAST;",
};

/** Each value of N gives another structure: the lanes differ, and each has a register of its own. */
const lanes = (claim: string): Parts => ({
  generics: "N : positive",
  body: `lanes : for i in 1 to N generate
    signal count : natural range 0 to i := 0;
  begin
    process (clk) begin if rising_edge(clk) and count < i then count <= count + 1; end if; end process;
    claim : assert ${claim};
  end generate;`,
});

describe("cases of the generics", () => {
  const branches = (fast: string, slow: string): Parts => ({
    ...COUNTER,
    generics: "LAST : natural; FAST : boolean",
    body: `a : if FAST generate claim : assert ${fast}; else generate other : assert ${slow}; end generate;`,
  });

  test("a property that exists in one case only is proved there", async () => {
    const report = await checkUnit(branches("count <= LAST", "count >= 0 and count /= LAST + 1"));
    expect(report.verdict).toBe("proved");
    expect(report.properties.map(({ name }) => name)).toEqual(expect.arrayContaining(["claim", "other"]));
  });

  test("a failure in one case leaves the other properties proved", async () => {
    const report = await checkUnit(branches("count /= 2", "count /= LAST + 1"));
    expect(propertyOf(report, "claim")).toMatchObject({
      verdict: "failed",
      generics: { LAST: 2, FAST: true },
      steps: 2,
    });
    expect(propertyOf(report, "other").verdict).toBe("proved");
  });

  test("the smallest failure wins, though its case comes later", async () => {
    const report = await checkUnit({
      ...COUNTER,
      generics: "LAST : natural; FAST : boolean",
      declarations: `${COUNTER.declarations} signal limit : natural;`,
      body: "a : if FAST generate limit <= 3; else generate limit <= 9; end generate; claim : assert count /= limit;",
    });
    expect(propertyOf(report, "claim")).toMatchObject({ generics: { LAST: 3, FAST: true } });
  });

  test("a finite split is a proof", async () => {
    expect((await checkUnit(lanes("count /= i + 1"), { assume: ["N <= 5"] })).verdict).toBe("proved");
  });

  test("an endless split is unknown, with the sizes covered", async () => {
    const report = await checkUnit(lanes("count /= i + 1"));
    expect(report.verdict).toBe("unknown");
    expect(report.stopped).toBeUndefined();
    expect(propertyOf(report, "claim")).toMatchObject({
      reason: expect.stringContaining("bound N with --assume"),
      established: "proved for N <= 16",
    });
  });

  test("an endless split is also tried at boundary sizes, and a failure there is narrowed down", async () => {
    const report = await checkUnit(lanes("count < 40"));
    expect(propertyOf(report, "claim")).toMatchObject({ verdict: "failed", generics: { N: 40 } });
  });

  test("bit-level logic of a bounded width is proved width by width", async () => {
    const adder: Parts = {
      generics: "W : positive",
      ports: "a, b : in unsigned(W - 1 downto 0)",
      body: "adds : assert (a xor b) + shift_left(a and b, 1) = a + b;",
    };
    expect((await checkUnit(adder, { assume: ["W <= 4"] })).verdict).toBe("proved");
  });

  test("generics of every kind are reported as the contract says", async () => {
    const report = await checkUnit({
      generics: "LEVEL : std_logic; ON_TOO : boolean; MODE : severity_level; BIAS : integer",
      body: "claim : assert not (go = LEVEL and LEVEL = '1' and ON_TOO and MODE = error and BIAS = -2);",
    });
    expect(propertyOf(report, "claim")).toMatchObject({
      generics: { LEVEL: 1, ON_TOO: true, MODE: expect.stringMatching(/^error$/i), BIAS: -2 },
    });
  });
});

describe("a proof that would say nothing is refused", () => {
  test.each([
    ["generics", { assume: ["LAST < 0"] }, /assum/],
    ["signals", { assume: ["go = '1'", "go = '0'"] }, /no run of the design satisfies the assumptions/],
    ["a reset that never holds", { reset: "rst = '1' and rst = '0'" }, /no run of the design satisfies the reset/],
    ["a reset that never ends", { reset: "rst = '1'", assume: ["rst = '1'"] }, /the reset can never end/],
  ])("%s", async (_, options, message) => {
    const refusal = await checkUnit(COUNTER, options).catch((error) => error);
    expect(refusal).toBeInstanceOf(InputError);
    expect(refusal.message).toMatch(message);
  });

  test("a design with nothing to check", async () => {
    await expect(checkUnit({ ports: "q : out std_logic", clocked: "q <= go;" })).rejects.toMatchObject({
      message: expect.stringContaining("nothing to check"),
      hint: expect.stringContaining("--error"),
    });
  });
});

describe("PSL", () => {
  const withPsl = (psl: string): Parts => ({
    ...COUNTER,
    body: `default clock is rising_edge(clk); ${COUNTER.body} ${psl}`,
  });

  test("liveness is not checked, so the verdict is unknown", async () => {
    const report = await checkUnit(withPsl("live : assert always go -> eventually! count = LAST;"));
    expect(report.verdict).toBe("unknown");
    expect(propertyOf(report, "live")).toMatchObject({ reason: expect.stringMatching(/^not checked/) });
    expect(propertyOf(report, "bounded").verdict).toBe("proved");
  });

  test("covers and idle triggers are reported, and are no failures", async () => {
    const report = await checkUnit(
      withPsl(
        "moves : cover {count = 1}; jumps : cover {go and not go}; idle : assert always (go and not go) -> next rst;",
      ),
    );
    expect(report.verdict).toBe("proved");
    expect(report.covers.map(({ name, status }) => [name, status])).toEqual([
      ["moves", "reached"],
      ["jumps", "unreachable"],
    ]);
    expect(report.warnings).toEqual([expect.objectContaining({ text: expect.stringContaining("trigger of idle") })]);
  });
});

test("assertions under translate_off are mentioned", async () => {
  const parts = {
    ...COUNTER,
    body: `${COUNTER.body}\n-- synthesis translate_off\nassert count = 0;\n-- synthesis translate_on`,
  };
  expect((await checkUnit(parts)).warnings[0].text).toMatch(/1 assertion under translate_off/);
  expect((await checkUnit(parts, { simulationCode: true })).verdict).toBe("failed");
});

describe("power-up values", () => {
  test("a failure that needs one says so", async () => {
    const report = await checkUnit({
      declarations: "signal n : natural range 0 to 9;",
      clocked: "n <= 0;",
      body: "claim : assert n /= 7;",
    });
    expect(propertyOf(report, "claim")).toMatchObject({ notes: [expect.stringContaining("power-up value of n (7)")] });
  });

  test("a run that needs none is preferred", async () => {
    const report = await checkUnit({
      declarations: "signal n : natural range 0 to 9;",
      clocked: "if n < 9 then n <= n + 1; end if;",
      body: "claim : assert n /= 7;",
    });
    expect(propertyOf(report, "claim")).toMatchObject({ steps: 7, notes: [] });
  });
});

describe("stopping", () => {
  test("an abort gives what was decided until then", async () => {
    const interrupt = new AbortController();
    const onProgress = (activity: string): void => void (activity.includes("case 6") && interrupt.abort());
    const report = await checkUnit(lanes("count /= i + 1"), { signal: interrupt.signal, onProgress });
    expect(report).toMatchObject({ verdict: "unknown", stopped: "interrupt", top: "unit" });
    expect(propertyOf(report, "claim").verdict).toBe("unknown");
  });

  test("a signal that is already aborted starts nothing", async () => {
    expect(await checkUnit(COUNTER, { signal: AbortSignal.abort() })).toMatchObject({
      verdict: "unknown",
      properties: [],
    });
  });
});

test("two timers keep their order by the time that each has left", async () => {
  const report = await checkUnit({
    generics: "A, B : positive",
    declarations: "signal x : natural range 0 to A := 0; signal y : natural range 0 to B := 0;",
    clocked: `if x = A then x <= 0; elsif x > 0 or (go = '1' and y = 0) then x <= x + 1; end if;
      if y = B then y <= 0; elsif y > 0 or (rst = '1' and x > 0 and A - x < B) then y <= y + 1; end if;
      assert not (y = B and x > 0);`,
  });
  expect(report.verdict).toBe("proved");
});

test("a vector generic with no default stands for every pattern, of every length", async () => {
  const report = await checkUnit(
    {
      generics: "LAST : unsigned",
      declarations: "signal count : unsigned(LAST'range) := (others => '0');",
      clocked: "if count < LAST then count <= count + 1; end if;",
      body: "stops: assert count <= LAST; small: assert count /= 5;",
    },
    { region: false },
  );
  expect(propertyOf(report, "stops").verdict).toBe("proved");
  expect(propertyOf(report, "small")).toMatchObject({ generics: { "LAST'length": 3, LAST: "101" } });
});
