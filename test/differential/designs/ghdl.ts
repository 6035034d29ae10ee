import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { CONTROLS, GENERICS, type Design } from "./design.js";
import { CLOCKS, HEADER, INPUTS, subtypeOf, type Place } from "./scope.js";
import { lineOf, STOP, type Inputs, type Trace, type Trial } from "./trial.js";

/** Each trial has a time of its own. In a step, the inputs move, 1 ns later the clocks, and the step ends after 2. */
const SLOT_NS = 100;
const DATA: readonly Place[] = [{ name: "rst", sort: "bit" }, ...INPUTS];
const LEVELS: readonly Place[] = CLOCKS.map((name) => ({ name, sort: "bit" }));
const PORTS = [...CONTROLS, ...INPUTS.map(({ name }) => name)];

/** The stimulus is a string of bits, which GHDL compiles much faster than statements. An integer is 5 bits, plus 9. */
function bitsOf({ generics: { W, V } }: Trial, inputs: Inputs): string {
  const widths: Record<string, number> = { a: W, q: W, r: W, c: V, h: 4, n: 5, k: 5 };
  return [...LEVELS, ...DATA]
    .map(({ name, sort }) =>
      (inputs[name] + (sort === "integer" ? 9n : 0n)).toString(2).padStart(widths[name] ?? 1, "0"),
    )
    .join("");
}

const DRIVER = `${HEADER} use ieee.numeric_std.all;
entity driver is generic (W, V : positive; START : time; BITS : std_logic_vector);
  port (clk, clk2 : out std_logic := '0'; judged : out boolean := false;
    row : out std_logic_vector(0 to 3 * W + V + 18) := BITS(0 to 3 * W + V + 18));
end;
architecture sim of driver is begin
  process begin
    wait for START;
    for step in 0 to BITS'length / row'length - 1 loop
      row <= BITS(step * row'length to (step + 1) * row'length - 1);
      wait for 1 ns;
      clk <= row(0); clk2 <= row(1); judged <= not judged;
      wait for 1 ns;
    end loop;
    wait;
  end process;
end;`;

/** The inputs move in one delta cycle, and have the values of the first step from the start. */
function benchOf({ name, outputs }: Design): string {
  const fields = ["row(2)", "row(3 to W + 2)", "row(W + 3 to 2 * W + 2)", "row(2 * W + 3 to 3 * W + 2)"];
  const rest = ["row(3 * W + 3 to P - 1)", "row(P to P + 3)", "row(P + 4)", "row(P + 5)"];
  const numbers = ["P + 6 to P + 10", "P + 11 to P + 15"].map((range) => `to_integer(unsigned(row(${range}))) - 9`);
  const values = [...fields, ...rest, ...numbers];
  const image = (place: Place): string =>
    `to_string(${place.sort === "phase" ? `phase'pos(${place.name})` : place.name})`;
  return `${HEADER} use ieee.numeric_std.all; use work.${name}_pkg.all;
entity ${name}_bench is generic (${GENERICS}; START : time; BITS : std_logic_vector); end;
architecture sim of ${name}_bench is
  constant P : natural := 3 * W + V + 3;
  signal clk, clk2 : std_logic; signal judged : boolean; signal row : std_logic_vector(0 to P + 15);
  ${DATA.map((place, i) => `signal ${place.name} : ${subtypeOf(place)} := ${values[i].replace("row", "BITS")};`).join("\n")}
  ${outputs.map((place) => `signal ${place.name} : ${subtypeOf(place)};`).join(" ")}
begin
  driver : entity work.driver generic map (W, V, START, BITS) port map (clk, clk2, judged, row);
  process (row) begin ${DATA.map((place, i) => `${place.name} <= ${values[i]};`).join(" ")} end process;
  unit : entity work.${name} generic map (W, V, Z, D, B) port map (${[...PORTS, ...outputs.map((place) => place.name)].join(", ")});
  process begin wait on judged; report "=" & ${outputs.map(image).join(' & " " & ')}; end process;
end;`;
}

function topOf(trials: readonly Trial[]): string {
  const benches = trials.map((trial, i) => {
    const { W, V, Z, D, B } = trial.generics;
    const bits = trial.steps.map((inputs) => bitsOf(trial, inputs)).join("");
    return `trial${i} : entity work.${trial.design.name}_bench
      generic map (${W}, ${V}, ${Z}, ${D}, ${B === 1}, ${i * SLOT_NS} ns, "${bits}");`;
  });
  return `${HEADER} entity top is end; architecture sim of top is begin ${benches.join("\n")} end;`;
}

function valueOf(text: string, { sort }: Place): bigint {
  if (sort !== "vector" && sort !== "bit") return BigInt(text);
  return /^[01]*$/.test(text) ? BigInt(`0b0${text}`) : -1n;
}

function tracesIn(printed: string, trials: readonly Trial[]): string[][] {
  const broken = new Set([...printed.matchAll(/:@(\d+)ns:\(assertion error\): broken$/gm)].map(([, time]) => time));
  const traces = trials.map((): string[] => []);
  for (const [, time, text] of printed.matchAll(/:@(\d+)ns:\(report note\): =(.*)$/gm)) {
    const [slot, words] = [Math.floor(Number(time) / SLOT_NS), text.split(" ")];
    const outputs = trials[slot].design.outputs.map((place, i) => valueOf(words[i], place));
    traces[slot].push(lineOf(outputs, broken.has(time)));
  }
  return traces;
}

/** GHDL does not take the design, or breaks down on it. */
export interface Rejection {
  readonly rejected: string;
}

const OPTIONS = ["--std=08", "-frelaxed", "-fsynopsys", "-fexplicit", "-Wno-hide"];

/** Runs the trials in one simulation. If that stops early, they are run again apart. */
export function simulate(folder: string, trials: readonly Trial[]): (Trace | Rejection)[] {
  if (trials.length === 0) return [];
  const designs = [...new Set(trials.map(({ design }) => design))];
  const files = designs.map(({ name }) => `${name}.vhd`);
  designs.forEach((design, i) => writeFileSync(join(folder, files[i]), design.text + benchOf(design)));
  writeFileSync(join(folder, "driver.vhd"), DRIVER);
  writeFileSync(join(folder, "top.vhd"), topOf(trials));
  const command = ["-c", ...OPTIONS, "driver.vhd", ...files, "top.vhd", "-r", "top", "--ieee-asserts=disable"];
  const { stdout, stderr, status } = spawnSync("ghdl", command, { cwd: folder, encoding: "utf8", maxBuffer: 1 << 28 });
  const printed = stdout + stderr;
  if (status === 0) return tracesIn(printed, trials);
  if (designs.length > 1) return apart(folder, trials, printed);
  // A division by zero reaches GHDL as a signal from the processor.
  const isStopped = printed.includes("GHDL Bug") ? printed.includes("SIGFPE") : /^\S*ghdl\S*:error: /m.test(printed);
  if (!isStopped) return trials.map(() => ({ rejected: printed }));
  if (trials.length > 1) return trials.flatMap((trial) => simulate(folder, [trial]));
  return [[...tracesIn(printed, trials)[0], STOP]];
}

/** The designs that the messages name are run alone. With none named, each half is run. */
function apart(folder: string, trials: readonly Trial[], printed: string): (Trace | Rejection)[] {
  const names = [...new Set(trials.map(({ design }) => design.name))];
  const complaints = printed.replace(/^.*(:\((report|assertion) |:warning:).*$/gm, "");
  const named = names.filter((name) => complaints.includes(`${name}.vhd`));
  const groups = named.length > 0 ? named.map((name) => [name]) : [names.slice(0, names.length / 2)];
  groups.push(names.filter((name) => !groups.flat().includes(name)));
  const results = new Map<Trial, Trace | Rejection>();
  for (const group of groups) {
    const some = trials.filter(({ design }) => group.includes(design.name));
    simulate(folder, some).forEach((result, i) => results.set(some[i], result));
  }
  return trials.flatMap((trial) => [results.get(trial) ?? []]);
}
