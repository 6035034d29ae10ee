// Finds the safe region of each design of test/designs/core whose bug depends on its generics.
//   node bench/region.mjs [--only PATTERN]
import { parseArgs } from "node:util";
import { casesIn, inProject, machine, printTargets, reportOf } from "./measure.mjs";

const DEPENDS_ON_GENERICS = /^bug_|^deep_(level|timer)_wraps$|^mod_rem_division$|^uninitialised_register$/;

const { values } = parseArgs({ options: { only: { type: "string", default: "" } } });
const folder = inProject("test/designs/core");
const cases = casesIn(folder).filter(
  ({ name }) => DEPENDS_ON_GENERICS.test(name) && new RegExp(values.only).test(name),
);

console.log(`${machine()}\n`);
console.log("| case | proved when | seconds | with --no-region |\n| --- | --- | --: | --: |");
const found = cases.filter(({ name, args }) => {
  const { safeWhen, seconds } = reportOf(args, folder);
  const plain = reportOf([...args, "--no-region"], folder);
  console.log(
    `| ${name} | ${safeWhen ? `\`${safeWhen}\`` : ""} | ${seconds.toFixed(2)} | ${plain.seconds.toFixed(2)} |`,
  );
  return safeWhen !== undefined;
});

printTargets([{ name: "share with a proved region", value: found.length / cases.length, atLeast: 0.8 }]);
