// Times `genproof check`, as a whole command, on each design of test/designs/core.
//   node bench/core.mjs [--runs N] [--only PATTERN]
import { readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { inProject, measure, median, printHeading, printRow, printTargets } from "./measure.mjs";

const { values } = parseArgs({
  options: { runs: { type: "string", default: "3" }, only: { type: "string", default: "" } },
});
const folder = inProject("test/designs/core");
const cases = JSON.parse(readFileSync(`${folder}/cases.json`, "utf8")).filter(({ name }) =>
  new RegExp(values.only).test(name),
);

printHeading(values.runs);
const results = cases.map(({ name, args, expect }) => {
  const result = measure([...args, "--no-region"], folder, Number(values.runs));
  printRow(name, result);
  return { ...result, isRight: result.verdict === expect };
});

const seconds = results.map((result) => result.seconds);
printTargets([
  { name: "wrong or missing verdicts", value: results.filter(({ isRight }) => !isRight).length, atMost: 0 },
  { name: "median seconds", value: median(seconds), atMost: 1.5 },
  { name: "most seconds", value: Math.max(...seconds), atMost: 5 },
  { name: "peak MB", value: Math.max(...results.map(({ megabytes }) => megabytes)), atMost: 1024 },
]);
