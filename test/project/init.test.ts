import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { expect, test } from "vitest";
import { initProject, readProject } from "../../src/index.js";
import { assignLibraries } from "../../src/project/init/libraries.js";
import { inProject } from "../support/scratch.js";
import { written } from "./support.js";

const unit = (name: string, generics: string, ports: string, body = ""): string =>
  `entity ${name} is ${generics && `generic (${generics});`} ${ports && `port (${ports});`} end;
   architecture rtl of ${name} is begin ${body} end;`;

test("init writes a task for each generic entity, and says what it had to guess", async () => {
  const folder = written({
    "src/a [1]/ring.vhd": readFileSync(inProject("examples/fifo.vhd"), "utf8").replace(/\bfifo\b/g, "ring"),
    "src/bench.vhd": unit("bench", "N : natural", ""),
    "src/plain.vhd": unit("plain", "", "a : in bit"),
    "src/bridge.vhd": unit("bridge", "N : natural", "clk_a, clk_b, clk_en, rst_n : in bit"),
    "src/shift.vhd": unit("shift", "WAY : string", "a : in bit", 'assert WAY = "UP" or "DOWN" = way; -- WAY = "NO"\n'),
    "src/timer.vhd": unit("timer", "CLK_FREQ : real", "clk, clk_en : in bit"),
    "src/rom.vhd": unit("rom", "PATH : string", "a : in bit"),
    "src/model.vhd": unit("model", "N : vendor_type", "a : in bit"),
  });
  const output = join(folder, "genproof.toml");
  const { notes } = await initProject({ folder: join(folder, "src"), output });
  const { tasks, files } = await readProject(output);
  expect(files.map(({ path }) => relative(folder, path))).toContain("src/a [1]/ring.vhd");
  expect(tasks).toMatchObject([
    { name: "ring", command: "fifo", options: { top: "ring", timeout: 20 } },
    { name: "bridge", command: "check", options: { reset: "rst_n = '0'", resetOnce: true } },
    { name: "bridge.cdc", command: "cdc" },
    { name: "shift_up", options: { generics: { WAY: "UP" } } },
    { name: "shift_down", options: { generics: { WAY: "DOWN" } } },
    { name: "timer", options: { generics: { CLK_FREQ: "100.0e6" } } },
  ]);
  expect(notes).toContain("rom is commented out: it needs a value for PATH");
  expect(notes).toContain("timer has guessed values: CLK_FREQ = 100.0e6");
  expect(notes.join()).toMatch(/model is commented out: vendor_type is not declared/);

  const text = readFileSync(output, "utf8");
  await expect(initProject({ folder, output })).rejects.toThrow("exists already");
  expect(readFileSync(output, "utf8")).toBe(text);
});

test("a project file that appears while init works is not overwritten", async () => {
  const folder = written({ "a.vhd": unit("a", "N : natural", "b : in bit") });
  const output = join(folder, "genproof.toml");
  const onProgress = (): void => void written({ "genproof.toml": "mine" }, folder);
  await expect(initProject({ folder, output, onProgress })).rejects.toThrow("already exists");
  expect(readFileSync(output, "utf8")).toBe("mine");
});

test("libraries get the names under which the files use each other", async () => {
  const files = {
    "top/t.vhd": "library math, io; use math.sums.all, io.util.all; -- io.low\n entity t is end;",
    "top/x.vhd": "library other; use other.sums.all; package x is end;",
    "math/sums.vhd": "use work.low.all; package sums is end;",
    "math/deep/low.vhd": "package low is end;",
    "math/util.vhd": "package util is end;",
    "io/util.vhd": "package util is end;",
    "io/extra/port.vhd": "entity pad is end;",
  };
  const assigned = await assignLibraries(Object.entries(files).map(([path, text]) => ({ path, text })));
  expect(assigned.map(({ library }) => library)).toEqual(["work", "work", "math", "math", "math", "io", "io"]);
});
