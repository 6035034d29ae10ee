// Checks that ten times the instances or the text costs at most ten times the time and memory, up to solving.
//   node bench/scale.mjs [--size N] [--only PATTERN]
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { SHAPES } from "./generated.mjs";
import { inProject, inScratchFolder, measureCommand, printHeading, printRow, printTargets } from "./measure.mjs";

const { values } = parseArgs({
  options: { size: { type: "string", default: "100" }, only: { type: "string", default: "" } },
});

function prepared(name, size) {
  const result = inScratchFolder((folder) => {
    writeFileSync(join(folder, "top.vhd"), SHAPES[name](size));
    return measureCommand(["top.vhd"], folder, inProject("bench/until-solving.mjs"));
  });
  const isReady = result.verdict === "proved";
  printRow(`${size} ${name}`, { ...result, verdict: isReady ? "ready" : "not ready" });
  return { ...result, seconds: isReady ? result.seconds : NaN };
}

function targetsOf(name) {
  const [small, large] = [1, 10].map((factor) => prepared(name, factor * Number(values.size)));
  return [
    { name: `ten times the ${name}: time`, value: large.seconds / small.seconds, atMost: 10 },
    { name: `ten times the ${name}: memory`, value: large.megabytes / small.megabytes, atMost: 10 },
  ];
}

printHeading(1);
const names = Object.keys(SHAPES).filter((name) => new RegExp(values.only).test(name));
printTargets(names.flatMap(targetsOf));
