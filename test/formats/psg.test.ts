import { expect, test } from "vitest";
import { validateExport } from "../../src/verify/translate.js";
import { genproof } from "../support/cli.js";
import { inProject } from "../support/scratch.js";

interface Case {
  readonly stages: number;
  readonly vertices: readonly { id: string }[];
  readonly edges: readonly { from: string; to: string }[];
}

test("writes one graph while the generics stay symbolic", async () => {
  const files = ["dlx_pkg.vhd", "dlx_stall.vhd"].map((name) => inProject(`test/designs/hazards/${name}`));
  const { stdout } = await genproof([
    "translate",
    ...files,
    ..."--to psg --pc pc --arch regs,dmem --fetch instr".split(" "),
  ]);
  const { cases } = JSON.parse(stdout) as { cases: Case[] };
  expect(cases).toHaveLength(1);
  for (const { stages, vertices, edges } of cases) {
    expect(stages).toBe(5);
    expect(vertices).toContainEqual(
      expect.objectContaining({ name: "id_ir", kind: "pipeline", stage: 2, clear: "taken" }),
    );
    expect(vertices).toContainEqual(
      expect.objectContaining({ kind: "write port", memory: "regs", potentialHazard: true }),
    );
    const ids = vertices.map(({ id }) => id);
    expect(edges.filter(({ from, to }) => !ids.includes(from) || !ids.includes(to))).toEqual([]);
  }
});

test.each([
  [{ to: "psg", pc: "pc" }, "--to psg needs --pc and --arch"],
  [{ to: "psg", arch: ["rf"] }, "--to psg needs --pc and --arch"],
  [{ to: "psg", pc: "pc", arch: ["rf"], stats: true }, "--stats counts the parts of an automaton"],
  [{ to: "nts", fetch: "instr" }, "--fetch goes only with --to psg"],
] as const)("refuses %j", (options, message) => {
  expect(() => validateExport(options)).toThrow(message);
});
