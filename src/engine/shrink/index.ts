import type { Automaton, Run } from "../../automaton/automaton.js";
import { coneOfInfluence } from "../../automaton/reduce/index.js";
import { fitted, stepCount } from "../../automaton/runs.js";
import { loadZ3 } from "../../smt/index.js";
import { Random } from "../random.js";
import { randomRuns } from "../search/random-runs.js";
import { Simulator } from "../simulate/simulator.js";
import { Descent } from "./parameters.js";
import { simplified } from "./steps.js";
import { Trials } from "./trial.js";

/** In steps evaluated. */
const BUDGET = 20_000;
/** The queries are few and of limited effort, so this only matters where arithmetic is not linear. */
const SOLVER_MILLISECONDS = 2500;
const RETRIES = 60;
const MAX_RETRIED_LENGTH = 300n;

/** Random runs are much cheaper than trials, so they get the first chance to find a shorter way. */
function retried(run: Run, simulator: Simulator, key: string): Run {
  const length = stepCount(run.steps);
  if (length === 0n || length > MAX_RETRIED_LENGTH) return run;
  const lengths = Array.from({ length: RETRIES }, () => Number(length) - 1);
  return randomRuns(simulator, run.parameters, lengths, () => true).get(key) ?? run;
}

/** A run to the same error that is easier to understand: small parameters, few steps, calm inputs. */
export async function shrink(whole: Automaton, key: string, found: Run, deadline: number): Promise<Run> {
  const { automaton, lift } = coneOfInfluence(whole, [key]);
  const trials = (): Trials => new Trials(automaton, key, deadline, BUDGET);
  const simulator = new Simulator(automaton, new Random(0));
  const descent = new Descent(fitted(found, automaton), trials(), simulator);
  descent.sweep();
  if (!descent.isThorough) {
    descent.run = simplified(descent.run, trials());
    descent.lowerEach();
  }
  if (!descent.isThorough) {
    await loadZ3();
    descent.solve(Math.min(deadline, Date.now() + SOLVER_MILLISECONDS));
  }
  return lift(simplified(retried(descent.run, simulator, key), trials()));
}
