import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import type { Report } from "../../src/index.js";
import { finish, genproof, start } from "../support/cli.js";
import { propertyOf, unitOf } from "../support/inline.js";
import { inProject, scratchFolder } from "../support/scratch.js";
import { testCasesOf } from "../support/xml.js";

const COUNTER = inProject("examples/counter.vhd");
const BUGGY = inProject("examples/buggy_credits.vhd");

describe("usage", () => {
  test("--help and --version succeed", async () => {
    expect(await genproof(["--help"])).toMatchObject({ status: 0, stdout: expect.stringContaining("translate") });
    expect(await genproof(["--version"])).toMatchObject({ status: 0, stdout: expect.stringMatching(/^\d+\.\d+/) });
  });

  test.each([
    [[], /Usage/],
    [["prove", COUNTER], /unknown command 'prove'/],
    [["check"], /missing required argument/],
    [["check", "absent.vhd"], /absent\.vhd/],
    [["check", COUNTER, "--fast"], /unknown option '--fast'/],
    [["check", COUNTER, "--timeout", "soon"], /takes a number/],
    [["check", COUNTER, "--timeout", "0"], /--timeout takes/],
    [["check", COUNTER, "--reset", "rst", "--reset-cycles", "1.5"], /whole number/],
    [["check", COUNTER, "--reset-once"], /--reset-once needs --reset/],
    [["check", COUNTER, "--reset", "rst", "--reset", "enable"], /only once/],
    [["check", COUNTER, "-g", "WIDTH"], /NAME=VALUE/],
    [["check", COUNTER, "-g", "DEPTH=1"], /no generic DEPTH[^]*WIDTH, LAST and SATURATE/],
    [["check", COUNTER, "-g", "WIDTH=1", "-g", "width=2"], /pinned twice/],
    [["check", COUNTER, "-g", "WIDTH=0"], /WIDTH/],
    [["check", COUNTER, "--top", "nobody"], /nobody/],
    [["translate", COUNTER], /--to/],
    [["translate", COUNTER, "--to", "verse"], /choices are rules/],
  ])("refuses %j", async (args, message) => {
    const { status, stdout, stderr } = await genproof(args.length > 1 ? [...args, "--json"] : args);
    expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/^\s+at /m);
  });
});

describe("check", () => {
  test("a proof states its scope, in plain text, and writes no file", async () => {
    const folder = scratchFolder();
    const { status, stdout, stderr } = await genproof(
      ["check", COUNTER, "--reset", "rst", "-g", "SATURATE=true"],
      folder,
    );
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
    expect(stdout).toMatch(/^counter, for all WIDTH >= 1, LAST >= 0\n/);
    expect(stdout).toMatch(/pinned: +SATURATE = true/);
    expect(stdout).toMatch(/assuming: LAST < 2 \*\* WIDTH \(.*counter\.vhd:25\)/);
    expect(stdout).toMatch(/proved +never_past_last +.*counter\.vhd:45/);
    expect(stdout).not.toContain("\x1b");
    expect(readdirSync(folder)).toEqual([]);
  });

  test("a failure shows the smallest generics and a folded table, and writes its files", async () => {
    const folder = scratchFolder();
    const { status, stdout } = await genproof(["check", BUGGY], folder);
    expect(status).toBe(1);
    expect(stdout).toContain("idle_means_all_back fails with CREDITS = 1024, after 1,024 cycles");
    expect(stdout).toContain("send for 1,024 cycles");
    expect(readdirSync(join(folder, "genproof-out")).sort()).toEqual([
      "buggy_credits_idle_means_all_back.vcd",
      "buggy_credits_idle_means_all_back_tb.vhd",
    ]);
  });

  test("an --out that cannot be written costs only the files", async () => {
    const { status, stdout } = await genproof(["check", BUGGY, "--out", join(BUGGY, "out")]);
    expect(status).toBe(1);
    expect(stdout).toMatch(/cannot write .*: not a directory/);
  });

  test("running out of time is unknown, and still JSON", async () => {
    const { status, stdout } = await genproof(["check", BUGGY, "--timeout", "0.001", "--json"]);
    expect(status).toBe(3);
    expect(JSON.parse(stdout)).toMatchObject({ verdict: "unknown", stopped: "timeout" });
  });

  test("Ctrl-C stops it, and it still reports", async () => {
    const folder = scratchFolder();
    const body = "easy : assert a /= 2; endless : assert a * a * a + b * b * b /= c * c * c;";
    writeFileSync(join(folder, "unit.vhd"), unitOf({ ports: "a, b, c : in positive", body }));
    const child = start(["check", "unit.vhd", "--json", "--timeout", "1000", "--junit", "a.xml"], folder);
    const finished = finish(child);
    await vi.waitUntil(() => existsSync(join(folder, "genproof-out/unit_easy.vcd")), { timeout: 100_000 });
    child.kill("SIGINT");
    const { status, stdout } = await finished;
    expect(status).toBe(130);
    const report: Report = JSON.parse(stdout);
    expect(report.stopped).toBe("interrupt");
    expect(propertyOf(report, "endless").verdict).toBe("unknown");
    expect(testCasesOf(readFileSync(join(folder, "a.xml"), "utf8"))).toContain("endless: error");
  });

  test("a reader that has gone away is no error", async () => {
    const child = start(["check", BUGGY]);
    child.stdout.destroy();
    child.stderr.on("data", (data) => expect.fail(String(data)));
    expect(await once(child, "close")).toEqual([1, null]);
  });
});

describe("encodings", () => {
  const text = `-- Zähler\n${unitOf({
    generics: "LAST : natural",
    declarations: "signal count : natural := 0;",
    clocked: "if count < LAST then count <= count + 1; end if;",
    body: 'small : assert count < 3 report "größer";',
  })}`;
  const utf16 = Buffer.from(`\ufeff${text}`, "utf16le");

  test.each([
    ["UTF-8", Buffer.from(text)],
    ["UTF-8 with a mark", Buffer.from(`\ufeff${text}`)],
    ["Latin-1", Buffer.from(text, "latin1")],
    ["UTF-16, little-endian", utf16],
    ["UTF-16, big-endian", Buffer.from(utf16).swap16()],
    ["CRLF and tabs", Buffer.from(text.replaceAll("\n", "\r\n").replaceAll("  ", "\t"))],
  ])("%s", async (_, bytes) => {
    const folder = scratchFolder();
    writeFileSync(join(folder, "unit.vhd"), bytes);
    const { stdout } = await genproof(["check", "unit.vhd", "--json"], folder);
    expect(JSON.parse(stdout).properties).toContainEqual(
      expect.objectContaining({ name: "small", location: "unit.vhd:13", generics: { LAST: 3 }, message: "größer" }),
    );
  });
});

describe("translate", () => {
  test("writes the same rules to standard output, to a file and into JSON", async () => {
    const folder = scratchFolder();
    const args = ["translate", COUNTER, "--to", "rules"];
    const { status, stdout } = await genproof(args, folder);
    expect(status).toBe(0);
    expect(stdout).toMatch(/count := 0/);
    expect((await genproof([...args, "-o", "new/counter.rules"], folder)).stdout).toBe("");
    expect(readFileSync(join(folder, "new/counter.rules"), "utf8")).toBe(stdout);
    expect(JSON.parse((await genproof([...args, "--json"])).stdout)).toEqual({ format: "rules", text: stdout });
  });
});
