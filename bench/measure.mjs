import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const inProject = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

export const asArgs = (options) => Object.entries(options).flatMap(([name, value]) => [`--${name}`, value]);

const COMMAND = inProject("out/cli/main.js");

const VERDICTS = ["proved", "failed", "error", "unknown"];

/** The command has no child processes, only threads, so its own peak is the whole. */
const REPORT_MEMORY = `data:text/javascript,
  import { writeSync } from "node:fs";
  process.on("exit", () => writeSync(3, String(process.resourceUsage().maxRSS)));`;

export function median(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function inScratchFolder(work) {
  const folder = mkdtempSync(join(tmpdir(), "genproof-bench-"));
  try {
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The cases that a folder of `test/designs` lists. */
export const casesIn = (folder) => JSON.parse(readFileSync(join(folder, "cases.json"), "utf8"));

/** Runs the whole built command once, or another program. */
export function measureCommand(args, cwd, program = COMMAND) {
  const command = ["--import", REPORT_MEMORY, program, ...args];
  const started = performance.now();
  const { status, output } = spawnSync(process.execPath, command, {
    cwd,
    stdio: ["ignore", "ignore", "ignore", "pipe"],
  });
  const seconds = (performance.now() - started) / 1000;
  return { verdict: VERDICTS[status] ?? `exit ${status}`, seconds, megabytes: Number(output[3]) / 1024 };
}

const once = (args, cwd) => inScratchFolder((out) => measureCommand([...args, "--out", out], cwd));

/** Runs the whole built command several times: its median time, and its highest resident memory. */
export function measure(args, cwd, runs) {
  const results = Array.from({ length: runs }, () => once(args, cwd));
  return {
    verdict: [...new Set(results.map(({ verdict }) => verdict))].join(", "),
    seconds: median(results.map(({ seconds }) => seconds)),
    megabytes: highest(results, "megabytes"),
  };
}

/** The JSON report of the built command. */
export function reportOf(args, cwd) {
  const run = (out) =>
    spawnSync(process.execPath, [COMMAND, ...args, "--json", "--out", out], { cwd, encoding: "utf8" });
  return JSON.parse(inScratchFolder(run).stdout);
}

export const machine = () => `Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}`;

export function printHeading(runs) {
  console.log(`${machine()}, median of ${runs} runs\n`);
  console.log("| case | verdict | seconds | peak MB |\n| --- | --- | --: | --: |");
}

export function printRow(name, { verdict, seconds, megabytes }) {
  console.log(`| ${name} | ${verdict} | ${seconds.toFixed(2)} | ${megabytes?.toFixed(0) ?? ""} |`);
}

/** Measures a command, prints its row, and tells whether it gave the expected verdict. */
export function measureCase({ name, args, expect }, cwd, runs) {
  const result = measure(args, cwd, runs);
  printRow(name, result);
  return { ...result, isRight: result.verdict === expect };
}

export const highest = (results, figure) => Math.max(...results.map((result) => result[figure]));

export const countWrong = (results) => results.filter(({ isRight }) => !isRight).length;

/** Each target has a `name`, a `value`, and `atMost` or `atLeast`. A miss makes the exit status 1. */
export function printTargets(targets) {
  console.log("\n| figure | measured | target | |\n| --- | --: | --: | --- |");
  for (const { name, value, atMost = Infinity, atLeast = -Infinity } of targets) {
    const isMet = atLeast <= value && value <= atMost;
    const target = atMost === Infinity ? `>= ${atLeast}` : `<= ${atMost}`;
    console.log(`| ${name} | ${Number(value.toFixed(2))} | ${target} | ${isMet ? "met" : "MISSED"} |`);
    if (!isMet) process.exitCode = 1;
  }
}
