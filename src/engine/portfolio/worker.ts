/** The entry point of a worker thread. */
import { parentPort, workerData } from "node:worker_threads";
import { unpack } from "../../logic/index.js";
import { hasAborted, loadZ3 } from "../../smt/index.js";
import { solveParameters } from "../parameters/solve.js";
import { prove } from "../prove/index.js";
import { Job, messageOf } from "./job.js";
import { isProcessLarge } from "./memory-use.js";
import type { Decision, Message, Role, Task } from "./protocol.js";
import { helpSearch, searchForRuns, simulateBriefly } from "./schedule.js";

/** After a shorter task, a new worker would cost more than the memory is worth. */
const LONG_TASK_MILLISECONDS = 2000;

const post = (message: Message): void => parentPort?.postMessage(message);

async function decide(task: Decision): Promise<void> {
  if (task.closed.every((flag) => flag !== 0)) return;
  const job = new Job(task, post);
  if (task.role === "search") return task.effort === "full" ? searchForRuns(job) : simulateBriefly(job);
  await loadZ3();
  await job.attempt("the prover", () => prove(job.automaton, job));
  await job.shrinkFailures();
  if (job.automaton.errors.some(({ key }) => job.isOpen(key))) await helpSearch(job);
}

async function perform(task: Task): Promise<void> {
  const since = Date.now();
  try {
    if (task.kind === "decide") return await decide(task);
    const { parameters, legal } = unpack(task.problem);
    await loadZ3();
    post({ kind: "parameters", found: solveParameters(parameters, legal, task.deadline) });
  } catch (error) {
    post({ kind: "remark", text: `the engine stopped on a fault (${messageOf(error)})` });
  } finally {
    if (hasAborted()) post({ kind: "remark", text: "the solver aborted, most likely for want of memory" });
    const isBloated = Date.now() - since > LONG_TASK_MILLISECONDS && isProcessLarge();
    post({ kind: "done", isWornOut: hasAborted() || isBloated });
  }
}

// The prover always needs the solver, so it loads it while the design is being read. A failure shows at its first use.
let queue = (workerData as Role) === "prove" ? loadZ3().catch(() => undefined) : Promise.resolve();
parentPort?.on("message", (task: Task) => (queue = queue.then(() => perform(task))));
