import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { formatReport, type Report } from "../../src/index.js";
import { genproof } from "../support/cli.js";
import { checkUnit, propertyOf, type Parts } from "../support/inline.js";
import { inProject, scratchFolder } from "../support/scratch.js";
import { answerOf, lacksSolvers } from "../support/second-solvers.js";

const RESET = "rst = '1'";

function certificatesOf({ properties }: Report): string[] {
  const paths = properties.map((property) => (property.verdict === "proved" && property.certificate) || []);
  expect(paths).not.toContainEqual([]);
  return [...new Set(paths.flat())].map((path) => readFileSync(path, "utf8"));
}

const weakened = (script: string): string => script.replace(/^(\(define-fun invariant .*\n)[^]*?^\)$/m, "$1 true)");

describe.skipIf(lacksSolvers)("cvc5", () => {
  test.each([
    ["check", "counter.vhd", "--reset", RESET],
    ["check", "data_register.vhd"],
    ["check", "stack.vhd", "--reset", RESET, "--error", "full = '1' and empty = '1'"],
    ["check", "dual_clock_fifo.vhd"],
    ["check", "handshake.vhd", "--cdc", "ports"],
    ["fifo", "fifo.vhd"],
  ])("accepts the certificate of %s %s, but not without its invariant", async (...args) => {
    const options = ["--json", "--timeout", "100", "--out", scratchFolder()];
    const scripts = certificatesOf(JSON.parse((await genproof([...args, ...options], inProject("examples"))).stdout));
    for (const script of scripts) expect(answerOf("cvc5", script)).toBe("unsat");
    expect(scripts.map((script) => answerOf("cvc5", weakened(script)))).toContain("sat");
  });
});

test("a proof writes nothing without --out", async () => {
  const folder = scratchFolder();
  const { status } = await genproof(["check", inProject("examples/counter.vhd"), "--reset", RESET], folder);
  expect([status, readdirSync(folder)]).toEqual([0, []]);
});

test("an invariant is explained by names, even if no certificate can be written", async () => {
  const out = join(scratchFolder(), "file");
  writeFileSync(out, "");
  const parts = {
    declarations: "type phase is (idle, busy, done); signal state : phase := idle; signal ack : std_logic := '0';",
    clocked: `case state is when idle => state <= busy; when busy => state <= done; ack <= '1';
      when done => state <= idle; ack <= '0'; end case;`,
    body: "acknowledged : assert state /= done or ack = '1';",
  };
  const report = await checkUnit(parts, { explain: true, out });
  expect(propertyOf(report, "acknowledged")).toMatchObject({ verdict: "proved", invariant: expect.any(Array) });
  expect(formatReport(report)).toMatch(/Invariant.*\n[^]*state (\/?=|<=|>) (idle|busy|done)/);
  expect(formatReport(report)).toMatch(/ack = '[01]'/);
  expect(report.warnings[0].text).toMatch(/cannot write/);
});

describe("lemmas", () => {
  /** Its invariant is an inequality with products, which is not among the guesses. */
  const till = (claim: string): Parts => ({
    generics: "PRICE : positive",
    ports: "tip : in std_logic",
    declarations: `signal sold, refunded, cash, net : integer;
      type row is array (0 to 3) of natural; signal table : row := (others => 0);`,
    clocked: `if rst = '1' then sold <= 0; refunded <= 0; cash <= 0;
      elsif go = '1' then sold <= sold + 1; cash <= cash + PRICE;
      elsif tip = '1' then cash <= cash + 1;
      elsif refunded < sold then refunded <= refunded + 1; cash <= cash - PRICE; end if;`,
    body: `net <= sold - refunded; claim : assert ${claim};`,
  });

  test("true ones make a proof, and false ones do no harm", async () => {
    const lemma = ["cash >= net * PRICE", "net >= 0", "sold < 3", "table(sold) = 0"];
    const report = await checkUnit(till("net = 0 or cash >= PRICE"), { reset: RESET, lemma, out: scratchFolder() });
    expect(report.verdict).toBe("proved");
    expect(report.lemmas?.map(({ verdict }) => verdict)).toEqual(["proved", "proved", "failed", "failed"]);
    expect(formatReport(report)).toContain("lemma FALSE, and not used: sold < 3");
    if (!lacksSolvers) expect(certificatesOf(report).map((script) => answerOf("cvc5", script))).toEqual(["unsat"]);
  });

  test("one neither narrows the generics nor adds checks to the design", async () => {
    const parts = {
      generics: "N : positive",
      declarations: `function cut(x : natural) return natural is variable y : natural range 0 to 1;
        begin y := x; return y; end; signal two : natural := 2;`,
      body: "claim : assert go = '0' or N /= 40;",
    };
    const report = await checkUnit(parts, { lemma: ["2 ** N > 0", "cut(two) < 9", "integer'high + cut(1) > 0"] });
    expect(report.properties).toMatchObject([{ name: "claim", verdict: "failed" }]);
    expect(report.lemmas?.map(({ verdict }) => verdict)).toEqual(["proved", "failed", "failed"]);
  });

  test("a false one hides no failure", async () => {
    const report = await checkUnit(till("sold < 5"), { reset: RESET, lemma: ["sold < 3"] });
    expect(propertyOf(report, "claim").verdict).toBe("failed");
    expect(report.lemmas).toMatchObject([{ verdict: "failed" }]);
  });
});
