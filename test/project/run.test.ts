import { expect, test, vi } from "vitest";
import { formatRun, readProject, runProject, type RunOptions, type RunReport } from "../../src/index.js";
import { runTask } from "../../src/verify/host.js";
import { design, limits, project, task, written } from "./support.js";

vi.mock("../../src/verify/host.js", async (original) => {
  const host = await original<typeof import("../../src/verify/host.js")>();
  return { ...host, runTask: vi.fn(host.runTask) };
});

const SOURCES = { "rtl/a.vhd": design("a"), "rtl/limits.vhd": limits(3), "rtl/unused.vhd": "package p is oops end;" };

const run = async (folder: string, options?: RunOptions): Promise<RunReport> =>
  runProject(await readProject(folder), options);

const statuses = ({ tasks }: RunReport): string[] =>
  tasks.map(({ status, passed, cached }) => `${status}${passed ? " ok" : ""}${cached ? " cached" : ""}`);

test("each task gets its own status, and each file that is needed is parsed once", async () => {
  const folder = written({
    ...SOURCES,
    "rtl/b.vhd": design("b", ""),
    "rtl/c.vhd": "entity c is generic (type t); end; architecture rtl of c is begin end;",
    "genproof.toml": project(
      task("a"),
      task("known", 'error = "a = 1"\nexpect = "failed"', "a"),
      task("b"),
      task("c"),
      task("typo"),
    ),
  });
  const report = await run(folder, { jobs: 2 });
  expect(statuses(report)).toEqual(["proved ok", "failed ok", "nothing ok", "unsupported", "error"]);
  expect(report).toMatchObject({ verdict: "unknown", filesParsed: 4 });
  expect(report.properties.filter(({ verdict }) => verdict === "failed")).toMatchObject([{ task: "known" }]);
  expect(report.tasks[3].error?.location).toMatch(/c\.vhd:1$/);
  const text = formatRun(report);
  expect(text).toContain("5 tasks: 1 proved, 1 failed, 0 unknown, 1 unsupported, 1 error, 1 with nothing to check");
  expect(text).toMatch(/Commonest causes\n +1 {2}unsupported: a type.*\(c\)/);

  const expectations = project(task("a", 'expect = "failed"'), task("b", 'expect = "proved"'));
  const again = await run(written({ "genproof.toml": expectations }, folder));
  expect(statuses(again)).toEqual(["proved cached", "nothing cached"]);
  expect(again).toMatchObject({ verdict: "failed", filesParsed: 0 });
});

test("a crash, a lack of memory and a timeout stop no other task, and only the timeout is kept", async () => {
  const tasks = [task("crash", "", "a"), task("memory", "", "a"), task("slow", "timeout = 0.001", "a"), task("a")];
  const folder = written({ ...SOURCES, "genproof.toml": project(...tasks) });
  vi.mocked(runTask)
    .mockRejectedValueOnce(new TypeError("oops"))
    .mockResolvedValueOnce({ cause: "memory", activity: "proving", seconds: 1 });
  expect(statuses(await run(folder, { jobs: 1 }))).toEqual(["crashed", "unknown", "unknown", "proved ok"]);
  const again = await run(folder, { signal: AbortSignal.abort() });
  expect(statuses(again)).toEqual(["unknown", "unknown", "unknown cached", "proved ok cached"]);
});

test("the run's own timeout cuts tasks off, which meets no expectation and is not kept", async () => {
  const folder = written({ ...SOURCES, "genproof.toml": project(task("a", 'expect = "unknown"'), task("b", "", "a")) });
  for (let round = 0; round < 2; round++) {
    const report = await run(folder, { timeout: 0.001, jobs: 1 });
    expect(statuses(report)).toEqual(["unknown", "unknown"]);
    expect(report).toMatchObject({ verdict: "unknown", stopped: "timeout" });
    expect(report.tasks[1].report?.reason).toBe("out of time while waiting for its turn");
  }
});
