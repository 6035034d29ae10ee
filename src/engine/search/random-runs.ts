import type { Run } from "../../automaton/automaton.js";
import type { Valuation } from "../../logic/index.js";
import type { Simulator, Watcher } from "../simulate/simulator.js";

/** Runs to errors, by key. */
export type Failures = Map<string, Run>;

/** The shortest run to each wanted error that some random runs of these lengths come upon. */
export function randomRuns(
  simulator: Simulator,
  parameters: Valuation,
  lengths: readonly number[],
  isWanted: (key: string) => boolean,
): Failures {
  const failures: Failures = new Map();
  const wanted = simulator.automaton.errors.flatMap(({ key }, place) =>
    isWanted(key) ? { key, place, shortest: Infinity } : [],
  );
  simulator.at(parameters, (machine) => {
    for (const length of lengths) {
      let step = 0;
      const watch: Watcher = (_, runSoFar) => {
        for (const error of wanted) {
          if (step >= error.shortest || !machine.violates(error.place)) continue;
          failures.set(error.key, runSoFar());
          error.shortest = step;
        }
      };
      const useful = Math.max(...wanted.map(({ shortest }) => shortest - 1));
      if (useful >= 0) simulator.run(machine, Math.min(length, useful), watch, () => step++);
    }
  });
  return failures;
}
