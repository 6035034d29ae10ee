import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { Command } from "commander";
import { expect, onTestFinished, test, vi } from "vitest";
import { addCdc } from "../../src/cli/cdc.js";
import { addCheck } from "../../src/cli/check.js";
import { addFifo } from "../../src/cli/fifo.js";
import { addHazards } from "../../src/cli/hazards.js";
import { addSolve } from "../../src/cli/solve.js";
import { formatDiagnostic, readProject, selectTasks, type Project } from "../../src/index.js";
import { OPTIONS } from "../../src/project/file/options.js";
import { COMMANDS } from "../../src/project/project.js";
import { inProject } from "../support/scratch.js";
import { project, task, written } from "./support.js";

const placesIn = (folder: string, { files }: Project): string[] =>
  files.map(({ library, path }) => `${library}=${relative(folder, path)}`);

test("the project file in the manual is read as it says", async () => {
  const [, text] = /```toml\n([^`]*)```/.exec(readFileSync(inProject("docs/project.md"), "utf8")) ?? [];
  vi.stubEnv("VENDOR", "ip");
  onTestFinished(() => void vi.unstubAllEnvs());
  const names = ["rtl/a/b.vhd", "rtl/notes.txt", "psl/b.psl", "common/c.vhd", "common/c_xilinx.vhd", "ip/d.vhdl"];
  const folder = written({
    ...Object.fromEntries(names.map((name) => [name, ""])),
    "genproof.toml": text,
    "vhdl_ls.toml": 'standard = "2008"\n[libraries]\nVendor.files = ["${VENDOR}/*"]\nVendor.is_third_party = true',
  });
  const read = await readProject(folder);
  expect(placesIn(folder, read)).toEqual([
    "vendor=ip/d.vhdl",
    "work=rtl/a/b.vhd",
    "work=psl/b.psl",
    "common=common/c.vhd",
  ]);
  expect(read).toMatchObject({ timeout: 900, out: join(folder, "build/proofs"), cache: join(folder, "build/cache") });
  expect(read.tasks).toMatchObject([
    { name: "stack", command: "check", options: { reset: "rst = '1'", timeout: 30, generics: { WIDTH: "8" } } },
    { name: "old_fifo", command: "fifo", expected: "failed", options: { top: "common.old_fifo" } },
  ]);
});

test("options get the library's names, and a default reaches only the commands that have it", async () => {
  const text = `version = 1
    defaults = { reset = "r", timeout = 5, lifo = true }
    [[task]]
    name = "a"
    command = "hazards"
    files = "a.vhd"
    pc = "pc"
    arch = "regs, flags"
    timeout = 0.5
    reset-cycles = 2
    no-region = true
    [task.generic]
    RATE = 1_000.0
    BIG = 9007199254740993
    ON = true
    [[task]]
    name = "b"
    command = "solve"
    file = "b.nts"`;
  const folder = written({ "genproof.toml": text, "a.vhd": "", "b.nts": "" });
  const generics = { RATE: "1000.0", BIG: "9007199254740993", ON: "true" };
  expect((await readProject(folder)).tasks.map(({ options }) => options)).toEqual([
    { reset: "r", timeout: 0.5, pc: "pc", arch: ["regs", "flags"], resetCycles: 2, region: false, generics },
    { timeout: 5, file: join(folder, "b.nts") },
  ]);
});

test.each(COMMANDS)("a task has the options of %s", (name) => {
  const program = new Command();
  for (const add of [addCheck, addFifo, addCdc, addHazards, addSolve]) add(program);
  const forOutput = ["out", "json", "junit", "html", "dot", "to", "output", "stats"];
  const options = program.commands.find((command) => command.name() === name)?.options.map((option) => option.name());
  const keys = Object.keys(OPTIONS[name]).filter((key) => key !== "file");
  expect(keys.sort()).toEqual(options?.filter((option) => !forOutput.includes(option)).sort());
});

test.each([
  [project(task("a", "reset_once = true")), /:8:1: error: unknown key "reset_once"[^]*did you mean reset-once\?/],
  [project(task("a", "timout = 3")), /:8:1: error: unknown key[^]*did you mean timeout\?/],
  [project(task("a", 'timeout = "3"')), /:8:11: error: timeout takes a number/],
  [project(task("a", "timeout = nan")), /:8:11: error: .*seconds above 0/],
  [project(task("a", 'assume = ["x", 1]')), /:8:16: error: assume takes a string/],
  [project(task("a", 'expect = "faild"')), /:8:10: error: expect takes one of[^]*did you mean failed\?/],
  [project(task("a", 'push = "x"')), /:8:1: error: check has no option push[^]*belongs to fifo/],
  [project(task("a", "generic.N = [1]")), /:8:13: error: N takes a number/],
  [project(task("a", "reset-once = true")), /:4:3: error: --reset-once needs --reset/],
  [project(task("a", 'stg = "no.g"')), /:8:7: error: cannot read .*no.g/],
  [project(task("a", 'files = "*.vhdl"')), /:8:9: error: no VHDL file matches "\*.vhdl"/],
  [project(task("a", 'files = "$NO_SUCH_NAME/x"')), /:8:9: error: the environment variable NO_SUCH_NAME/],
  [project(task("a", "constructor = 1")), /:8:1: error: unknown key/],
  [project(task("a"), task("A")), /:10:8: error: there is a task A already, at .*:5/],
  [project(task("../a")), /:5:8: error: name takes/],
  [project('[[task]]\nname = "a"'), /:4:3: error: the key command is missing/],
  [project('[[task]]\nname = "a"\ncommand = "hazards"'), /:4:3: error: .*needs the key pc/],
  [project("[[tasks]]"), /:4:3: error: unknown key[^]*did you mean task\?/],
  [project("defaults.lag = -1\n", task("a")), /:4:16: error: lag takes a whole number/],
  [project("task = 3"), /:4:8: error: task takes a table/],
  [project("x = "), /:4:\d+: error: this is not TOML/],
  [project(), /:1:1: error: the project has no task/],
  [`version = 1\n${task("a")}`, /:2:3: error: the task a has no VHDL/],
  ["version = 2\nnovelty = 1", /:1:11: error: .*version 1/],
  ["", /:1:1: error: the key version is missing/],
])("a mistake has its place: %#", async (text, message) => {
  const folder = written({ "genproof.toml": text, "rtl/a.vhd": "" });
  expect(await readProject(folder).then(() => "accepted", formatDiagnostic)).toMatch(message);
});

test("shards are disjoint and complete, and a wrong selection is refused", () => {
  const tasks = [..."abcdefg"].map((name) => ({ name: `task_${name}`, command: "check" as const, options: {} }));
  const all: Project = { path: "p.toml", files: [], tasks };
  for (const count of [1, 2, 3, 7, 9]) {
    const shards = Array.from({ length: count }, (_, at) => selectTasks(all, { shard: { index: at + 1, count } }));
    expect(shards.flat().sort((a, b) => a.name.localeCompare(b.name))).toEqual(tasks);
  }
  expect(selectTasks(all, { tasks: ["task_c", "task_a"] })).toEqual([tasks[0], tasks[2]]);
  expect(() => selectTasks(all, { tasks: ["task"] })).toThrow("has no task task");
  for (const index of [0, 3]) expect(() => selectTasks(all, { shard: { index, count: 2 } })).toThrow("from 1 to N");
});
