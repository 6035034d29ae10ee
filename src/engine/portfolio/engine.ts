import type { Automaton } from "../../automaton/automaton.js";
import { pack, type Term, type Valuation } from "../../logic/index.js";
import { smallParameters } from "../parameters/enumerate.js";
import type { FoundParameters } from "../parameters/solve.js";
import type { Verdict } from "../verdict.js";
import type { Message, Role, Task } from "./protocol.js";
import { Tally } from "./tally.js";
import { Thread } from "./thread.js";

export interface DecideOptions {
  /** As `Date.now()` counts. */
  readonly deadline: number;
  readonly signal?: AbortSignal;
  /** Legal values of the parameters. */
  readonly hints?: readonly Valuation[];
  /** "simulate" is one short round of simulation, which can only find failures. */
  readonly effort?: "simulate" | "full";
  /** The keys of errors for which any run will do, so that no time goes into making it small. */
  readonly rough?: readonly string[];
  /** Called once for each error, as soon as its verdict is known. */
  readonly onVerdict?: (key: string, verdict: Verdict) => void;
  readonly onProgress?: (text: string) => void;
}

type Ending = "finished" | "late" | "stopped";

const MAX_TIMER = 2 ** 31 - 1;

const REASONS: Record<Ending, string> = {
  finished: "neither a proof nor a failure was found",
  late: "the time ran out before a proof or a failure was found",
  stopped: "the work was stopped",
};

/** Decides the reachability of errors with two worker threads: one proves, and one searches for failing runs. */
export class Engine {
  private readonly threads: Record<Role, Thread> = { prove: new Thread("prove"), search: new Thread("search") };
  /** For a question about parameters that comes while the others are at work. */
  private spare: Thread | undefined;
  private isClosed = false;

  /** Starts the threads now, so that they load while the caller makes its first automaton. */
  warmUp(): void {
    for (const thread of Object.values(this.threads)) thread.warmUp();
  }

  async decide(automaton: Automaton, options: DecideOptions): Promise<Map<string, Verdict>> {
    const { deadline, hints = [], effort = "full", rough = [], onVerdict, onProgress } = options;
    const keys = automaton.errors.map(({ key }) => key);
    if (keys.length === 0) return new Map();
    const tally = new Tally(keys, onVerdict);
    const closed = new Int32Array(new SharedArrayBuffer(keys.length * Int32Array.BYTES_PER_ELEMENT));
    const shared = { kind: "decide", automaton: pack(automaton), deadline, hints, effort, rough, closed } as const;
    const roles: Role[] = effort === "full" ? ["search", "prove"] : ["search"];
    const hear = (message: Message): boolean => {
      if (message.kind === "progress") onProgress?.(message.text);
      tally.hear(message);
      return tally.isComplete;
    };
    const ending = await this.run(
      roles.map((role) => [this.threads[role], { ...shared, role }]),
      hear,
      options,
    ).finally(() => closed.fill(1));
    return tally.conclude(
      ending === "finished" && effort === "simulate" ? "no failure was found by a short simulation" : REASONS[ending],
    );
  }

  /** Small legal values. The answer is "none" only where it is certain that there are none. */
  async findParameters(parameters: readonly Term[], legal: Term, deadline: number): Promise<FoundParameters> {
    const first = smallParameters(parameters, legal).next();
    if (first.value !== false) return first.value === true ? "none" : first.value;
    let found: FoundParameters = "unknown";
    const hear = (message: Message): boolean => {
      if (message.kind === "parameters") found = message.found;
      return false;
    };
    const thread =
      this.threads.prove.isIdle || this.isClosed ? this.threads.prove : (this.spare ??= new Thread("prove"));
    await this.run([[thread, { kind: "parameters", problem: pack({ parameters, legal }), deadline }]], hear, {
      deadline,
    });
    return found;
  }

  /** Stops the workers. Whatever is still being decided ends as unknown. */
  async close(): Promise<void> {
    this.isClosed = true;
    await Promise.all([...Object.values(this.threads), this.spare].map((thread) => thread?.close()));
  }

  /** Waits until the tasks are done, `hear` has heard enough, the time is up or the caller aborts. */
  private run(
    tasks: readonly (readonly [Thread, Task])[],
    hear: (message: Message) => boolean,
    { deadline, signal }: Pick<DecideOptions, "deadline" | "signal">,
  ): Promise<Ending> {
    if (this.isClosed || signal?.aborted) return Promise.resolve("stopped");
    return new Promise((resolve) => {
      let running = tasks.length;
      const end = (ending: Ending): void => {
        clearTimeout(timer);
        signal?.removeEventListener("abort", abort);
        for (const abandon of assignments) abandon();
        resolve(ending);
      };
      const listen = (message: Message): void => {
        if (message.kind === "done" ? --running > 0 : !hear(message)) return;
        end(this.isClosed ? "stopped" : Date.now() >= deadline ? "late" : "finished");
      };
      const abort = (): void => end("stopped");
      const timer = setTimeout(() => end("late"), Math.min(MAX_TIMER, Math.max(0, deadline - Date.now())));
      const assignments = tasks.map(([thread, task]) => thread.assign(task, listen));
      signal?.addEventListener("abort", abort);
    });
  }
}
