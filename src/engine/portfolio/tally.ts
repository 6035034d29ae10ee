import { unpack } from "../../logic/index.js";
import type { Verdict } from "../verdict.js";
import type { Message } from "./protocol.js";

/** What the workers have said about the errors of one automaton. */
export class Tally {
  private readonly final = new Map<string, Verdict>();
  private readonly provisional = new Map<string, Verdict>();
  private readonly established = new Map<string, string>();
  private readonly remarks: { key?: string; text: string }[] = [];

  constructor(
    private readonly keys: readonly string[],
    private readonly onVerdict?: (key: string, verdict: Verdict) => void,
  ) {}

  get isComplete(): boolean {
    return this.keys.every((key) => this.final.has(key));
  }

  hear(message: Message): void {
    if (message.kind === "remark") this.remarks.push(message);
    if (message.kind === "established") for (const key of message.keys) this.established.set(key, message.text);
    if (message.kind !== "verdict") return;
    const verdict = unpack(message.verdict);
    // A replayed failure is a fact, so no proof may take its place.
    if (verdict.kind === "proved" && this.provisional.has(message.key)) return;
    if (message.isFinal) this.settle(message.key, verdict);
    else this.provisional.set(message.key, verdict);
  }

  /** Gives every error a verdict. `why` says why the work has ended. */
  conclude(why: string): Map<string, Verdict> {
    for (const key of this.keys) this.settle(key, this.provisional.get(key) ?? this.unknown(key, why));
    return new Map(this.keys.map((key) => [key, this.final.get(key) as Verdict]));
  }

  private settle(key: string, verdict: Verdict): void {
    if (this.final.has(key)) return;
    this.final.set(key, verdict);
    this.onVerdict?.(key, verdict);
  }

  private unknown(key: string, why: string): Verdict {
    const remarks = this.remarks.filter((remark) => (remark.key ?? key) === key).map(({ text }) => text);
    const reason = [...new Set([why, ...remarks])].join("; ");
    return { kind: "unknown", reason, established: this.established.get(key) };
  }
}
