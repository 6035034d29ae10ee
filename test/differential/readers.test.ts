/**
 * Damaged files and options get an answer or a located message: no other exception, no hang, and bounded memory.
 * READER picks some of the readers, with commas between them, and KEEP names a folder for the inputs that show a fault.
 */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { Random } from "../../src/engine/random.js";
import { counter, isLongMode, seedsOf } from "../support/long-mode.js";
import { scratchFolder } from "../support/scratch.js";
import { READERS, type Input } from "./readers/inputs.js";
import { Sandbox } from "./readers/sandbox.js";

const { KEEP, READER } = process.env;

/** Costly inputs get a smaller share. */
const SHARES = {
  vhdl: 1,
  processor: 0.15,
  growth: 0.005,
  option: 0.25,
  nts: 1,
  horn: 1,
  stg: 0.5,
  clocks: 0.25,
  toml: 0.5,
};
const QUICK = 60;

const count = counter("readers");

function keep(folder: string, name: string, input: Input): void {
  if ("bytes" in input) writeFileSync(join(folder, name), input.bytes);
  if ("design" in input) writeFileSync(join(folder, `${name}.json`), JSON.stringify(input.design));
}

test("each damaged input is answered or refused", { timeout: isLongMode ? 0 : undefined }, async () => {
  const sandbox = new Sandbox(scratchFolder());
  onTestFinished(() => sandbox.close());
  const faults: string[] = [];
  for (const reader of (READER?.split(",") ?? Object.keys(READERS)) as (keyof typeof READERS)[]) {
    let isAnyAnswered = false;
    const seeds = seedsOf(Math.floor(QUICK * SHARES[reader]), SHARES[reader]);
    for (const seed of seeds) {
      const input = READERS[reader](new Random(seed));
      const outcome = await sandbox.read(input);
      count(`${reader} inputs`, `${reader} inputs ${outcome.kind}`);
      isAnyAnswered ||= outcome.kind === "answered";
      if (outcome.kind !== "fault") continue;
      faults.push(`READER=${reader} SEED=${seed} COUNT=1: ${outcome.detail}`);
      if (KEEP) keep(KEEP, `${reader}-${seed}`, input);
    }
    if (!isAnyAnswered && seeds.length >= QUICK) faults.push(`every ${reader} input was refused, which tests little`);
  }
  expect(faults.join("\n\n")).toBe("");
});
