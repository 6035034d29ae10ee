import type { Automaton, Run } from "../../automaton/automaton.js";
import { coneOfInfluence, reduce, type Reduction } from "../../automaton/reduce/index.js";
import { stepCount } from "../../automaton/runs.js";
import { pack, unpack, type Valuation } from "../../logic/index.js";
import type { Certificate } from "../prove/certificate.js";
import { replay, ReplayTimeout } from "../replay/replay.js";
import { shrink } from "../shrink/index.js";
import { afterShare } from "../time-share.js";
import type { ProofContext, Verdict } from "../verdict.js";
import type { Decision, Message } from "./protocol.js";

/** Beyond this, registers that cannot affect the error are left out of the replay, where they might hide its loops. */
const LONG_RUN = 10_000n;
/** Shares of the time that is left. */
const REPLAY_SHARE = 0.5;
const SHRINK_SHARE = 0.7;

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** One worker's side of a decision: what the techniques report to, and the check on what they report. */
export class Job implements ProofContext {
  readonly deadline: number;
  readonly hints: readonly Valuation[];
  /** What the techniques work on. */
  readonly automaton: Automaton;
  private readonly original: Automaton;
  private readonly reduction: Reduction;
  private readonly places: ReadonlyMap<string, number>;
  /** For each error, a number of steps whose replay did not end in time. */
  private readonly tooLong = new Map<string, bigint>();
  private readonly unshrunk: { key: string; run: Run }[] = [];

  constructor(
    private readonly task: Decision,
    readonly post: (message: Message) => void,
  ) {
    ({ deadline: this.deadline, hints: this.hints } = task);
    this.original = unpack(task.automaton);
    this.reduction = reduce(this.original);
    this.automaton = this.reduction.automaton;
    this.places = new Map(this.original.errors.map(({ key }, place) => [key, place]));
  }

  readonly isOpen = (key: string): boolean =>
    Atomics.load(this.task.closed, this.places.get(key) as number) === 0 && Date.now() < this.deadline;

  readonly proved = (key: string, certificate: Certificate): void => {
    this.close(key);
    this.announce(key, { kind: "proved", certificate }, true);
  };

  readonly failed = (key: string, run: Run): void => {
    const confirmed = this.isOpen(key) ? this.confirmed(key, run) : undefined;
    if (!confirmed || !this.close(key)) return;
    const isFinal = this.task.rough.includes(key);
    this.announce(key, { kind: "failed", run: confirmed }, isFinal);
    if (!isFinal) this.unshrunk.push({ key, run });
  };

  readonly gaveUp = (key: string, text: string): void => this.post({ kind: "remark", key, text });

  readonly progress = (text: string): void => this.post({ kind: "progress", text });

  /** Runs a technique, and tells whether it got through. A fault in it only means that it decides nothing more. */
  async attempt(technique: string, work: () => unknown): Promise<boolean> {
    try {
      await work();
      return true;
    } catch (error) {
      this.post({ kind: "remark", text: `${technique} stopped on a fault (${messageOf(error)})` });
      return false;
    }
  }

  /** Gives each failure found so far its final run. */
  async shrinkFailures(): Promise<void> {
    for (const { key, run } of this.unshrunk.splice(0)) {
      this.progress("making a failing run smaller");
      let small: Run | undefined;
      await this.attempt("shrinking", async () => {
        small = this.confirmed(key, await shrink(this.automaton, key, run, afterShare(SHRINK_SHARE, this.deadline)));
      });
      this.announce(key, { kind: "failed", run: small ?? this.reduction.lift(run) }, true);
    }
  }

  /** Tells whether the error was open until now. */
  private close(key: string): boolean {
    return Atomics.exchange(this.task.closed, this.places.get(key) as number, 1) === 0;
  }

  private announce(key: string, verdict: Verdict, isFinal: boolean): void {
    this.post({ kind: "verdict", key, verdict: pack(verdict), isFinal });
  }

  /** The run on the automaton as it was given, if a replay there ends in the error. */
  private confirmed(key: string, found: Run): Run | undefined {
    const steps = stepCount(found.steps);
    if (steps >= (this.tooLong.get(key) ?? Infinity)) return undefined;
    try {
      const run = this.reduction.lift(found);
      const automaton = steps > LONG_RUN ? coneOfInfluence(this.original, [key]).automaton : this.original;
      const deadline = steps > LONG_RUN ? afterShare(REPLAY_SHARE, this.deadline) : Infinity;
      if (replay(automaton, run, { deadline }).errors.has(key)) return run;
      this.gaveUp(key, "a run was found that does not end in the failure when replayed");
    } catch (error) {
      if (error instanceof ReplayTimeout) this.tooLong.set(key, steps);
      this.gaveUp(key, `a run of ${steps} steps was found that could not be replayed (${messageOf(error)})`);
    }
    return undefined;
  }
}
