import { deserialize, serialize } from "node:v8";
import { receiveMessageOnPort } from "node:worker_threads";
import type { Source } from "../../diagnostics/source.js";
import { memoised } from "../../memoised.js";
import { useShelf } from "../../vhdl/library/shelf.js";
import type { DesignFile } from "../../vhdl/syntax/ast.js";
import { parseDesignFile, type ParseOptions } from "../../vhdl/syntax/parse.js";
import { scanDesignUnits } from "../../vhdl/syntax/scan.js";
import type { Loan, TreeReply, TreeRequest } from "./protocol.js";

function fetchTree({ port, bell }: Loan, key: string, parse: () => DesignFile): DesignFile {
  const send = (request: TreeRequest): void => port.postMessage(request);
  Atomics.store(bell, 0, 0);
  send({ kind: "ask", key });
  // A late ring for the reply before may wake the thread early.
  while (Atomics.load(bell, 0) === 0) Atomics.wait(bell, 0, 0);
  const reply: TreeReply = receiveMessageOnPort(port)?.message;
  if (reply.tree) return deserialize(reply.tree);
  let tree: Uint8Array | undefined;
  try {
    const parsed = parse();
    tree = serialize(parsed);
    return parsed;
  } finally {
    send({ kind: "give", key, tree });
  }
}

/** Makes this thread take its syntax from the store. Within a run, a path stands for one text. */
export function borrow(loan: Loan, onLookup: (key: string) => void): void {
  const trees = new Map<string, DesignFile>();
  const parse = (source: Source, options: ParseOptions): DesignFile => {
    const key = JSON.stringify([source.path, options.simulationCode ?? false]);
    const tree = trees.get(key) ?? fetchTree(loan, key, () => parseDesignFile(source, options));
    trees.set(key, tree);
    return tree;
  };
  useShelf({
    scan: (source, options) => loan.units.get(source) ?? scanDesignUnits(source, options),
    parse,
    noteLookup: memoised(onLookup),
  });
}
