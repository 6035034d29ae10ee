/** Loads Z3's WebAssembly build. It bypasses the package's wrappers, whose calls are asynchronous. */
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { getEnvironmentData, setEnvironmentData } from "node:worker_threads";
import { WebAssembly, type Imports, type Instance } from "./api.js";
import { withTrampolines } from "./trampolines.js";

/** The part of the Emscripten module that is used. */
export interface Z3Module {
  _Z3_mk_config(): number;
  _Z3_del_config(config: number): void;
  _Z3_mk_context_rc(config: number): number;
  _Z3_del_context(context: number): void;
  _set_noop_error_handler(context: number): void;
  ccall(name: string, returns: "string", types: readonly string[], args: readonly (number | string)[]): string;
}

type Z3Factory = (overrides: {
  print(): void;
  printErr(): void;
  instantiateWasm(imports: Imports, receive: (instance: Instance, module: object) => void): object;
}) => Promise<Z3Module>;

const SHARED_MODULE = "genproof: Z3";

const load = createRequire(import.meta.url);

const compile = (): Promise<object> => WebAssembly.compile(readFileSync(load.resolve("z3-solver/build/z3-built.wasm")));

/** Threads that start from then on inherit the module, with all that earlier threads have compiled and optimised. */
export async function shareZ3(): Promise<void> {
  setEnvironmentData(SHARED_MODULE, await compile());
}

async function link(module: object, imports: Imports): Promise<Instance> {
  const { env, connect } = withTrampolines(imports.env);
  const instance = await WebAssembly.instantiate(module, { ...imports, env });
  connect(instance);
  return instance;
}

export async function instantiateZ3(): Promise<Z3Module> {
  // It compiles in the background while its JavaScript side is loaded.
  const compiling = (getEnvironmentData(SHARED_MODULE) as object | undefined) ?? compile();
  const factory = load("z3-solver/build/z3-built.js") as Z3Factory;
  const module = await compiling;
  const silent = (): void => {};
  return new Promise((resolve, reject) => {
    factory({
      print: silent,
      printErr: silent,
      instantiateWasm(imports, receive) {
        link(module, imports)
          .then((instance) => receive(instance, module))
          .catch(reject);
        // The exports follow through `receive`.
        return {};
      },
    }).then(resolve, reject);
  });
}
