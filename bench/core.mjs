// Times `genproof check`, as a whole command, on each design of test/designs/core.
//   node bench/core.mjs [--runs N] [--only PATTERN] [--no-region]
import { parseArgs } from "node:util";
import { casesIn, inProject, measure, median, printHeading, printRow, printTargets } from "./measure.mjs";

const { values } = parseArgs({
  options: {
    runs: { type: "string", default: "3" },
    only: { type: "string", default: "" },
    "no-region": { type: "boolean" },
  },
});
const folder = inProject("test/designs/core");
const cases = casesIn(folder).filter(({ name }) => new RegExp(values.only).test(name));

printHeading(values.runs);
const results = cases.map(({ name, args, expect }) => {
  const result = measure(values["no-region"] ? [...args, "--no-region"] : args, folder, Number(values.runs));
  printRow(name, result);
  return { ...result, isRight: result.verdict === expect };
});

const seconds = results.map((result) => result.seconds);
printTargets([
  { name: "wrong or missing verdicts", value: results.filter(({ isRight }) => !isRight).length, atMost: 0 },
  { name: "median seconds", value: median(seconds), atMost: 1 },
  { name: "most seconds", value: Math.max(...seconds), atMost: 5 },
  { name: "peak MB", value: Math.max(...results.map(({ megabytes }) => megabytes)), atMost: 1024 },
]);
