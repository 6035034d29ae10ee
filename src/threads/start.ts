import { Worker, type WorkerOptions } from "node:worker_threads";
import { packageFile } from "../package-files.js";

/** The built code of a thread, which is at the same place whether the caller runs from its source or not. */
export const bundleOf = (thread: "task" | "engine" | "spacer"): string => packageFile(`out/threads/${thread}.cjs`);

export function startThread(bundle: string, options: WorkerOptions): Worker {
  // Options such as --input-type are meant for the caller's script, and would stop the thread from starting.
  return new Worker(packageFile("out/threads/boot.cjs"), { ...options, argv: [bundle], execArgv: [] });
}
