import { spawn, type ChildProcessWithoutNullStreams } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { inProject, scratchFolder } from "./scratch.js";

export interface Finished {
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

/** Starts the built command. */
export function start(args: readonly string[], cwd = scratchFolder()): ChildProcessWithoutNullStreams {
  return spawn(process.execPath, [inProject("out/cli/main.js"), ...args], { cwd });
}

export async function finish(child: ChildProcessWithoutNullStreams): Promise<Finished> {
  const [stdout, stderr, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, "close")]);
  return { status, stdout, stderr };
}

export const genproof = (args: readonly string[], cwd?: string): Promise<Finished> => finish(start(args, cwd));
