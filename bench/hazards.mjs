// Times the proofs of the DLX-style cores, and the search for a failure in one of them.
//   node bench/hazards.mjs [--runs N]
import { parseArgs } from "node:util";
import { asArgs, inProject, measure, printHeading, printRow, printTargets } from "./measure.mjs";

const { values } = parseArgs({ options: { runs: { type: "string", default: "3" } } });
const folder = inProject("test/designs/hazards");

const ROLES = asArgs({ pc: "pc", arch: "regs,dmem", fetch: "instr" });

const CORES = [
  ["DLX with stalls, 32 bits", "dlx_stall", ["WIDTH=32", "WRITE_THROUGH=true"], "proved"],
  ["DLX with stalls, no write-through", "dlx_stall", ["WIDTH=32", "WRITE_THROUGH=false"], "failed"],
  ["DLX with bypasses, 32 bits", "dlx_bypass", ["WIDTH=32"], "proved"],
  ["DLX with bypasses, all widths", "dlx_bypass", [], "proved"],
];

printHeading(values.runs);
const results = CORES.map(([name, design, generics, expected]) => {
  const args = ["hazards", "dlx_pkg.vhd", `${design}.vhd`, ...ROLES, ...generics.flatMap((pin) => ["-g", pin])];
  const result = measure(args, folder, Number(values.runs));
  printRow(name, result);
  return { ...result, isRight: result.verdict === expected };
});

printTargets([
  { name: "verdicts not as expected", value: results.filter(({ isRight }) => !isRight).length, atMost: 0 },
  { name: "slowest DLX core, seconds", value: Math.max(...results.map(({ seconds }) => seconds)), atMost: 30 },
  { name: "peak MB", value: Math.max(...results.map(({ megabytes }) => megabytes)), atMost: 1536 },
]);
