import type { MessagePort } from "node:worker_threads";
import type { Source } from "../../diagnostics/source.js";
import type { UnitSummary } from "../../vhdl/syntax/scan.js";

/** What a task's thread needs to reach the store of syntax trees. */
export interface Loan {
  readonly port: MessagePort;
  /** The store sets it to 1 when a reply is on the port. Analysis cannot yield, so the thread sleeps until then. */
  readonly bell: Int32Array;
  /** The design units of each of the task's sources. */
  readonly units: ReadonlyMap<Source, readonly UnitSummary[]>;
}

export type TreeRequest =
  | { readonly kind: "ask"; readonly key: string }
  /** Without a tree, the file has a syntax error. */
  | { readonly kind: "give"; readonly key: string; readonly tree?: Uint8Array };

/** Without a tree, the thread that asked must parse the file and give the result. */
export interface TreeReply {
  readonly tree?: Uint8Array;
}
