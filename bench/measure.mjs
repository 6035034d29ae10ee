import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const inProject = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

export const asArgs = (options) => Object.entries(options).flatMap(([name, value]) => [`--${name}`, value]);

const VERDICTS = ["proved", "failed", "error", "unknown"];

/** The command has no child processes, only threads, so its own peak is the whole. */
const REPORT_MEMORY = `data:text/javascript,
  import { writeSync } from "node:fs";
  process.on("exit", () => writeSync(3, String(process.resourceUsage().maxRSS)));`;

export function median(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Runs the whole built command once. */
export function measureCommand(args, cwd) {
  const command = ["--import", REPORT_MEMORY, inProject("out/cli/main.js"), ...args];
  const started = performance.now();
  const { status, output } = spawnSync(process.execPath, command, {
    cwd,
    stdio: ["ignore", "ignore", "ignore", "pipe"],
  });
  const seconds = (performance.now() - started) / 1000;
  return { verdict: VERDICTS[status] ?? `exit ${status}`, seconds, megabytes: Number(output[3]) / 1024 };
}

function once(args, cwd) {
  const out = mkdtempSync(join(tmpdir(), "genproof-bench-"));
  const result = measureCommand([...args, "--out", out], cwd);
  rmSync(out, { recursive: true });
  return result;
}

/** Runs the whole built command several times: its median time, and its highest resident memory. */
export function measure(args, cwd, runs) {
  const results = Array.from({ length: runs }, () => once(args, cwd));
  return {
    verdict: [...new Set(results.map(({ verdict }) => verdict))].join(", "),
    seconds: median(results.map(({ seconds }) => seconds)),
    megabytes: Math.max(...results.map(({ megabytes }) => megabytes)),
  };
}

/** The JSON report of the built command. */
export function reportOf(args, cwd) {
  const out = mkdtempSync(join(tmpdir(), "genproof-bench-"));
  const command = [inProject("out/cli/main.js"), ...args, "--json", "--out", out];
  const { stdout } = spawnSync(process.execPath, command, { cwd, encoding: "utf8" });
  rmSync(out, { recursive: true });
  return JSON.parse(stdout);
}

export const machine = () => `Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}`;

export function printHeading(runs) {
  console.log(`${machine()}, median of ${runs} runs\n`);
  console.log("| case | verdict | seconds | peak MB |\n| --- | --- | --: | --: |");
}

export function printRow(name, { verdict, seconds, megabytes }) {
  console.log(`| ${name} | ${verdict} | ${seconds.toFixed(2)} | ${megabytes?.toFixed(0) ?? ""} |`);
}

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
