// Times proofs of FIFOs in many styles for all sizes, and the open flow on one ring buffer at single sizes.
//   node bench/fifo.mjs [--runs N] [--open-timeout SECONDS | --no-open-flow]
import { parseArgs } from "node:util";
import {
  asArgs,
  casesIn,
  highest,
  inProject,
  measure,
  median,
  printHeading,
  printRow,
  printTargets,
} from "./measure.mjs";
import { openFlow } from "./open-flow.mjs";

const { values } = parseArgs({
  options: {
    runs: { type: "string", default: "3" },
    "open-timeout": { type: "string", default: "180" },
    "no-open-flow": { type: "boolean" },
  },
});
const folder = inProject("bench/designs");

const RING = asArgs({
  reset: "rst = '1'",
  push: "wr_en = '1' and full = '0'",
  pop: "rd_en = '1' and empty = '0'",
  "data-in": "din",
  "data-out": "dout",
  capacity: "DEPTH",
  full: "full = '1'",
  empty: "empty = '1'",
  level: "level",
});

const GRAY = asArgs({
  reset: "arst = '1'",
  "write-clock": "wr_clk",
  "read-clock": "rd_clk",
  push: "wr_en = '1' and wr_full = '0'",
  pop: "rd_en = '1' and rd_empty = '0'",
  "data-in": "wr_data",
  "data-out": "rd_data",
  capacity: "2 ** AW",
  full: "wr_full = '1'",
  empty: "rd_empty = '1'",
  level: "wr_level",
  lag: "2",
});

function shown(name, result) {
  printRow(name, result);
  return result;
}

const allSizes = (name, args, cwd = folder) =>
  shown(`${name}, all sizes`, measure([...args, "--no-region"], cwd, Number(values.runs)));

function oneSize(depth) {
  const files = ["ring_fifo.vhd", "ring_order.vhd"].map((name) => `${folder}/${name}`);
  const design = { files, top: "ring_order", generics: { DEPTH: depth, WIDTH: 8 } };
  return shown(
    `open flow: ring_order, DEPTH ${depth}, WIDTH 8 (one run)`,
    openFlow(design, Number(values["open-timeout"])),
  );
}

function againstOpenFlow(ring, order) {
  const [, depth8] = [4, 8, 16].map(oneSize);
  return [
    { name: "open flow at DEPTH 8 / ring_order at all sizes", value: depth8.seconds / order.seconds, atLeast: 10 },
    { name: "open flow at DEPTH 8 / fifo at all sizes", value: depth8.seconds / ring.seconds, atLeast: 10 },
  ];
}

/** The correct FIFOs of the tests, which all have one clock. */
function styles() {
  const designs = inProject("test/designs/fifos");
  const correct = casesIn(designs).filter(({ expect }) => expect === "proved");
  return correct.map(({ name, args }) => allSizes(`fifo: ${name}`, args, designs));
}

printHeading(values.runs);
const ring = allSizes("fifo: ring buffer", ["fifo", "ring_fifo.vhd", ...RING]);
const oneClock = [ring, ...styles()];
const gray = allSizes("fifo: two-clock Gray FIFO", ["fifo", "gray_fifo.vhd", "--reset-once", ...GRAY]);
const order = allSizes("check: ring_order", ["check", "ring_fifo.vhd", "ring_order.vhd"]);
const compared = values["no-open-flow"] ? [] : againstOpenFlow(ring, order);

const ours = [...oneClock, gray, order];
printTargets([
  { name: "designs not proved", value: ours.filter(({ verdict }) => verdict !== "proved").length, atMost: 0 },
  { name: "one clock, median seconds", value: median(oneClock.map(({ seconds }) => seconds)), atMost: 2 },
  { name: "two clocks, seconds", value: gray.seconds, atMost: 30 },
  { name: "peak MB", value: highest(ours, "megabytes"), atMost: 1536 },
  ...compared,
]);
