import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { solve, type FailedProperty, type ProvedProperty, type Report } from "../../../src/index.js";
import { genproof } from "../../support/cli.js";
import { scratchFolder } from "../../support/scratch.js";
import { answerOf, lacksSolvers } from "../../support/second-solvers.js";

const tank = (room: string): string => `nts tank;
par cap : int;
level : int;
init cap >= 1 && level = 0;
main {
  initial run;
  error overflow, dry;
  run -> run { level ${room} cap && level' = level + 1 }
  run -> run { level > 0 && level' = level - 1 }
  run -> overflow { level > cap && havoc() }
  run -> dry { level < 0 }
}`;

/** Counts up to n in steps of two, then down again. */
const upAndDown = (query: string): string => `(set-logic HORN)
(declare-fun up (Int Int Int) Bool) (declare-fun down (Int Int) Bool)
(assert (forall ((n Int)) (=> (>= n 0) (up n 0 0))))
(assert (forall ((n Int) (i Int) (s Int)) (=> (and (up n i s) (< i n)) (up n (+ i 1) (+ s 2)))))
(assert (forall ((n Int) (i Int) (s Int)) (=> (and (up n i s) (>= i n)) (down i s))))
(assert (forall ((i Int) (s Int)) (=> (and (down i s) (> i 0)) (down (- i 1) (- s 2)))))
(assert (forall ((i Int) (s Int)) (not (and (down i s) ${query}))))
(check-sat)`;

const solved = (text: string, out?: string): Promise<Report> => solve({ file: { path: "in", text }, out });

describe("solve", () => {
  it("gives each error location its own verdict, and shows the run by the file's lines", async () => {
    const { properties } = await solved(tank("<="));
    expect(properties).toMatchObject([
      { name: "overflow", location: "in:7", verdict: "failed", generics: { cap: 1 }, steps: 3 },
      { name: "dry", verdict: "proved" },
    ]);
    expect((properties[0] as FailedProperty).trace?.rows.at(-1)).toEqual({
      cycle: "3",
      values: ["10", "overflow", "1", "2"],
    });
  });

  it.skipIf(lacksSolvers).each([tank("<"), upAndDown("(< s 0)")])(
    "writes a certificate that cvc5 accepts (%#)",
    async (text) => {
      const { verdict, properties } = await solved(text, scratchFolder());
      expect(verdict).toBe("proved");
      const [path] = (properties[0] as ProvedProperty).certificate ?? [];
      const answers = answerOf("cvc5", readFileSync(path, "utf8"));
      expect(answers).toMatch(/^unsat$/m);
      expect(answers).not.toMatch(/^(sat|unknown|\(error.*)$/m);
    },
  );

  it("finds a failure across several predicates", async () => {
    expect((await solved(upAndDown("(= s 6)"))).verdict).toBe("failed");
  });

  it("decides a query that has no predicate", async () => {
    const { properties } = await solved(
      "(assert (forall ((x Int)) (> x 5))) (assert (forall ((x Int)) (>= (abs x) 0)))",
    );
    expect(properties.map(({ verdict }) => verdict)).toEqual(["failed", "proved"]);
  });

  it("reports a run that is too long to retrace in full, and says so", async () => {
    const { properties } = await solved(`nts far; x : int; init x = 0;
      main { initial s; error e; s -> s { x' = x + 1 } s -> e { x = 1000000000 } }`);
    expect(properties[0]).toMatchObject({ steps: 1_000_000_001, notes: [expect.stringContaining("long loops")] });
  });

  it.each([
    `nts t; init ${"(".repeat(100_000)}`,
    `nts t; init ${"!".repeat(100_000)}`,
    `(assert ${"(not ".repeat(50_000)}true${")".repeat(50_001)}`,
  ])("refuses nesting that would exhaust the stack (%#)", async (text) => {
    await expect(solved(text)).rejects.toThrow("levels deep");
  });

  it("answers on the command line with the usual exit status", async () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, "full.nts"), tank("<="));
    writeFileSync(join(folder, "odd.nts"), tank("=<"));
    const [failed, refused] = await Promise.all(
      ["full.nts", "odd.nts"].map((file) => genproof(["solve", file], folder)),
    );
    expect(failed).toMatchObject({ status: 1, stdout: expect.stringContaining("overflow is reached with cap = 1") });
    expect(refused).toMatchObject({ status: 2, stderr: expect.stringMatching(/^odd.nts:8:23: error: /) });
  });
});
