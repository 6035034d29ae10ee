// Times each export of each example, and sets the sizes beside those in Table 1 of Smrčka and Vojnar's paper.
import { spawnSync } from "node:child_process";
import { highest, inProject, measure, printHeading, printRow, printTargets } from "./measure.mjs";

const RUNS = Number(process.argv[2] ?? 3);
const FORMATS = ["nts", "chc", "armc", "c", "fast", "vmt", "dot", "json"];
const RESET = ["--reset", "rst = '1'"];
const FOLDER = inProject("examples");

/** `paper` is about a design of the same kind, not the same design: its locations, transitions, counters and time. */
const EXAMPLES = [
  { args: ["translate", "counter.vhd", ...RESET], paper: "5 | 13 | 2 | < 1 s" },
  { args: ["translate", "data_register.vhd"], paper: "9 | 43 | 2 | 1 s" },
  { args: ["translate", "stack.vhd", ...RESET], paper: "65 | 985 | 3 | 24 s" },
  { args: ["translate", "dual_clock_fifo.vhd"], paper: "65, 129 | 5060, 6628 | 12 | 72 s, 240 s" },
  { args: ["translate", "buggy_credits.vhd"] },
  { args: ["fifo", "fifo.vhd"] },
  { args: ["fifo", "buggy_fifo.vhd"] },
];

function sizesOf(args) {
  const command = [inProject("out/cli/main.js"), ...args, "--to", "nts", "--stats", "--json"];
  const { stdout } = spawnSync(process.execPath, command, { cwd: FOLDER, encoding: "utf8", maxBuffer: Infinity });
  const { locations, transitions, counters } = JSON.parse(stdout).stats;
  return `${locations} | ${transitions} | ${counters}`;
}

printHeading(RUNS);
const results = EXAMPLES.flatMap(({ args }) =>
  FORMATS.map((format) => {
    const result = measure([...args, "--to", format], FOLDER, RUNS);
    // `measure` names exit status 0 after a proof.
    const verdict = result.verdict === "proved" ? "written" : result.verdict;
    printRow(`${args[1]} to ${format}`, { ...result, verdict });
    return { ...result, verdict };
  }),
);

console.log("\n| example | locations | transitions | counters | paper: locations | transitions | counters | time |");
console.log(`| --- |${" --: |".repeat(7)}`);
for (const { args, paper = " | | | " } of EXAMPLES) console.log(`| ${args[1]} | ${sizesOf(args)} | ${paper} |`);

printTargets([
  { name: "slowest export, seconds", value: highest(results, "seconds"), atMost: 2 },
  { name: "exports not written", value: results.filter(({ verdict }) => verdict !== "written").length, atMost: 0 },
]);
