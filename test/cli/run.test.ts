import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { text } from "node:stream/consumers";
import { expect, test } from "vitest";
import type { RunReport } from "../../src/index.js";
import { design, limits, project, task, written } from "../project/support.js";
import { genproof, start } from "../support/cli.js";
import { inProject } from "../support/scratch.js";

const lacksParallel = !process.env.CI && spawnSync("parallel", ["--version"]).status !== 0;
if (lacksParallel) console.warn("GNU parallel is not installed, so the test that uses it is skipped.");

const SOURCES = { "rtl/a.vhd": design("a"), "rtl/b.vhd": design("b", "assert a < MOST;"), "rtl/limits.vhd": limits(3) };

test("init, then run, with the exit status of the worst task", async () => {
  const folder = written(SOURCES);
  expect((await genproof(["init", "rtl"], folder)).stdout).toContain("Wrote genproof.toml, with 2 tasks");
  const first = await genproof(["run", "--junit", "j.xml"], folder);
  expect(first.status).toBe(1);
  expect(first.stderr).toMatch(/^\[1\/2\] \w: /);
  expect(first.stdout).toMatch(/== b\n[^]*waveform: +genproof-out\/b\/[^]*2 tasks: 1 proved, 1 failed/);
  expect(readFileSync(join(folder, "j.xml"), "utf8")).toContain("<failure");

  const alone = await genproof(["run", "genproof.toml", "a", "--json"], folder);
  expect(alone).toMatchObject({ status: 0, stderr: "" });
  expect(JSON.parse(alone.stdout)).toMatchObject({ verdict: "proved", tasks: [{ name: "a", cached: true }] });
  written({ "other.toml": project(task("typo")) }, folder);
  expect(await genproof(["run", "other.toml"], folder)).toMatchObject({ status: 2 });
  expect(await genproof(["run", "--force", "--timeout", "0.001"], folder)).toMatchObject({ status: 3 });
});

test("Ctrl-C prints what is done, and leaves that in the cache", async () => {
  const others = [..."cdefgh"].map((name) => task(name, "", "a"));
  const folder = written({ ...SOURCES, "genproof.toml": project(task("a"), ...others) });
  const child = start(["run", "--jobs", "1"], folder);
  child.stderr.once("data", () => child.kill("SIGINT"));
  const [stdout, [status]] = await Promise.all([text(child.stdout), once(child, "close")]);
  expect(status).toBe(130);
  expect(stdout).toMatch(/proved +a [^]*unknown +h .*interrupted/);
  const { tasks }: RunReport = JSON.parse((await genproof(["run", "a", "h", "--json"], folder)).stdout);
  expect(tasks).toMatchObject([
    { status: "proved", cached: true },
    { status: "proved", cached: false },
  ]);
});

const recipes = readFileSync(inProject("docs/project.md"), "utf8").match(/^.*parallel .*genproof run.*$/gm) ?? [];

test.skipIf(lacksParallel).each([0, 1])("recipe %i for GNU parallel fills one cache", async (index) => {
  const folder = written({
    ...SOURCES,
    "genproof.toml": project(task("a"), task("b", 'expect = "failed"')),
    "bin/genproof": `#!/bin/sh\nexec "${process.execPath}" "${inProject("out/cli/main.js")}" "$@"\n`,
  });
  chmodSync(join(folder, "bin/genproof"), 0o755);
  const env = { ...process.env, HOME: folder, PATH: join(folder, "bin") + delimiter + process.env.PATH };
  const { status, stdout, stderr } = spawnSync(recipes[index], { shell: true, cwd: folder, env, encoding: "utf8" });
  expect(status, stderr).toBe(0);
  expect(stdout.match(/^1 task: /gm)).toHaveLength(2);
  expect((await genproof(["run"], folder)).stdout).toContain("All as expected; 2 from the cache");
});
