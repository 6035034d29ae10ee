/** The entry point of the thread that runs one task. */
import { parentPort, workerData } from "node:worker_threads";
import { InputError } from "../diagnostics/diagnostic.js";
import { Engine } from "../engine/index.js";
import { REFUSALS, type TaskContext, type TaskMessage, type TaskName, type TaskRequest, type Tasks } from "./task.js";

type Task<Name extends TaskName> = (
  options: Tasks[Name]["options"],
  engine: Engine,
  context: TaskContext,
) => Promise<Tasks[Name]["result"]>;

/** They are loaded late, so that the engine's threads start meanwhile. */
const TASKS: { readonly [Name in TaskName]: () => Promise<Task<Name>> } = {
  check: async () => (await import("./check.js")).checkTask,
  fifo: async () => (await import("./fifo/task.js")).fifoTask,
  cdc: async () => (await import("./cdc/task.js")).cdcTask,
  hazards: async () => (await import("./hazards/task.js")).hazardsTask,
  solve: async () => (await import("./solve/task.js")).solveTask,
  survey: async () => (await import("./survey.js")).surveyTask,
  translate: async () => (await import("./translate.js")).translateTask,
  translateFifo: async () => (await import("./fifo/translate.js")).translateFifoTask,
};

const post = (message: TaskMessage): void => parentPort?.postMessage(message);

async function perform<Name extends TaskName>({
  name,
  options,
  started,
  deadline,
  loan,
}: TaskRequest<Name>): Promise<TaskMessage> {
  // The engine's threads end with this one.
  const engine = new Engine();
  // An export seldom needs the threads, and many files for `solve` are decided before they would have loaded.
  if (name === "check" || name === "fifo" || name === "cdc") engine.warmUp();
  const context: TaskContext = {
    started,
    deadline,
    progress: (activity) => post({ kind: "progress", activity }),
    interim: (report) => post({ kind: "interim", report }),
  };
  try {
    if (loan) (await import("./sharing/borrower.js")).borrow(loan, (key) => post({ kind: "lookup", key }));
    const task = await TASKS[name]();
    return { kind: "done", result: await task(options, engine, context) };
  } catch (error) {
    if (error instanceof InputError) {
      const refusal = REFUSALS.findIndex((kind) => error instanceof kind);
      return { kind: "refused", refusal, diagnostic: { message: error.message, span: error.span, hint: error.hint } };
    }
    if (error instanceof (await import("../elaborate/index.js")).OutOfTime) return { kind: "outOfTime" };
    throw error;
  }
}

void perform(workerData).then(post);
