import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import type { Automaton, Run } from "../../src/automaton/automaton.js";
import { fitted } from "../../src/automaton/runs.js";
import { rangeOf } from "../../src/automaton/values.js";
import { evaluator, type Valuation } from "../../src/logic/index.js";
import type { DesignOptions } from "../../src/verify/options.js";
import { entityText } from "../../src/witness/testbench/interface.js";
import { testbenchOf } from "../../src/witness/testbench/testbench.js";
import { Trace } from "../../src/witness/trace.js";
import { vcdOf } from "../../src/witness/vcd.js";
import { designOf, instancesOf } from "../support/instances.js";
import { inProject, scratchFolder } from "../support/scratch.js";
import { lacksGhdl, runTestbench } from "../support/testbench.js";

const STEPS = 400;

/** Resets are rare, or nothing would ever fill. */
function randomRun(automaton: Automaton, seed: number): Run {
  const inputs = automaton.inputs.map((input) => {
    const { min, max } = rangeOf(input, evaluator(new Map()));
    const { name } = input.variable;
    const values = /rst|clear/.test(name)
      ? fc.nat(40).map((n) => BigInt(n === 1))
      : fc.bigInt(BigInt(min), BigInt(max));
    return fc.noBias(values).map((value) => [name, value] as const);
  });
  const [last, ...steps]: Valuation[] = fc
    .sample(fc.tuple(...inputs), { seed, numRuns: STEPS })
    .map((entries) => new Map(entries));
  return fitted(
    { parameters: new Map(), start: new Map(), steps: steps.map((values) => ({ inputs: values })), last },
    automaton,
  );
}

/** For each time in nanoseconds, the binary digits of every signal. Signals are known by their bare names. */
function readVcd(text: string): Map<number, Map<string, string>> {
  const names = new Map(
    [...text.matchAll(/\$var \w+ \d+ (\S+) (\w+)(?:\[\S*)? \$end/g)].map(([, code, name]) => [code, name]),
  );
  const unit = /\$timescale\s+1 fs/.test(text) ? 1e6 : 1;
  const states = new Map<number, Map<string, string>>();
  let state = new Map<string, string>();
  for (const line of text.slice(text.indexOf("$enddefinitions")).split("\n")) {
    const [, digits, code] = /^b(\S+) (\S+)$/.exec(line) ?? /^([01UX])(\S+)$/.exec(line) ?? [];
    const name = names.get(code);
    if (line.startsWith("#")) states.set(Number(line.slice(1)) / unit, (state = new Map(state)));
    else if (name) state.set(name, digits.replace(/^0+(?=.)/, ""));
  }
  return states;
}

async function bothWaveforms(options: DesignOptions, seed: number): Promise<ReturnType<typeof readVcd>[]> {
  const design = designOf(options);
  const [{ model, built }] = await instancesOf(design);
  const trace = new Trace({ model, built, key: "", run: randomRun(built.automaton, seed) }, STEPS);
  const folder = scratchFolder();
  const path = join(folder, "random_tb.vhd");
  const { top, libraries } = design.sources;
  const subject = { top, text: entityText(top), pins: design.pins, sources: libraries.usedSources() };
  writeFileSync(path, testbenchOf(trace, subject, { path, settings: [], description: [] }));
  runTestbench(path, folder, "--vcd=ghdl.vcd");
  return [vcdOf(trace, "a random run").text, readFileSync(join(folder, "ghdl.vcd"), "utf8")].map(readVcd);
}

describe.skipIf(lacksGhdl)("our simulation agrees with GHDL's at every instant", () => {
  test.each<[string, DesignOptions["generics"], string?]>([
    ["counter", { WIDTH: 3, LAST: 5, SATURATE: false }, "rst"],
    ["counter", { WIDTH: 2, LAST: 3, SATURATE: true }, "rst"],
    ["data_register", { WIDTH: 70 }],
    ["stack", { DEPTH: 1, WIDTH: 1 }, "rst"],
    ["stack", { DEPTH: 5, WIDTH: 8 }, "rst"],
    ["dual_clock_fifo", { DEPTH: 3, WIDTH: 4 }],
    ["buggy_credits", { CREDITS: 4 }],
  ])("%s with %j", async (name, generics, reset) => {
    const [ours, theirs] = await bothWaveforms({ files: [inProject(`examples/${name}.vhd`)], generics, reset }, 7);
    let expected = new Map<string, string>();
    let compared = 0;
    for (const [time, state] of ours) {
      expected = theirs.get(time) ?? expected;
      // Until the reset has acted, GHDL's 'U' stands for the values that we pick.
      if (reset && time === 0) continue;
      const known = [...expected].filter(([signal, digits]) => state.has(signal) && /^[01]+$/.test(digits));
      expect(Object.fromEntries(state), `at ${time} ns`).toMatchObject(Object.fromEntries(known));
      compared += known.length;
    }
    expect(compared).toBeGreaterThan(2 * STEPS * 5);
  });
});
