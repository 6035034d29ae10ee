import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { fifo, type FailedProperty, type FifoOptions, type Report } from "../../../src/index.js";
import { genproof } from "../../support/cli.js";
import { propertyOf } from "../../support/inline.js";
import { inProject, scratchFolder } from "../../support/scratch.js";
import { lacksGhdl, runTestbench } from "../../support/testbench.js";

type Edit = readonly [from: string, to: string];

const pathOf = (design: string): string => inProject(`test/designs/conventions/${design}.vhd`);

/** Checks a design, after an edit that gives it a fault. */
function run(design: string, options: Partial<FifoOptions> = {}, edit?: Edit): Promise<Report> {
  const [folder, text] = [scratchFolder(), readFileSync(pathOf(design), "utf8")];
  if (edit) expect(text).toContain(edit[0]);
  const path = join(folder, `${design}.vhd`);
  writeFileSync(path, edit ? text.replace(...edit) : text);
  return fifo({ files: [path], out: folder, region: false, timeout: 100, ...options });
}

const named = (report: Report, verdict: string): string[] =>
  report.properties
    .filter((property) => property.kind === "fifo" && property.verdict === verdict)
    .map(({ name }) => name)
    .sort();

const DESIGNS: { design: string; guesses: string[]; fault: Edit; failing: string }[] = [
  {
    design: "spare_slot_fifo",
    guesses: [
      `--reset "i_nreset = '0'"`,
      `--push "i_write_n = '0' and o_full = '0'"`,
      `--capacity "SLOTS - 1"`,
      "--read-latency 2",
    ],
    fault: ["i_read_n = '0' and o_empty = '0'", "i_read_n = '0'"],
    failing: "empty",
  },
  {
    design: "bypass_fifo",
    guesses: [`--assume "flush_i = '0'"`, "--capacity DEPTH", `--full "ready_o = '0'"`],
    fault: [" and (held > 0 or ready_i = '0')", ""],
    failing: "underflow",
  },
  {
    design: "countdown_fifo",
    guesses: [`--push "enq and (not is_full or (deq and not is_empty))"`, "--data-out q"],
    fault: ["grew <= puts;", "grew <= puts xor WIDTH = 7;"],
    failing: "full",
  },
  {
    design: "skid_buffer",
    guesses: ["--data-in sink.data", "--capacity 2"],
    fault: ["elsif spare.valid = '0' then", "elsif sink.valid = '1' then"],
    failing: "order",
  },
  {
    design: "mailbox",
    guesses: ["--write-clock wclk", "--read-clock rclk", "--capacity 1", "--reset-once"],
    fault: ["rdata <= wdata;\n        sent  <= not sent;\n      end if;", "sent <= not sent; end if; rdata <= wdata;"],
    failing: "order",
  },
];

describe.each(DESIGNS)(
  "$design, with its roles guessed",
  { timeout: 120_000 },
  ({ design, guesses, fault, failing }) => {
    it("is proved", async () => {
      const report = await run(design);
      expect(report.guessed).toEqual(expect.arrayContaining(guesses));
      expect(named(report, "proved")).toEqual(expect.arrayContaining(["order", "overflow", "underflow", "full"]));
      expect(report.verdict).toBe("proved");
    });

    it("has a faulty twin that fails, also in GHDL", async () => {
      const report = await run(design, { timeout: 30 }, fault);
      expect(named(report, "failed")).toContain(failing);
      if (!lacksGhdl)
        expect(runTestbench((propertyOf(report, failing) as FailedProperty).testbench!)).toContain(`${failing}: `);
    });
  },
);

describe("fifo", { timeout: 120_000 }, () => {
  it("tells a stack from a queue", async () => {
    const assume = ["push = '0' or pop = '0'"];
    expect((await run("operand_stack", { lifo: true })).verdict).toBe("proved");
    expect(named(await run("operand_stack", { assume }), "failed")).toEqual(["order"]);
  });

  it("finds a level that is a bit short, and nothing else", async () => {
    const report = await run("short_level_fifo");
    expect(named(report, "failed")).toEqual(["level"]);
    if (!lacksGhdl)
      expect(runTestbench((propertyOf(report, "level") as FailedProperty).testbench!)).toContain("level: ");
  });

  it("does not explain late data on a stream as a latency", async () => {
    const late: Edit = [
      "source     <= main;",
      "source.valid <= main.valid; source.data <= main.data when rising_edge(clk);",
    ];
    expect(named(await run("skid_buffer", {}, late), "failed")).toEqual(["order"]);
  });

  it("does not take a low ready for full where a pipeline may hold a bubble", async () => {
    const files = [inProject("test/designs/fifos/skid_fifo.vhd")];
    const report = await fifo({
      files,
      generics: { ADDR_WIDTH: 1, DATA_WIDTH: 1, RAM_REGISTER: false },
      dataIn: "none",
      out: false,
    });
    expect(named(report, "proved")).toEqual(["empty", "overflow", "underflow"]);
    expect(report.verdict).toBe("proved");
  });

  it("does not prove a queue that takes no word", async () => {
    const report = await run("skid_buffer", { assume: ["sink.valid = '0'"] });
    expect(report).toMatchObject({ verdict: "unknown", reason: expect.stringContaining("a word can be accepted") });
  });

  it("says what it leaves out", async () => {
    const report = await run("skid_buffer", { capacity: "none", empty: "none" });
    expect(named(report, "proved")).toEqual(["order", "underflow"]);
    expect(report.warnings).toEqual([{ text: "overflow and full are not checked without --capacity" }]);
  });

  it("prints guesses that work when they are given back", async () => {
    const { stdout } = await genproof(["fifo", pathOf("mailbox")]);
    const words = [...stdout.matchAll(/^ {2}(--[\w-]+)(?: "(.*)"| ([\w.]+))?/gm)].flatMap(([, option, text, word]) =>
      [option, text ?? word ?? []].flat(),
    );
    const again = await genproof(["fifo", pathOf("mailbox"), ...words]);
    expect([again.status, again.stdout.includes("Guessed")]).toEqual([0, false]);
    expect(again.stdout).toMatch(/proved +full/);
  });

  it.each<[Partial<FifoOptions>, RegExp]>([
    [{ push: "true" }, /both --push and --pop/],
    [{ lag: 1.5 }, /--lag takes a whole number/],
    [{ push: "true", pop: "true", dataIn: "wdata" }, /go together/],
    [{ push: "true", pop: "true" }, /which clock/],
    [{ writeClock: "winc" }, /nothing in the design is clocked/],
    [{ capacity: "wdata" }, /over the generics/],
  ])("refuses %o", async (options, message) => {
    await expect(run("mailbox", options)).rejects.toThrow(message);
  });
});
