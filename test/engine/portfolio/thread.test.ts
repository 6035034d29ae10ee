import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import type { Message, Task } from "../../../src/engine/portfolio/protocol.js";
import { Thread } from "../../../src/engine/portfolio/thread.js";

/** A worker that does what each task says. */
const OBEDIENT = `
  const { parentPort, threadId } = require("node:worker_threads");
  parentPort.on("message", ({ act }) => {
    if (act === "hang") for (;;);
    if (act === "throw") throw new Error("broken");
    if (act === "exit") process.exit(1);
    parentPort.postMessage({ kind: "progress", text: String(threadId) });
    parentPort.postMessage({ kind: "done", isWornOut: act === "retire" });
  });`;

const folder = mkdtempSync(join(tmpdir(), "genproof-"));
writeFileSync(join(folder, "obedient.cjs"), OBEDIENT);
const thread = new Thread("search", join(folder, "obedient.cjs"));
afterAll(() => thread.close().then(() => rmSync(folder, { recursive: true })));

const taskOf = (act: string): Task => ({ act }) as unknown as Task;

/** The first thing that is said about a task. */
function ask(act: string): Promise<string> {
  const texts: string[] = [];
  return new Promise((resolve) =>
    thread.assign(taskOf(act), (message: Message) =>
      "text" in message ? texts.push(message.text) : resolve(texts[0]),
    ),
  );
}

describe("a worker thread", () => {
  it("is kept from task to task, unless it is worn out", async () => {
    const first = await ask("work");
    expect(await ask("retire")).toBe(first);
    expect(await ask("work")).not.toBe(first);
  });

  it.each([
    ["throw", "a worker stopped on a fault (broken)"],
    ["exit", "a worker stopped"],
  ])("is replaced when it dies (%s), and the waiting task is done", async (act, remark) => {
    expect(await Promise.all([ask(act), ask("work")])).toEqual([remark, expect.stringMatching(/^\d+$/)]);
  });

  it("is replaced when it does not give up an abandoned task", async () => {
    const first = await ask("work");
    thread.assign(taskOf("hang"), () => expect.unreachable())();
    expect(await ask("work")).not.toBe(first);
  });
});
