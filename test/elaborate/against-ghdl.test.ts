import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import type { Case } from "../../src/elaborate/index.js";
import { scratchFolder } from "../support/scratch.js";
import { lacksGhdl } from "../support/testbench.js";
import { FAMILIES, type Family } from "./expressions.js";
import { caseAt, casesOf, settled } from "./support.js";

const SIZES = [
  { W: 1, V: 1 },
  { W: 2, V: 5 },
  { W: 3, V: 3 },
  { W: 5, V: 2 },
];
const PORTS = `a, b : in std_logic_vector(W - 1 downto 0); c : in std_logic_vector(V - 1 downto 0);
  r : in std_logic_vector(0 to W - 1); e : in std_logic; n : in integer range 0 to 9; k : in integer range -9 to 9`;

type Size = (typeof SIZES)[number];
type Inputs = Record<"a" | "b" | "c" | "r" | "e" | "n" | "k", number>;

function stimuli({ W, V }: Size): Inputs[] {
  const bits = (width: number) => fc.nat(2 ** width - 1);
  const inputs = {
    a: bits(W),
    b: bits(W),
    c: bits(V),
    r: bits(W),
    e: bits(1),
    n: fc.nat(9),
    k: fc.integer({ min: -9, max: 9 }),
  };
  return fc.sample(fc.record(inputs), { seed: W, numRuns: 40, unbiased: true });
}

function unitOf({ packages, declarations = "" }: Family, body = ""): string {
  const views = ["a", "b", "c"].map((name) => {
    const range = `(${name}'range)`;
    return [
      `signal ${name}u : unsigned${range}; signal ${name}s : signed${range};`,
      `${name}u <= unsigned(${name}); ${name}s <= signed(${name});`,
    ];
  });
  const used = declarations.includes("alias") ? views : [];
  return `library ieee; use ieee.std_logic_1164.all; ${packages}
entity unit is generic (W, V : positive); port (${PORTS}); end;
architecture rtl of unit is ${used.map(([signals]) => signals).join(" ")} ${declarations}
begin ${used.map(([, assignments]) => assignments).join(" ")} ${body} end;`;
}

const listed = ({ expressions }: Family): [string, string][] =>
  Object.entries(expressions).flatMap(([kind, texts]) => texts.map((text): [string, string] => [kind, text]));

/** An expression as a probe. A vector of any kind is read as `std_logic_vector`. */
const probeOf = ([kind, text]: [string, string]): string =>
  kind !== "vector"
    ? text
    : text.startsWith("(") || (text.includes(" & ") && !/[us][abc]/.test(text))
      ? `std_logic_vector'(${text})`
      : `std_logic_vector(${text})`;

/** For each stimulus, what GHDL prints for each expression. */
function simulated(family: Family, size: Size): string[][] {
  const probes = listed(family).map(probeOf);
  const rows = stimuli(size);
  const prints = probes.map((probe) => `report "=" & to_string(${probe});`).join("\n");
  const bits = (value: number, width: number): string => `"${value.toString(2).padStart(width, "0")}"`;
  const drives = rows.map(
    ({ a, b, c, r, e, n, k }) =>
      `a <= ${bits(a, size.W)}; b <= ${bits(b, size.W)}; c <= ${bits(c, size.V)}; r <= ${bits(r, size.W)}; e <= '${e}'; n <= ${n}; k <= ${k}; wait for 2 ns;`,
  );
  const watcher = `process begin wait for 1 ns; for row in 1 to ${rows.length} loop ${prints} wait for 2 ns; end loop; wait; end process;`;
  const folder = scratchFolder();
  writeFileSync(
    join(folder, "bench.vhd"),
    `${unitOf(family, watcher)}
library ieee; use ieee.std_logic_1164.all;
entity bench is end;
architecture sim of bench is
  constant W : positive := ${size.W}; constant V : positive := ${size.V};
  ${PORTS.split(";")
    .map((port) => `signal ${port.replace(": in", ":")};`)
    .join("\n")}
begin
  dut : entity work.unit generic map (W, V) port map (a, b, c, r, e, n, k);
  process begin ${drives.join("\n")} wait; end process;
end;`,
  );
  const command = [
    "-c",
    "--std=08",
    "-frelaxed",
    "-fsynopsys",
    "-fexplicit",
    "bench.vhd",
    "-r",
    "bench",
    "--ieee-asserts=disable",
  ];
  const { stdout, stderr, status } = spawnSync("ghdl", command, { cwd: folder, encoding: "utf8", maxBuffer: 1 << 26 });
  expect(status, stderr + stdout.slice(-500)).toBe(0);
  const printed = [...stdout.matchAll(/: =(.*)$/gm)].map(([, text]) => text);
  return rows.map((_, row) => printed.slice(row * probes.length, (row + 1) * probes.length));
}

function shown(found: Case, probe: string, values: Record<string, number>): string {
  const evaluate = settled(found, values);
  const failed = found.model.checks.find(({ violation }) => evaluate(violation) === 1n);
  if (failed) return `${failed.name} fails`;
  const { term, format } = found.model.probes.get(probe)!;
  const value = evaluate(term);
  if (format.kind !== "vector") return format.kind === "boolean" ? `${value === 1n}` : `${value}`;
  const width = Number(evaluate(format.width));
  return width === 0 && value === 0n ? "" : value.toString(2).padStart(width, "0");
}

describe.skipIf(lacksGhdl)("expressions have the values that GHDL gives them", () => {
  it.each(Object.entries(FAMILIES))("%s, with symbolic and with fixed widths", async (_, family) => {
    const expected = SIZES.map((size) => simulated(family, size));
    const text = unitOf(family);
    const probes = listed(family).map(probeOf);
    const fixed = await Promise.all(SIZES.map((at) => casesOf(text, { at, probes })));
    const wrong: string[] = [];
    for (const [column, probe] of probes.entries()) {
      const symbolic = await casesOf(text, { assume: ["W <= 12 and V <= 6"], probes: [probe] });
      for (const [i, size] of SIZES.entries()) {
        for (const [how, found] of Object.entries({ symbolic: caseAt(symbolic, size), fixed: fixed[i][0] })) {
          const results = stimuli(size).map((inputs, row) => ({
            inputs,
            ours: found && shown(found, probe, { ...size, ...inputs }),
            theirs: expected[i][row][column],
          }));
          const mismatch = results.find(({ ours, theirs }) => ours !== theirs);
          if (mismatch) wrong.push(`${probe}, ${how}, ${JSON.stringify({ ...size, ...mismatch })}`);
        }
      }
    }
    expect(wrong).toEqual([]);
  });
});
