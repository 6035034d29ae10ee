import { instantiateZ3, type Z3Module } from "./wasm/load.js";

/** Arguments go on a 20 MB stack, so a long script is sent in pieces. */
const MAX_PIECE = 1 << 20;
const OUT_OF_RESOURCES = /\(error "[^"]*(out of memory|max\. memory|resource limit|canceled)/;

let loading: Promise<void> | undefined;
let z3: Z3Module | undefined;
let aborted = false;

/** Call it once a thread, before making a solver. */
export const loadZ3 = (): Promise<void> => (loading ??= instantiateZ3().then((module) => void (z3 = module)));

/** After an abort the heap cannot be trusted, so no context of this thread answers again. */
function call<T>(action: (module: Z3Module) => T): T | undefined {
  if (!z3) throw new Error("Z3 is not loaded");
  if (aborted) return undefined;
  try {
    return action(z3);
  } catch {
    aborted = true;
    return undefined;
  }
}

/** A Z3 context that speaks SMT-LIB. */
export class Context {
  private exhausted = false;
  private handle = call((module) => {
    const config = module._Z3_mk_config();
    const handle = module._Z3_mk_context_rc(config);
    module._Z3_del_config(config);
    module._set_noop_error_handler(handle);
    return handle;
  });

  /** The reply, or nothing once a command was lost for want of resources. Any other error is a fault. */
  run(commands: readonly string[]): string | undefined {
    let [piece, reply] = ["", ""];
    for (const command of commands) {
      piece += command;
      if (piece.length < MAX_PIECE) continue;
      reply += this.send(piece);
      piece = "";
    }
    reply += this.send(piece);
    return this.exhausted ? undefined : reply;
  }

  close(): void {
    const { handle } = this;
    if (handle !== undefined) call((module) => module._Z3_del_context(handle));
    this.handle = undefined;
  }

  private send(text: string): string {
    const { handle } = this;
    const reply =
      handle === undefined || this.exhausted
        ? undefined
        : call((module) => module.ccall("Z3_eval_smtlib2_string", "string", ["number", "string"], [handle, text]));
    if (reply === undefined || OUT_OF_RESOURCES.test(reply)) this.exhausted = true;
    else if (reply.includes("(error")) throw new Error(`Z3 refused a command: ${reply.trim()}`);
    return reply ?? "";
  }
}

/** Whether Z3 has given up in this thread, which is then best replaced. */
export const hasAborted = (): boolean => aborted;
