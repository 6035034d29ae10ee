import { once } from "node:events";
import { expect, test } from "vitest";
import type { Loan, TreeReply } from "../../../src/verify/sharing/protocol.js";
import { TreeStore } from "../../../src/verify/sharing/store.js";

async function ask({ port }: Loan): Promise<TreeReply> {
  port.postMessage({ kind: "ask", key: "a.vhd" });
  return (await once(port, "message"))[0];
}

test("if the thread that parses a file ends, one that waits takes over for the rest", async () => {
  const store = new TreeStore();
  const [first, ...others] = [1, 2, 3].map(() => store.lend(new Map()));
  expect(await ask(first)).toEqual({});
  const tree = Uint8Array.of(7);
  const replies = others.map(async (loan) => {
    const reply = await ask(loan);
    if (!reply.tree) loan.port.postMessage({ kind: "give", key: "a.vhd", tree });
    return reply;
  });
  setImmediate(() => first.port.close());
  expect(await Promise.all(replies)).toEqual(expect.arrayContaining([{}, { tree }]));
  expect(store.parses).toBe(2);
  for (const { port } of others) port.close();
});
