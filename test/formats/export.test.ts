import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import type { Automaton } from "../../src/automaton/automaton.js";
import { solve, translateFifo } from "../../src/index.js";
import { add, and, eq, FALSE, int, ite, lt, mod, offset, TRUE, variable, ZERO } from "../../src/logic/index.js";
import { genproof } from "../support/cli.js";
import { unitDesign } from "../support/instances.js";
import { inProject, scratchFolder } from "../support/scratch.js";
import { example, EXAMPLES, exported, lacks, textOf, z3 } from "./exports.js";

const [lacksZ3, lacksDot, lacksGcc] = ["z3", "dot", "gcc"].map(lacks);
const BLANK: Automaton = { parameters: [], legal: TRUE, states: [], inputs: [], init: TRUE, guard: TRUE, errors: [] };

async function verdictOf(text: string, to: "nts" | "chc"): Promise<string> {
  const file = join(scratchFolder(), to === "nts" ? "unit.nts" : "unit.smt2");
  writeFileSync(file, text);
  return (await solve({ file, timeout: 100 })).verdict;
}

/** Z3 reads all of VMT but for its attributes, of which it warns on standard error. */
const parsesAsVmt = (text: string): boolean => z3(`${text}(check-sat)`) === "sat";
const renders = (input: string): boolean => spawnSync("dot", ["-Tsvg"], { input }).status === 0;

describe.each(EXAMPLES)("%s with %j", (name, options, generics, isRight) => {
  test.each(["nts", "chc"] as const)("reads back from %s with the same verdict", async (to) => {
    const { text } = await exported(example(name, options), to);
    expect(await verdictOf(text, to)).toBe(isRight ? "proved" : "failed");
  });

  test.skipIf(lacksZ3)("is exact at pinned generics, where z3 agrees", async () => {
    const { text, notes } = await exported(example(name, { ...options, generics }), "chc");
    expect(notes).toEqual([]);
    expect(z3(text)).toBe(isRight ? "sat" : "unsat");
  });

  test.skipIf(lacksZ3 || lacksDot)("is VMT that z3 parses, and DOT that Graphviz renders", async () => {
    expect(parsesAsVmt((await exported(example(name, options), "vmt")).text)).toBe(true);
    expect(renders((await exported(example(name, options), "dot")).text)).toBe(true);
  });
});

describe("a queue with its monitor", () => {
  test.skipIf(lacksZ3).each([
    ["fifo", { DEPTH: 2, WIDTH: 2 }, "sat"],
    ["buggy_fifo", { DEPTH: 1, WIDTH: 2 }, "unsat"],
  ])("%s at %j", async (name, generics, answer) => {
    const { text } = await translateFifo({ files: [inProject(`examples/${name}.vhd`)], generics, to: "chc" });
    expect(text).not.toContain("over-approximation");
    expect(z3(text)).toBe(answer);
  });
});

describe.skipIf(lacksZ3)("approximation", () => {
  const memory = (size: string, wrong: number): ReturnType<typeof unitDesign> =>
    unitDesign({
      generics: "N : positive",
      ports: `a, b : in natural range 0 to ${size}`,
      declarations: `type cells is array (0 to ${size}) of natural range 0 to 9; signal m : cells := (others => 1);`,
      clocked: "m(a) <= 2;",
      body: `assert m(b) /= ${wrong};`,
    });

  test("a memory of generic size is one cell, says so, and loses no failure", async () => {
    const { text, notes } = await exported(memory("N", 2), "chc");
    expect(notes).toEqual([expect.stringContaining("the memory m is one cell")]);
    expect(text).toContain(notes[0]);
    expect(z3(text)).toBe("unsat");
    expect(z3((await exported(memory("N", 3), "chc")).text)).toBe("sat");
  });

  test.each([
    ["x and y", 8],
    ["x xor y", 884],
    ["shift_left(y, to_integer(x(5 downto 3)))", 352],
    ["x(7 downto 0) * y(7 downto 0)", 3872],
  ])("a fixed width makes %s exact", async (expression, value) => {
    for (const [relation, answer] of [
      ["=", "sat"],
      ["/=", "unsat"],
    ]) {
      const body = `assert x /= 600 or y /= 300 or (${expression}) ${relation} ${value};`;
      const { text, notes } = await exported(unitDesign({ ports: "x, y : in unsigned(9 downto 0)", body }), "chc");
      expect(notes).toEqual([]);
      expect(z3(text)).toBe(answer);
    }
  });

  test("a remainder that the ranges keep within one lap is exact", async () => {
    expect((await exported(example("dual_clock_fifo"), "chc")).notes).toEqual([]);
  });
});

describe("cases of the generics", () => {
  const split = (range: string, wrong: number): ReturnType<typeof unitDesign> =>
    unitDesign({
      generics: `N : ${range}`,
      body: `each : for i in 1 to N generate
        signal s : natural range 0 to i := 0;
      begin
        s <= i when rising_edge(clk);
        assert s /= ${wrong};
      end generate;`,
    });

  test.skipIf(lacksZ3)("a finite split is one automaton", async () => {
    expect(z3((await exported(split("positive range 1 to 3", 3), "chc")).text)).toBe("unsat");
    expect(z3((await exported(split("positive range 1 to 3", 4), "chc")).text)).toBe("sat");
    expect(await verdictOf((await exported(split("positive range 1 to 3", 3), "nts")).text, "nts")).toBe("failed");
  });

  test("an endless one is refused with the option to give", async () => {
    await expect(exported(split("positive", 3), "nts")).rejects.toMatchObject({
      hint: expect.stringContaining("-g N=2"),
    });
  });
});

describe("explicit locations", () => {
  const bits = Array.from({ length: 40 }, (_, i) => variable(`b${i}`, "bool"));

  test("are the reachable ones", async () => {
    const states = bits.map((bit, i) => ({ variable: bit, initial: i === 0 ? TRUE : FALSE, next: bits.at(i - 1)! }));
    const errors = [{ key: "two", condition: and(bits[0], bits[1]) }];
    const { locations, transitions } = JSON.parse(await textOf({ ...BLANK, states, errors }, "json"));
    expect([locations.length, transitions.length]).toEqual([42, 41]);
  });

  test("have a limit", async () => {
    const states = bits.slice(0, 11).map((bit) => ({ variable: bit, next: bit }));
    await expect(textOf({ ...BLANK, states }, "nts")).rejects.toThrow("limit of 1024 locations");
  });

  const count = variable("count", "int", { min: -2n, max: 5n });
  const wrapping = {
    ...BLANK,
    states: [{ variable: count, initial: ZERO, next: ite(lt(count, int(5)), offset(count, 1), int(-2)) }],
    errors: [{ key: "odd", condition: eq(mod(offset(count, 2), int(4)), int(3)) }],
  };

  test("have only conjunctions in ARMC", async () => {
    const text = await textOf(wrapping, "armc");
    expect(text).toContain("[Count =< 4],\n  [Count_next = Count + 1]");
    expect(text).not.toMatch(/\|\||!=|<=|mod/);
  });

  test("count from the least value in FAST, which refuses a counter that has none", async () => {
    const text = await textOf(wrapping, "fast");
    expect(text).toContain("count counts from -2");
    expect(text).toContain("guard := count <= 6; action := count' = count + 1");
    const total = variable("total", "int");
    const states = [{ variable: total, initial: ZERO, next: offset(total, -1) }];
    await expect(textOf({ ...BLANK, states }, "fast")).rejects.toThrow("fast cannot express total");
  });
});

test.skipIf(lacksZ3 || lacksDot || lacksGcc)("hostile names stay text", async () => {
  const names = [
    "init",
    "int",
    "let",
    "a.b",
    "a_b",
    "t1",
    "loc1",
    "é",
    '"]; x',
    "\n)(assert false)",
    "*/ ??/",
    "\\x\\",
  ];
  const counters = names.map((name) => variable(name, "int", { min: 0n, max: 1n }));
  const states = counters.map((counter) => ({ variable: counter, initial: ZERO, next: int(1) }));
  const automaton = { ...BLANK, states, errors: [{ key: "all", condition: eq(add(...counters), int(names.length)) }] };
  expect(z3(await textOf(automaton, "chc"))).toBe("unsat");
  expect(parsesAsVmt(await textOf(automaton, "vmt"))).toBe(true);
  expect(renders(await textOf(automaton, "dot"))).toBe(true);
  expect(await verdictOf(await textOf(automaton, "nts"), "nts")).toBe("failed");
  const input = await textOf(automaton, "c");
  expect(`${spawnSync("gcc", ["-Wall", "-fsyntax-only", "-xc", "-"], { input }).stderr}`).toBe("");
});

test("the command writes the file, and its notes and figures to standard error", async () => {
  const file = join(scratchFolder(), "counter.nts");
  const design = [inProject("examples/counter.vhd"), "--reset", "rst = '1'"];
  const { status, stdout, stderr } = await genproof(["translate", ...design, "--to", "nts", "--stats", "-o", file]);
  expect([status, stdout]).toEqual([0, ""]);
  expect(stderr).toMatch(/over-approximation: 2 \*\* .*\n6 locations, \d+ transitions, 4 counters\n$/);
  expect(readFileSync(file, "utf8")).toContain("error failure;");
});
