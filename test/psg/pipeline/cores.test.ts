/** Cores in many styles. The acceptance runner's format, with each faulty twin as an edit of the right core. */
import { readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { beforeAll, expect, test } from "vitest";
import { decideAbstractly } from "../../../src/engine/pdr/index.js";
import { automatonOf, monitorsOf } from "../../../src/psg/monitors/index.js";
import type { Pipeline } from "../../../src/psg/pipeline/index.js";
import { loadZ3 } from "../../../src/smt/index.js";
import { pipelineFor } from "../../../src/verify/processor.js";
import { designOf } from "../../support/instances.js";
import { inProject } from "../../support/scratch.js";

const read = (name: string): string => readFileSync(inProject(`test/designs/hazards/${name}`), "utf8");

const CASES: { name: string; args: string[]; edit?: { file: string; from: string; to: string } }[] = JSON.parse(
  read("cases.json"),
);

async function pipelineIn(name: string): Promise<Pipeline> {
  const { args, edit } = CASES.find((known) => known.name === name)!;
  const text = { type: "string" } as const;
  const { values, positionals } = parseArgs({
    args: args.slice(1),
    allowPositionals: true,
    options: {
      top: text,
      pc: text,
      arch: text,
      fetch: text,
      reset: text,
      "reset-once": { type: "boolean" },
      g: { ...text, short: "g" },
    },
  });
  const files = positionals.map((path) => ({
    path,
    text: path === edit?.file ? read(path).replace(edit.from, edit.to) : read(path),
  }));
  const found = await designOf({ files, top: values.top, reset: values.reset }).elaborate(Infinity).next();
  const roles = { pc: values.pc!, arch: values.arch!.split(","), fetch: values.fetch };
  return pipelineFor(found!.model, { ...roles, resetOnce: values["reset-once"] });
}

beforeAll(loadZ3);

test.each([
  ["two-process", { "r.d.valid": 2, "r.d.pc": 2, "r.e.op1": 3, "r.w.result": 4 }],
  ["block-ram", { run2: 2, pc3: 3, "rf.rdata1": 3, "wb.data": 4, "last.data": undefined }],
  ["scoreboard", { "valid bit 4": 2, "valid bit 0": 6, s6_y: 6, "pending bit 0": undefined }],
  ["multiplier", { ex_a: 3, wb_y: 4, cycle: undefined, product: undefined }],
  ["freeze", { d_pc: 2, e_pc: 3, e_sel_a: 3, m_store: 4, w_y: 5 }],
  ["relative", { annul: 2, ir: 2 }],
])("the stages of %s", async (name, expected) => {
  const { stages } = await pipelineIn(name);
  const stageOf = (register: string) =>
    stages.find((s) => s.registers.some((r) => r.variable.name === register))?.number;
  expect(Object.keys(expected).map(stageOf)).toEqual(Object.values(expected));
});

test.each([
  ["accumulator", []],
  ["multiplier", []],
  ["relative", []],
  ["rom", []],
  ["accumulator-stale-carry", ["carry, read in stage 2, is up to date for pc"]],
  ["split-duplicate-in-fetch-wait", ["stage 1 duplicates no instruction"]],
  ["rom-result-not-cancelled", ["a redirect of pc leaves a bubble in stage 3"]],
  ["two-process-bypass-over-immediate", [expect.stringMatching(/^r\.regs\(.*is up to date for r\.regs$/)]],
])("the rules that are not proved of %s", async (name, expected) => {
  const pipeline = await pipelineIn(name);
  const open = monitorsOf(pipeline).flatMap((monitor) => {
    const findings = decideAbstractly(automatonOf(pipeline, monitor), Infinity);
    return monitor.rules.filter(({ key }) => findings.get(key)?.kind !== "proved").map((rule) => rule.name);
  });
  expect(open).toEqual(expected);
});
