import { MessageChannel } from "node:worker_threads";
import type { Loan, TreeReply, TreeRequest } from "./protocol.js";

type Borrower = (reply: TreeReply) => void;

/** Keeps serialised syntax trees for the threads of a run. The first thread that needs a file parses it for all. */
export class TreeStore {
  /** How often a thread was told to parse a file. */
  parses = 0;
  private readonly trees = new Map<string, Uint8Array>();
  /** The first of each queue is parsing the file, and the others wait. */
  private readonly queues = new Map<string, Borrower[]>();

  /** The loan ends when its port closes, as it does with the thread. */
  lend(units: Loan["units"]): Loan {
    const { port1: own, port2: port } = new MessageChannel();
    const bell = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
    const borrower: Borrower = (reply) => {
      own.postMessage(reply);
      Atomics.store(bell, 0, 1);
      Atomics.notify(bell, 0);
    };
    own.on("message", (request: TreeRequest) => {
      if (request.kind === "ask") return this.ask(request.key, borrower);
      if (request.tree) this.trees.set(request.key, request.tree);
      this.leave(request.key, borrower);
    });
    own.on("close", () => [...this.queues.keys()].forEach((key) => this.leave(key, borrower)));
    own.unref();
    return { port, bell, units };
  }

  private ask(key: string, borrower: Borrower): void {
    const tree = this.trees.get(key);
    if (tree) return borrower({ tree });
    const queue = this.queues.get(key);
    if (queue) return void queue.push(borrower);
    this.queues.set(key, [borrower]);
    this.parses++;
    borrower({});
  }

  /** If the one who leaves was parsing, the others get its tree, or the next of them takes over. */
  private leave(key: string, borrower: Borrower): void {
    const queue = this.queues.get(key);
    if (!queue) return;
    const others = queue.filter((each) => each !== borrower);
    if (queue[0] !== borrower) return void this.queues.set(key, others);
    this.queues.delete(key);
    for (const waiting of others) this.ask(key, waiting);
  }
}
