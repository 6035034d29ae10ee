import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";

/** Tests that need GHDL are skipped without it, but never in continuous integration. */
export const lacksGhdl = !process.env.CI && spawnSync("ghdl", ["--version"]).status !== 0;
if (lacksGhdl) console.warn("GHDL is not installed, so the tests that run test benches are skipped.");

/** Runs the commands in a test bench's header, and gives all that they print. `options` go to the simulation. */
export function runTestbench(path: string, cwd?: string, options = ""): string {
  const commands = [...readFileSync(path, "utf8").matchAll(/^--\s+(ghdl .*)$/gm)].map(([, command]) => command);
  const { stdout, stderr } = spawnSync(`${commands.join(" && ")} ${options}`, { shell: true, cwd, encoding: "utf8" });
  return stdout + stderr;
}
