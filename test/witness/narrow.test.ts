import { expect, test } from "vitest";
import { fitted } from "../../src/automaton/runs.js";
import { narrowed } from "../../src/witness/narrow.js";
import { tableOf } from "../../src/witness/table.js";
import { Trace } from "../../src/witness/trace.js";
import { instancesOf, unitDesign } from "../support/instances.js";

test("a long run is traced without the register that follows no pattern", async () => {
  const design = unitDesign({
    declarations: `signal count : natural := 0; signal noise : unsigned(63 downto 0) := x"0000000000000001";`,
    clocked: "if go = '1' then count <= count + 1; end if; noise <= noise(62 downto 0) & (noise(63) xor noise(60));",
    body: "assert count < 1_000_000_000;",
  });
  const [{ model, built }] = await instancesOf(design);
  const inputs = new Map([["go", 1n]]);
  const steps = [{ times: 10n ** 9n, body: [{ inputs }] }];
  const run = fitted({ parameters: new Map(), start: new Map(), steps, last: inputs }, built.automaton);
  const { key } = built.properties.filter(({ kind }) => kind === "assert")[0];
  const witness = narrowed({ model, built, key, run });
  expect(witness.model.signals.map(({ name }) => name).sort()).toEqual(["clk", "count", "go", "rst"]);
  expect(tableOf(new Trace(witness, 100))).toEqual({
    unit: "cycle",
    signals: ["go", "count"],
    bits: ["go"],
    clock: { name: "clk", edge: "rise" },
    rows: [
      { cycle: "0", values: ["1", "0"] },
      { folded: "go for 1,000,000,000 cycles in all" },
      { cycle: "999,999,999", values: ["1", "999999999"] },
      { cycle: "1,000,000,000", values: ["1", "1000000000"] },
    ],
  });
});
