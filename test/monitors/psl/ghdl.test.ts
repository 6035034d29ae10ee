import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, it } from "vitest";
import type { Automaton } from "../../../src/automaton/automaton.js";
import { coneOfInfluence } from "../../../src/automaton/reduce/index.js";
import { Design, readSources } from "../../../src/verify/design.js";
import { firstStates, stepAll, type Values } from "../../automaton/build/explore.js";
import { scratchFolder } from "../../support/scratch.js";
import { lacksGhdl } from "../../support/testbench.js";
import { SIGNALS, traces } from "./formulas.js";

/** GHDL 2.0 gets ranges of counts wrong, as in `[*1 to 2]` and `next_e`, so those are left to the semantics on traces. */
const FORMULAS = [
  "a -> next b",
  "always a -> next[3] (b)",
  "always a -> next[10] (b or c)",
  "always (a and b) -> next_event(b) (c)",
  "always (a and b) -> next_event(b)[2] (c or a)",
  "always (a and not b) -> next (b until c)",
  "always (a and b) -> (b until_ c)",
  "always (a and b) -> next (b before c)",
  "always ((a -> next[2] (b)) abort c)",
  "(always a -> next[2] (b)) sync_abort c",
  "(always a -> next b) abort c",
  "never {a; b[*2]; c}",
  "never {{{a[*2]} | {a[*3]}}; {b; c}[*2]}",
  "never {{a; b} : {c; a}}",
  "never {{a; b[*]; c} && {a[*4]}}",
  "never {{a; b} | {b; c; c}; a}",
  "always {a; b} |-> {c; a or b}",
  "always {a; a} |=> {{{b} | {b; b}}; c}",
  "always {a; b[+]; c} |=> {a or b}",
  "always {a and b} |=> {c[->2]; a}",
  "always {a and c; b[=2]; c} |=> {a or c}",
  "always {a and b} |=> {{b; c} | {c[*2]; a}}",
];
const LENGTH = 24;

const DESIGN = `library ieee;
use ieee.std_logic_1164.all;
entity monitored is
  port (clk, a, b, c : in std_logic);
end entity;
architecture rtl of monitored is
begin
  default clock is rising_edge(clk);
  ${FORMULAS.map((formula, i) => `p${i} : assert ${formula} report "p${i}";`).join("\n  ")}
end architecture;
`;

/** Cycle n has its edge at 10 n + 5 ns. The inputs change with the falling edge. */
const BENCH = `library ieee;
use ieee.std_logic_1164.all;
entity bench is
  generic (trace : string := "");
end entity;
architecture replay of bench is
  signal clk : std_logic := '0';
  signal inputs : std_logic_vector(1 to 3) := "000";
begin
  dut : entity work.monitored port map (clk, inputs(1), inputs(2), inputs(3));
  process begin
    for cycle in 0 to trace'length / 3 - 1 loop
      for i in inputs'range loop
        inputs(i) <= '1' when trace(3 * cycle + i) = '1' else '0';
      end loop;
      wait for 5 ns; clk <= '1'; wait for 5 ns; clk <= '0';
    end loop;
    wait;
  end process;
end architecture;
`;

function firstFailure(automaton: Automaton, key: string, trace: readonly Values[]): number | undefined {
  const cone = coneOfInfluence(automaton, [key]).automaton;
  let states: Iterable<Values> = firstStates(cone, new Map());
  for (const [cycle, inputs] of trace.entries()) {
    const step = stepAll(cone, states, new Map([...inputs, ["clk", 1n]]));
    if (step.errors.has(key)) return cycle;
    states = step.states.values();
  }
  return undefined;
}

it.skipIf(lacksGhdl)("assertions first fail in the cycle in which GHDL's simulator reports them", async () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "all.vhd"), DESIGN + BENCH);
  execFileSync("ghdl", ["-a", "--std=08", "all.vhd"], { cwd });
  const options = { files: [{ path: "monitored.vhd", text: DESIGN }] };
  const design = new Design(readSources(options), options, () => Promise.resolve("unknown"));
  const { built } = (await design.nextInstance(design.elaborate(Infinity)))!;
  const keyOf = (i: number): string =>
    built.properties.find(({ name, kind }) => name === `p${i}` && kind === "psl")!.key;

  for (const trace of fc.sample(traces(LENGTH), { seed: 2008, numRuns: 12, unbiased: true })) {
    const bits = trace.flatMap((cycle) => SIGNALS.map(({ name }) => cycle.get(name))).join("");
    const log = execFileSync("ghdl", ["-r", "--std=08", "bench", `-gtrace=${bits}`], { cwd, encoding: "utf8" });
    const reported = FORMULAS.map((formula, i) => {
      const time = new RegExp(`@(\\d+)ns:.*: p${i}$`, "m").exec(log)?.[1];
      return `${formula}: ${time && (Number(time) - 5) / 10}`;
    });
    expect(FORMULAS.map((formula, i) => `${formula}: ${firstFailure(built.automaton, keyOf(i), trace)}`)).toEqual(
      reported,
    );
  }
});
