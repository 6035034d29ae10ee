// Times the proofs of the DLX-style cores, and the search for a failure in one of them.
//   node bench/hazards.mjs [--runs N]
import { parseArgs } from "node:util";
import { asArgs, countWrong, highest, inProject, measureCase, printHeading, printTargets } from "./measure.mjs";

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
const results = CORES.map(([name, design, generics, expect]) => {
  const args = ["hazards", "dlx_pkg.vhd", `${design}.vhd`, ...ROLES, ...generics.flatMap((pin) => ["-g", pin])];
  return measureCase({ name, args, expect }, folder, Number(values.runs));
});

printTargets([
  { name: "verdicts not as expected", value: countWrong(results), atMost: 0 },
  { name: "slowest DLX core, seconds", value: highest(results, "seconds"), atMost: 30 },
  { name: "peak MB", value: highest(results, "megabytes"), atMost: 1536 },
]);
