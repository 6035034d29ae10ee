import { readdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readProject, runProject, type RunOptions, type TaskReport } from "../../src/index.js";
import { Cache } from "../../src/project/cache.js";
import { SourceSet } from "../../src/project/sources.js";
import { scratchFolder } from "../support/scratch.js";
import { architecture, design, entity, limits, project, task, written, type Files } from "./support.js";

async function run(folder: string, options?: RunOptions): Promise<TaskReport> {
  return (await runProject(await readProject(folder), options)).tasks[0];
}

/** A run that is stopped from the start only looks into the cache. */
const isCached = async (folder: string, options?: RunOptions): Promise<boolean> =>
  (await run(folder, { ...options, signal: AbortSignal.abort() })).cached;

/** Whether the result stands under some changes, which are then undone. */
async function survives(folder: string, base: Files, changes: Files): Promise<boolean> {
  const cached = await isCached(written(changes, folder));
  for (const name of Object.keys(changes)) rmSync(join(folder, name));
  written(base, folder);
  return cached;
}

const BASE = {
  "genproof.toml": project(task("a")),
  "rtl/a.vhd": entity("a"),
  "rtl/a_rtl.vhd": architecture("a"),
  "rtl/a.psl": "vunit own (a) { inherit common; }",
  "rtl/common.psl": "vunit common { }",
  "rtl/b.vhd": design("b"),
  "rtl/limits.vhd": limits(3),
};

test("a proof stands exactly while nothing changes that could bear on it", async () => {
  const folder = written(BASE);
  expect(await run(folder)).toMatchObject({ status: "proved", cached: false });
  const relevant: Record<string, Files> = {
    "the package": { "rtl/limits.vhd": limits(2) },
    "a new package body": { "rtl/z.vhd": "package body limits is end;" },
    "the architecture": { "rtl/a_rtl.vhd": architecture("a", "assert a < MOST;") },
    "another architecture": { "rtl/z.vhd": architecture("A").replace("rtl", "other") },
    "an architecture in an unrelated file": { "rtl/b.vhd": design("b") + architecture("a") },
    "a second definition": { "rtl/z.vhd": limits(2) },
    "a new vunit": { "rtl/z.psl": "vunit more (a) { }" },
    "an inherited vunit": { "rtl/common.psl": "vunit common { assert a = 0; }" },
    "a vunit with no entity": { "rtl/z.psl": "vunit more (typo) { }" },
    "a vunit that is not bound": { "rtl/z.psl": "vunit more { assert a = 0; }" },
    "broken PSL": { "rtl/z.psl": "vnuit" },
    "an option": { "genproof.toml": project(task("a", 'error = "a = 1"')) },
    "a default": { "genproof.toml": project("defaults.timeout = 9\n", task("a")) },
    "the library": { "genproof.toml": project(task("a")).replace("work", "lib") },
  };
  for (const [what, changes] of Object.entries(relevant))
    expect(await survives(folder, BASE, changes), what).toBe(false);
  const unrelated: Record<string, Files> = {
    "another entity": { "rtl/b.vhd": design("b", "") },
    "a new entity with a vunit": { "rtl/c.vhd": design("c"), "rtl/c.psl": "vunit v (c) { }" },
    "the expectation and another task": { "genproof.toml": project(task("a", 'expect = "failed"'), task("b")) },
  };
  for (const [what, changes] of Object.entries(unrelated))
    expect(await survives(folder, BASE, changes), what).toBe(true);
  for (const options of [{ force: true }, { cache: false as const }, { out: join(folder, "elsewhere") }]) {
    expect(await isCached(folder, options)).toBe(false);
  }

  const [name] = readdirSync(join(folder, ".genproof-cache"));
  const path = join(".genproof-cache", name);
  const entry = readFileSync(join(folder, path), "utf8");
  for (const damaged of [
    "",
    "\0{",
    entry.slice(0, -9),
    entry.replaceAll("proved", "failed"),
    entry.replace(" 1", " 2"),
  ]) {
    expect(await survives(folder, { [path]: entry }, { [path]: damaged })).toBe(false);
  }
  expect(await run(folder)).toMatchObject({ status: "proved", cached: true });
});

test("a failure is found again once its waveform is gone or replaced", async () => {
  const folder = written({ ...BASE, "rtl/limits.vhd": limits(2) });
  const { report } = await run(folder);
  const [vcd] = report?.properties.flatMap((each) => (each.verdict === "failed" && each.vcd) || []) ?? [];
  expect((await run(folder)).report).toEqual(report);
  renameSync(vcd, `${vcd}.away`);
  expect(await isCached(folder)).toBe(false);
  renameSync(`${vcd}.away`, vcd);
  expect(await isCached(folder)).toBe(true);
  expect(await isCached(written({ [vcd.slice(folder.length)]: "another" }, folder))).toBe(false);
});

test("without a top, any new entity counts, and a refusal lasts until the missing unit comes", async () => {
  const base = { "genproof.toml": project(task("a")).replace('top = "a"', ""), "rtl/a.vhd": design("a") };
  const folder = written(base);
  expect(await run(folder)).toMatchObject({ status: "error", cached: false });
  expect(await run(folder)).toMatchObject({ status: "error", cached: true });
  expect(await run(written({ "rtl/limits.vhd": limits(3) }, folder))).toMatchObject({ status: "proved" });
  expect(await survives(folder, base, { "rtl/b.vhd": design("b") })).toBe(false);
});

test("the file of solve and that of stg count", async () => {
  const horn = (start: number): string => `(set-logic HORN) (declare-fun p (Int) Bool) (assert (p ${start}))
    (assert (forall ((x Int)) (=> (and (p x) (> x 0)) false))) (check-sat)`;
  const solving = written({
    "genproof.toml": 'version = 1\ntask = [{ name = "s", command = "solve", file = "s.smt2" }]',
    "s.smt2": horn(0),
  });
  expect(await run(solving)).toMatchObject({ status: "proved" });
  expect(await isCached(solving)).toBe(true);
  expect(await isCached(written({ "s.smt2": horn(1) }, solving))).toBe(false);

  const checking = written({ ...BASE, "genproof.toml": project(task("a", 'stg = "p.g"')), "p.g": ".inputs x" });
  await run(checking);
  expect(await isCached(checking)).toBe(true);
  expect(await isCached(written({ "p.g": ".inputs y" }, checking))).toBe(false);
});

test("another build ignores an entry, and a cache that cannot be written is a warning", () => {
  const [folder, sources] = [scratchFolder(), new SourceSet([])];
  const ending = { status: "nothing", error: { message: "m", text: "t" } } as const;
  const usage = { lookups: [], seesAll: false };
  new Cache(folder, "one").keep("key", sources, usage, ending);
  expect(new Cache(folder, "one").find("key", sources)).toEqual(ending);
  expect(new Cache(folder, "two").find("key", sources)).toBeUndefined();
  const blocked = new Cache(join(folder, "key"), "one");
  blocked.keep("other", sources, usage, ending);
  expect([...blocked.warnings]).toEqual([expect.stringContaining("results are not kept")]);
});
