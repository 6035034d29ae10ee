import type { Worker } from "node:worker_threads";
import { bundleOf, startThread } from "../../threads/start.js";
import type { Message, Role, Task } from "./protocol.js";

const RESOURCE_LIMITS = { maxOldGenerationSizeMb: 1024, stackSizeMb: 64 };
/** How long a query that nobody wants any more may hold up the next task. Replacing the worker costs about as much. */
const GRACE_MILLISECONDS = 400;

interface Assignment {
  readonly task: Task;
  /** Absent once the task is abandoned. */
  listener?: (message: Message) => void;
}

/** A worker thread that is replaced when it dies or does not give up an abandoned task. */
export class Thread {
  private worker: Worker | undefined;
  /** The worker is busy with the first. */
  private readonly queue: Assignment[] = [];
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly role: Role,
    private readonly bundle = bundleOf("engine"),
  ) {}

  /** Without this, the worker starts with its first task. */
  warmUp(): void {
    this.worker ??= this.spawn();
  }

  get isIdle(): boolean {
    return this.queue.every(({ listener }) => !listener);
  }

  /** The listener hears all that the worker says about the task, up to "done". The result abandons the task. */
  assign(task: Task, listener: (message: Message) => void): () => void {
    const assignment: Assignment = { task, listener };
    if (this.queue.push(assignment) === 1) this.startNext();
    return () => {
      assignment.listener = undefined;
      if (this.queue[0] === assignment) this.timer ??= setTimeout(() => this.replace(), GRACE_MILLISECONDS);
    };
  }

  async close(): Promise<void> {
    const { worker } = this;
    this.worker = undefined;
    clearTimeout(this.timer);
    for (const { listener } of this.queue.splice(0)) listener?.({ kind: "done" });
    await worker?.terminate();
  }

  private spawn(): Worker {
    const worker = startThread(this.bundle, { workerData: this.role, resourceLimits: RESOURCE_LIMITS });
    const lost = (why: string): void => {
      if (worker !== this.worker) return;
      this.queue[0]?.listener?.({ kind: "remark", text: why });
      this.replace();
    };
    worker.on("message", (message: Message) => worker === this.worker && this.receive(message));
    worker.on("error", (error: NodeJS.ErrnoException) =>
      lost(
        error.code === "ERR_WORKER_OUT_OF_MEMORY"
          ? "a worker ran out of memory"
          : `a worker stopped on a fault (${error.message})`,
      ),
    );
    worker.on("exit", () => lost("a worker stopped"));
    return worker;
  }

  private receive(message: Message): void {
    if (message.kind !== "done") return this.queue[0]?.listener?.(message);
    clearTimeout(this.timer);
    this.timer = undefined;
    if (message.isWornOut) {
      // The new worker starts with the next task, so one that cannot start at all is not started over and over.
      void this.worker?.terminate();
      this.worker = undefined;
    }
    const finished = this.queue.shift();
    this.startNext();
    finished?.listener?.(message);
  }

  private replace(): void {
    this.receive({ kind: "done", isWornOut: true });
  }

  private startNext(): void {
    while (this.queue.length > 0 && !this.queue[0].listener) this.queue.shift();
    if (this.queue.length === 0) return;
    this.worker ??= this.spawn();
    this.worker.postMessage(this.queue[0].task);
  }
}
