/** Mutants of a processor's forwarding and cancelling. GHDL runs random programs as they are, and padded with no-ops. */
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { Random } from "../../../src/engine/random.js";
import { hazards, InputError, type FailedProperty } from "../../../src/index.js";
import { counter, log, seedsOf } from "../../support/long-mode.js";
import { inProject, scratchFolder } from "../../support/scratch.js";
import { lacksGhdl } from "../../support/testbench.js";
import { analyse, DESIGN_FILE, ghdl } from "./ghdl.js";
import { drawMutation, mutated, mutationsOf } from "./mutate.js";
import { reportOrRefusal } from "./refusal.js";

const CORE = readFileSync(inProject("examples/core.vhd"), "utf8");
/** A fault elsewhere changes what an instruction means, which is no hazard. */
const CONTROL = /_writes and|if taken|when taken|id_instr <= \(/;
const [ADD, SUB, ADDI, BNZ] = [1, 2, 3, 6];
const [PROGRAMS, LENGTH, SPACING, CYCLES] = [100, 12, 4, 80];

type Program = ReadonlyMap<number, number>;

/** It uses few registers, so that instructions depend on each other. Branches go forward. */
function randomProgram(random: Random): Program {
  const register = (): number => random.below(4);
  const word = (): number => {
    const opcode = random.pick([ADD, SUB, ADDI, ADDI, BNZ, 0]);
    const low = opcode === BNZ ? random.below(4) : opcode === ADDI ? 1 + random.below(31) : register() << 3;
    return (opcode << 12) | (register() << 9) | (register() << 6) | low;
  };
  return new Map(Array.from({ length: LENGTH }, (_, address) => [address, word()]));
}

function padded(program: Program): Program {
  const moved = (word: number): number =>
    word >> 12 === BNZ ? (word & ~63) | (((word & 63) + 1) * SPACING - 1) : word;
  return new Map([...program].map(([address, word]) => [address * SPACING, moved(word)]));
}

/** The registers that each program leaves. */
function resultsOf(source: string, programs: readonly Program[], width: number): string[] {
  const memoryOf = (program: Program, index: number): string =>
    `${index} => (${[...program].map(([address, word]) => `${address} => ${word}, `).join("")}others => 0)`;
  const dump = `process begin wait for ${2 * CYCLES} ns;
    for r in regs'range loop report "result " & clk'path_name & to_string(r) & " " & to_string(regs(r)); end loop;
    wait; end process;`;
  const bench = `library ieee; use ieee.std_logic_1164.all, ieee.numeric_std.all;
entity bench is end entity;
architecture run of bench is
  type memories_t is array (0 to ${programs.length - 1}) of integer_vector(0 to 255);
  constant MEMORIES : memories_t := (${programs.map(memoryOf).join(",\n")});
  signal clk : std_logic := '0';
begin
  clk <= not clk after 1 ns when now < ${2 * CYCLES} ns;
  each : for p in MEMORIES'range generate
    signal address : unsigned(7 downto 0);
    signal instr : std_logic_vector(15 downto 0);
  begin
    instr <= std_logic_vector(to_unsigned(MEMORIES(p)(to_integer(address)), 16));
    dut : entity work.core generic map (${width}) port map (clk, address, instr, open);
  end generate;
end architecture;`;
  const folder = scratchFolder();
  const analysed = analyse(folder, { [DESIGN_FILE]: source.replace(/^begin$/m, `$& ${dump}`), "bench.vhd": bench });
  const { output } = ghdl(folder, "-r", "bench", "--ieee-asserts=disable");
  const results = output.match(/result .*/g) ?? [];
  expect(results, analysed.output + output).toHaveLength(8 * programs.length);
  return results.sort();
}

function differsWhenPadded(source: string, programs: readonly Program[], width = 8): boolean {
  return resultsOf(source, programs, width).join() !== resultsOf(source, programs.map(padded), width).join();
}

/** Whether GHDL leaves in each register that the report calls wrong just what the report says. */
function endsAsReported(source: string, { program, generics }: FailedProperty): boolean {
  const numberOf = (literal: string): number => parseInt(literal.slice(2), 16);
  const words = new Map(program!.words.map(({ address, word }) => [address, numberOf(word)]));
  const results = resultsOf(source, [words], Number(generics.WIDTH));
  return program!.results.every(({ name, actual }) => {
    const digits = results[Number(/\d+/.exec(name)?.[0])].split(" ")[2];
    return BigInt.asIntN(digits.length, BigInt(`0b${digits}`)) === BigInt(actual);
  });
}

describe.skipIf(lacksGhdl)("GHDL agrees with `hazards` on", () => {
  const count = counter("hazards");
  const random = new Random(0);
  const programs = Array.from({ length: PROGRAMS }, () => randomProgram(random));
  const lines = CORE.split("\n");
  const pool = new Set(mutationsOf(CORE).filter(({ line }) => CONTROL.test(lines[line - 1])));

  test("the right processor", () => expect(differsWhenPadded(CORE, programs.slice(0, 10))).toBe(false));

  test.each(seedsOf(1, 0.06))("mutant %i", async (seed) => {
    const mutation = drawMutation(CORE, pool, new Random(seed), scratchFolder());
    const source = mutated(CORE, mutation);
    const roles = { pc: "pc", arch: ["regs"], fetch: "instr" };
    const files = [{ path: DESIGN_FILE, text: source }];
    const report = await reportOrRefusal(hazards({ files, ...roles, out: false, timeout: 20 }));
    if (report instanceof InputError) return count("refused");
    const differs = differsWhenPadded(source, programs);
    const outcome = `${report.verdict}, and padding ${differs ? "matters" : "does not matter"}`;
    count(outcome);
    log(`${seed} ${outcome}: ${mutation.line}: ${mutation.text.trim()}`);
    expect(report.verdict === "proved" && differs, mutation.text).toBe(false);
    for (const failure of report.properties.filter((property) => property.verdict === "failed")) {
      expect(endsAsReported(source, failure), JSON.stringify(failure.program)).toBe(true);
      count("failing programs reproduced");
    }
  });
});
