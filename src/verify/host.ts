import type { Report } from "../report/report.js";
import { shareZ3 } from "../smt/wasm/load.js";
import { bundleOf, startThread } from "../threads/start.js";
import { DEFAULT_TIMEOUT, validateOptions, type Control } from "./options.js";
import type { Loan } from "./sharing/protocol.js";
import { REFUSALS, type TaskMessage, type TaskName, type Tasks } from "./task.js";

/** The walks over syntax trees and terms recurse. */
const STACK_MEGABYTES = 256;

/** How long after its deadline a task may still hand in its result. */
const GRACE_MILLISECONDS = 750;

let tasksStarted = 0;

export type StopCause = "timeout" | "interrupt" | "memory";

export interface Stopped {
  readonly cause: StopCause;
  readonly activity: string;
  readonly interim?: Report;
  readonly seconds: number;
}

export type Outcome<Result> = { readonly result: Result } | Stopped;

/** How a task takes its syntax trees from a store, and tells which names of design units it asks for. */
export interface Sharing {
  readonly loan: Loan;
  onLookup(key: string): void;
}

/** The reason of a signal tells a time limit, such as that of `AbortSignal.timeout`, from an interruption. */
export const causeOf = ({ reason }: AbortSignal): "timeout" | "interrupt" =>
  reason?.name === "TimeoutError" ? "timeout" : "interrupt";

/**
 * Runs a task in a thread of its own. Parsing, elaboration and the solver never yield, so only this keeps the caller's
 * event loop alive and can stop them on time. The thread's memory goes with it.
 */
export async function runTask<Name extends TaskName>(
  name: Name,
  { signal, onProgress, ...options }: Tasks[Name]["options"] & Control,
  sharing?: Sharing,
): Promise<Outcome<Tasks[Name]["result"]>> {
  validateOptions(options);
  // A process that runs a second task is likely to run many. A failure shows when a thread loads the solver itself.
  if (++tasksStarted === 2) shareZ3().catch(() => undefined);
  const started = Date.now();
  const allowed = (options.timeout ?? DEFAULT_TIMEOUT) * 1000;
  const request = { name, options, started, deadline: started + allowed, loan: sharing?.loan };
  const worker = startThread(bundleOf("task"), {
    workerData: request,
    transferList: sharing && [sharing.loan.port],
    resourceLimits: { stackSizeMb: STACK_MEGABYTES },
  });
  const finished = new AbortController();
  let timer: NodeJS.Timeout | undefined;
  try {
    return await new Promise((resolve, reject) => {
      let activity = "starting";
      let interim: Report | undefined;
      const stop = (cause: StopCause): void =>
        resolve({ cause, activity, interim, seconds: (Date.now() - started) / 1000 });
      const receive = (message: TaskMessage<Name>): void => {
        if (finished.signal.aborted) return;
        switch (message.kind) {
          case "progress":
            activity = message.activity;
            return onProgress?.(activity);
          case "interim":
            interim = message.report;
            return;
          case "lookup":
            return sharing?.onLookup(message.key);
          case "done":
            return resolve({ result: message.result });
          case "outOfTime":
            return stop("timeout");
          case "refused": {
            const { message: text, span, hint } = message.diagnostic;
            return reject(new REFUSALS[message.refusal](text, span, hint));
          }
        }
      };
      worker.on("message", receive);
      worker.on("error", (error: NodeJS.ErrnoException) =>
        error.code === "ERR_WORKER_OUT_OF_MEMORY" ? stop("memory") : reject(error),
      );
      worker.on("exit", () => reject(new Error("the checking thread ended without a result")));
      timer = setTimeout(() => stop("timeout"), allowed + GRACE_MILLISECONDS);
      if (signal?.aborted) stop(causeOf(signal));
      signal?.addEventListener("abort", () => stop(causeOf(signal)), { signal: finished.signal });
    });
  } finally {
    finished.abort();
    clearTimeout(timer);
    void worker.terminate();
  }
}
