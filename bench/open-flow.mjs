// The open flow for one setting of the generics: GHDL's synthesis, Yosys, and ABC's pdr.
// It needs Debian's ghdl-mcode and yosys.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { inScratchFolder } from "./measure.mjs";

class TimedOut extends Error {}

const toAiger = (top) =>
  `read_verilog -formal design.v; prep -flatten -top ${top}; memory_map; opt -fast -keepdc; async2sync;
   setundef -undriven -anyseq; delete -output; techmap; opt -fast -keepdc; dffunmap; aigmap; opt_clean;
   write_aiger -I -B -zinit design.aig`.replace(/\s+/g, " ");

function verdictOf({ files, top, generics }, folder, deadline) {
  const run = (command, args) => {
    const timeout = Math.max(1, Math.round(deadline - performance.now()));
    const { error, status, stdout, stderr } = spawnSync(command, args, { cwd: folder, encoding: "utf8", timeout });
    if (error?.code === "ETIMEDOUT") throw new TimedOut();
    if (status !== 0) throw new Error(`${command}: ${error?.message ?? stderr}`);
    return stdout;
  };
  const settings = Object.entries(generics).map(([name, value]) => `-g${name}=${value}`);
  const netlist = run("ghdl", ["--synth", "--std=08", "--out=verilog", ...settings, ...files, "-e", top]);
  // GHDL 2 writes an assertion as a call of $fatal.
  const formal = netlist.replace(/if \(!(\S+)\)\s+\$fatal\([^;]*\);/g, "assert($1);");
  if (!/\bassert\(/.test(formal)) throw new Error("the netlist holds no assertion");
  writeFileSync(join(folder, "design.v"), formal);
  run("yosys", ["-q", "-p", toAiger(top)]);
  const log = run("yosys-abc", ["-c", "read design.aig; fold; strash; pdr"]);
  return /Property proved/.test(log) ? "proved" : /was asserted in frame/.test(log) ? "failed" : "unknown";
}

export function openFlow(design, timeoutSeconds) {
  const started = performance.now();
  const timed = (verdict) => ({ verdict, seconds: (performance.now() - started) / 1000 });
  try {
    return inScratchFolder((folder) => timed(verdictOf(design, folder, started + timeoutSeconds * 1000)));
  } catch (error) {
    if (error instanceof TimedOut) return timed("no answer");
    throw error;
  }
}
