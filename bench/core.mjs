// Times `genproof check`, as a whole command, on each design of test/designs/core.
//   node bench/core.mjs [--runs N] [--only PATTERN] [--no-region]
import { parseArgs } from "node:util";
import {
  casesIn,
  countWrong,
  highest,
  inProject,
  measureCase,
  median,
  printHeading,
  printTargets,
} from "./measure.mjs";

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
  const all = values["no-region"] ? [...args, "--no-region"] : args;
  return measureCase({ name, args: all, expect }, folder, Number(values.runs));
});

const seconds = results.map((result) => result.seconds);
printTargets([
  { name: "wrong or missing verdicts", value: countWrong(results), atMost: 0 },
  { name: "median seconds", value: median(seconds), atMost: 1 },
  { name: "most seconds", value: Math.max(...seconds), atMost: 5 },
  { name: "peak MB", value: highest(results, "megabytes"), atMost: 1024 },
]);
