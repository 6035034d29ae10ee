// Times `--help`, and a FIFO picked out of a folder of 100,000 lines against the same FIFO from its own file.
//   node bench/startup.mjs [--runs N]
import { copyFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { divider, times } from "./generated.mjs";
import { inProject, inScratchFolder, measure, printHeading, printRow, printTargets } from "./measure.mjs";

const { values } = parseArgs({ options: { runs: { type: "string", default: "5" } } });

const LINES = 100_000;
const ENTITIES_PER_FILE = 8;

function writeLibrary(folder) {
  copyFileSync(inProject("bench/designs/ring_fifo.vhd"), join(folder, "ring_fifo.vhd"));
  for (let [file, lines] = [0, 0]; lines < LINES; file++) {
    const text = times(ENTITIES_PER_FILE, (index) => divider(`divider_${file}_${index}`));
    writeFileSync(join(folder, `dividers_${file}.vhd`), text);
    lines += text.split("\n").length;
  }
}

function timed(name, args, folder) {
  const result = measure(args, folder, Number(values.runs));
  printRow(name, args[0] === "--help" ? { ...result, verdict: "" } : result);
  return result;
}

printHeading(values.runs);
const [help, own, picked] = inScratchFolder((folder) => {
  writeLibrary(folder);
  return [
    timed("--help", ["--help"], folder),
    timed("FIFO from its own file", ["fifo", "ring_fifo.vhd"], folder),
    timed("FIFO out of 100,000 lines", ["fifo", ".", "--top", "ring_fifo"], folder),
  ];
});

printTargets([
  { name: "runs not proved", value: [own, picked].filter(({ verdict }) => verdict !== "proved").length, atMost: 0 },
  { name: "--help, seconds", value: help.seconds, atMost: 0.15 },
  { name: "seconds more for 100,000 lines", value: picked.seconds - own.seconds, atMost: 1 },
]);
