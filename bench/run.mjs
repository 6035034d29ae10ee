// Times `genproof run` on projects of 10 and 100 small tasks, and again with nothing changed.
//   node bench/run.mjs [--library FOLDER] [--task-timeout SECONDS]
// With --library, it also runs `init` on that folder, fills the cache with short tasks, and times the second run.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { inScratchFolder, measureCommand, printHeading, printRow, printTargets } from "./measure.mjs";

const { values } = parseArgs({
  options: { library: { type: "string" }, "task-timeout": { type: "string", default: "1" } },
});

const PACKAGE = "package sizes is\n  constant FIRST : natural := 0;\nend;\n";

const counter = (name) => `use work.sizes.all;
entity ${name} is
  generic (LAST : positive);
  port (clk : in bit; count : out natural range 0 to LAST := FIRST);
end;
architecture rtl of ${name} is
begin
  count <= (count + 1) mod 2 when rising_edge(clk);
  small : assert count < 2;
end;
`;

function writeProject(folder, size) {
  const names = Array.from({ length: size }, (_, index) => `counter_${index}`);
  writeFileSync(join(folder, "sizes.vhd"), PACKAGE);
  for (const name of names) writeFileSync(join(folder, `${name}.vhd`), counter(name));
  const tasks = names.map((name) => `[[task]]\nname = "${name}"\ncommand = "check"\ntop = "${name}"\n`);
  writeFileSync(join(folder, "genproof.toml"), ["version = 1", 'libraries.work = "*.vhd"', ...tasks].join("\n"));
}

function initLibrary(folder) {
  printRow("library, init", measureCommand(["init", resolve(values.library)], folder));
  const path = join(folder, "genproof.toml");
  const text = readFileSync(path, "utf8");
  writeFileSync(path, text.replace(/(?<=\[defaults\]\ntimeout = )\d+/, values["task-timeout"]));
}

function runTwice(root, name, prepare) {
  const folder = join(root, name);
  mkdirSync(folder);
  prepare(folder);
  return ["first run", "unchanged"].map((which) => {
    const result = measureCommand(["run", "--timeout", "3600"], folder);
    printRow(`${name}, ${which}`, result);
    return result;
  });
}

inScratchFolder((root) => {
  printHeading(1);
  const [few] = runTwice(root, "10 tasks", (folder) => writeProject(folder, 10));
  const [many, again] = runTwice(root, "100 tasks", (folder) => writeProject(folder, 100));
  const [, library] = values.library ? runTwice(root, "library", initLibrary) : [];
  printTargets([
    {
      name: "runs not proved",
      value: [few, many, again].filter(({ verdict }) => verdict !== "proved").length,
      atMost: 0,
    },
    { name: "seconds for 100 unchanged tasks", value: again.seconds, atMost: 1 },
    ...(library ? [{ name: "seconds for the unchanged library", value: library.seconds, atMost: 1 }] : []),
    { name: "time, 100 tasks to 10", value: many.seconds / few.seconds, atMost: 10 },
    { name: "peak memory, 100 tasks to 10", value: many.megabytes / few.megabytes, atMost: 10 },
  ]);
});
