// Times the crossing models on a handshake and its faulty twin, and on a Gray FIFO for all sizes.
//   node bench/clocks.mjs [--runs N]
import { parseArgs } from "node:util";
import { asArgs, countWrong, highest, inProject, measureCase, printHeading, printTargets } from "./measure.mjs";

const { values } = parseArgs({ options: { runs: { type: "string", default: "3" } } });
const folder = inProject("bench/designs/clocks");

const MODELS = ["outputs", "ports", "destabilizer", "one-step"];

const QUEUE = asArgs({
  "write-clock": "wr_clk",
  "read-clock": "rd_clk",
  push: "wr_en = '1' and is_full = '0'",
  pop: "rd_en = '1' and is_empty = '0'",
  "data-in": "wr_data",
  "data-out": "rd_data",
  "read-latency": "1",
  capacity: "2 ** ADDR_BITS",
  full: "is_full = '1'",
  empty: "is_empty = '1'",
  lag: "4",
});

const timed = (name, args, expect) =>
  measureCase({ name, args: [...args, "--no-region"], expect }, folder, Number(values.runs));

const handshakes = (design, expected) => [
  timed(`${design}, zero delay`, ["check", `${design}.vhd`], "proved"),
  ...MODELS.map((model) => timed(`${design}, --cdc ${model}`, ["check", `${design}.vhd`, "--cdc", model], expected)),
];

printHeading(values.runs);
const small = [...handshakes("handshake", "proved"), ...handshakes("handshake_early", "failed")];
const fifo = timed(
  "Gray FIFO, --cdc outputs, all sizes",
  ["fifo", "gray_pkg.vhd", "gray_fifo.vhd", ...QUEUE, "--cdc", "outputs"],
  "proved",
);

const results = [...small, fifo];
printTargets([
  { name: "verdicts not as expected", value: countWrong(results), atMost: 0 },
  { name: "slowest handshake, seconds", value: highest(small, "seconds"), atMost: 3 },
  { name: "Gray FIFO, seconds", value: fifo.seconds, atMost: 45 },
  { name: "peak MB", value: highest(results, "megabytes"), atMost: 1536 },
]);
