// Compares `genproof solve`, as a whole command, with Z3's Spacer on each .nts and .smt2 file of a folder.
//   node bench/solve.mjs FOLDER [--timeout SECONDS] [--runs N] [--only PATTERN]
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { machine, measure, printTargets } from "./measure.mjs";
import { hornText, SPACERS } from "./spacer.mjs";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    timeout: { type: "string", default: "60" },
    runs: { type: "string", default: "3" },
    only: { type: "string", default: "" },
  },
});
if (positionals.length !== 1) {
  console.error("usage: node bench/solve.mjs FOLDER [--timeout SECONDS] [--runs N] [--only PATTERN]");
  process.exit(2);
}
const [folder] = positionals;
const files = readdirSync(folder).filter((file) => /\.(nts|smt2)$/.test(file) && new RegExp(values.only).test(file));

const isDecided = ({ verdict }) => verdict === "proved" || verdict === "failed";
const cell = ({ verdict, seconds }) => `${verdict} | ${seconds.toFixed(2)}`;

console.log(`${machine()}, timeout ${values.timeout} s; genproof: median of ${values.runs} runs, Spacer: one run\n`);
console.log(`| file | genproof | seconds | ${SPACERS.map(({ name }) => `${name} | seconds |`).join(" ")}`);
console.log(`| --- |${" --- | --: |".repeat(SPACERS.length + 1)}`);
const rows = files.sort().map((file) => {
  const ours = measure(["solve", file, "--timeout", values.timeout], folder, Number(values.runs));
  const clauses = hornText(join(folder, file));
  const theirs = SPACERS.map(({ run }) => run(clauses, Number(values.timeout)));
  console.log(`| ${file} | ${[ours, ...theirs].map(cell).join(" | ")} |`);
  return { file, ours, theirs };
});

const missed = rows.filter(({ ours, theirs }) => !isDecided(ours) && theirs.some(isDecided));
const disputed = rows.filter(
  ({ ours, theirs }) => new Set([ours, ...theirs].filter(isDecided).map(({ verdict }) => verdict)).size > 1,
);
printTargets([
  { name: "files that only Spacer decides", value: missed.length, atMost: 0 },
  { name: "files with opposite verdicts", value: disputed.length, atMost: 0 },
  ...rows
    .filter(({ file }) => file.startsWith("synlifo."))
    .map(({ file, ours, theirs }) => ({
      name: `times faster than the faster Spacer on ${file}`,
      value: isDecided(ours) ? Math.min(...theirs.map(({ seconds }) => seconds)) / ours.seconds : 0,
      atLeast: 10,
    })),
]);
