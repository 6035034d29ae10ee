import type { Elaboration } from "../elaborate/index.js";
import type { Engine } from "../engine/index.js";
import type { Specialiser } from "./confirm.js";
import type { Design } from "./design.js";
import type { Ledger } from "./ledger.js";
import type { Solver } from "./solver.js";
import type { TaskContext } from "./task.js";

/** The parts of one check. */
export interface Stages {
  readonly design: Design;
  readonly elaboration: Elaboration;
  readonly specialiser: Specialiser;
  readonly engine: Engine;
  readonly solver: Solver;
  readonly ledger: Ledger;
  readonly context: TaskContext;
  /** Aborted where the check is to end before its deadline. */
  readonly signal: AbortSignal;
  /** Tells that the ledger has changed. */
  publish(): void;
}
