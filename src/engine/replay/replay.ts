import type { Automaton, Run } from "../../automaton/automaton.js";
import { merged } from "../../automaton/values.js";
import type { Valuation } from "../../logic/index.js";
import { Execution, type ExecutionOptions } from "./execution.js";
import { InvalidRun } from "./stepper.js";

export class ReplayTimeout extends Error {}

export type ReplayOptions = Pick<ExecutionOptions, "margin" | "visit" | "deadline">;

export interface Replayed {
  readonly steps: bigint;
  /** The keys of the errors that hold at the end. */
  readonly errors: ReadonlySet<string>;
  /** The step at which each error first holds. */
  readonly firstAt: ReadonlyMap<string, bigint>;
  /** The parameters, the last state and the last inputs. */
  readonly values: Valuation;
}

/** Executes a run concretely, with no solver. It throws `InvalidRun` where the automaton cannot make that run. */
export function replay(automaton: Automaton, run: Run, options: ReplayOptions = {}): Replayed {
  const execution = new Execution(automaton, run, options);
  const halt = execution.perform(run.steps);
  const { steps, firstAt, stepper } = execution;
  if (halt?.reason === "deadline") throw new ReplayTimeout("the time ran out during the replay");
  if (halt) throw new InvalidRun(`step ${steps} is not allowed`);
  const errors = new Set(execution.look(run.last).errors);
  return { steps, errors, firstAt, values: merged(stepper.values(), run.last) };
}
