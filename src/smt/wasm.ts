/** Loads Z3's WebAssembly build. It bypasses the package's wrappers, whose calls are asynchronous. */
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";

/** The part of the Emscripten module that is used. */
export interface Z3Module {
  _Z3_mk_config(): number;
  _Z3_del_config(config: number): void;
  _Z3_mk_context_rc(config: number): number;
  _Z3_del_context(context: number): void;
  _set_noop_error_handler(context: number): void;
  ccall(name: string, returns: "string", types: readonly string[], args: readonly (number | string)[]): string;
}

interface FunctionTable {
  readonly length: number;
  get(index: number): unknown;
}

interface Instantiated {
  readonly module: unknown;
  readonly instance: { readonly exports: { readonly __indirect_function_table: FunctionTable } };
}

type Z3Factory = (overrides: {
  print(): void;
  printErr(): void;
  instantiateWasm(imports: object, receive: (instance: unknown, module: unknown) => void): object;
}) => Promise<Z3Module>;

/** Node has it, but TypeScript declares it only for browsers. */
declare const WebAssembly: { instantiate(bytes: Uint8Array, imports: object): Promise<Instantiated> };

/**
 * Each C++ call that may throw looks its target up in this table, which is slow enough to take a quarter of Z3's time.
 * The table changes only when a callback is registered, and none is.
 */
function cacheLookups(table: FunctionTable): void {
  const lookUp = table.get.bind(table);
  const entries = new Array<unknown>(table.length);
  table.get = (index) => (entries[index] ??= lookUp(index));
}

export async function instantiateZ3(): Promise<Z3Module> {
  const require = createRequire(import.meta.url);
  const factory = require("z3-solver/build/z3-built.js") as Z3Factory;
  const bytes = await readFile(require.resolve("z3-solver/build/z3-built.wasm"));
  const silent = (): void => {};
  return new Promise((resolve, reject) => {
    factory({
      print: silent,
      printErr: silent,
      instantiateWasm(imports, receive) {
        WebAssembly.instantiate(bytes, imports)
          .then(({ instance, module }) => {
            cacheLookups(instance.exports.__indirect_function_table);
            receive(instance, module);
          })
          .catch(reject);
        // The exports follow through `receive`.
        return {};
      },
    }).then(resolve, reject);
  });
}
