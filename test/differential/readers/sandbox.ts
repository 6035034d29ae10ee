import { once } from "node:events";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { buildSync } from "esbuild";
import { inProject } from "../../support/scratch.js";
import { LINK, type Input } from "./inputs.js";
import type { Outcome } from "./worker.js";

/** The stack is that of the thread of a task. */
const LIMITS = { stackSizeMb: 256, maxOldGenerationSizeMb: 1024 };
const WATCHDOG_SECONDS = Number(process.env.WATCHDOG ?? 30);

/** Reads inputs in a thread, which is replaced when it hangs or runs out of memory. */
export class Sandbox {
  private worker?: Worker;
  private readonly script: string;
  private readonly projectFile: string;

  constructor(folder: string) {
    const project = join(folder, "outer", "project");
    mkdirSync(project, { recursive: true });
    writeFileSync(join(project, LINK.path), LINK.text);
    writeFileSync(join(project, "vhdl_ls.toml"), `[libraries]\nlib.files = ["${LINK.path}"]\n`);
    symlinkSync(inProject("node_modules"), join(folder, "node_modules"), "junction");
    this.projectFile = join(project, "genproof.toml");
    this.script = join(folder, "worker.mjs");
    const entryPoints = [inProject("test/differential/readers/worker.ts")];
    buildSync({
      entryPoints,
      outfile: this.script,
      bundle: true,
      packages: "external",
      platform: "node",
      format: "esm",
    });
  }

  async read(input: Input): Promise<Outcome> {
    this.worker ??= new Worker(this.script, { workerData: { projectFile: this.projectFile }, resourceLimits: LIMITS });
    this.worker.postMessage(input);
    const signal = AbortSignal.timeout(WATCHDOG_SECONDS * 1000);
    try {
      return (await once(this.worker, "message", { signal }))[0];
    } catch (error) {
      await this.close();
      return { kind: "fault", detail: signal.aborted ? `no answer in ${WATCHDOG_SECONDS} s` : String(error) };
    }
  }

  async close(): Promise<void> {
    await this.worker?.terminate();
    this.worker = undefined;
  }
}
