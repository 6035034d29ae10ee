import { spawnSync } from "node:child_process";

export const SOLVERS = ["cvc5", "z3"] as const;

/** Tests that need them are skipped without them, but never in continuous integration. */
export const lacksSolvers = !process.env.CI && SOLVERS.some((solver) => spawnSync(solver, ["--version"]).status !== 0);
if (lacksSolvers) console.warn("cvc5 or z3 is not installed, so the tests that check certificates are skipped.");

/** All that the solver prints for an SMT-LIB script. */
export function answerOf(solver: (typeof SOLVERS)[number], script: string): string {
  const options = solver === "z3" ? ["-in"] : ["--lang", "smt2"];
  const { stdout, stderr } = spawnSync(solver, options, { input: script, encoding: "utf8" });
  return (stdout + stderr).trim();
}
