/**
 * Z3's build sends each C++ call that may throw through a JavaScript function `invoke_SIGNATURE`, which catches for it.
 * Leaving WebAssembly so often takes much of Z3's time, so these stand-ins do the same within WebAssembly.
 */
import { WebAssembly, type Instance } from "./api.js";
import { trampolineCode } from "./trampoline-code.js";

type Environment = Record<string, unknown>;
type Thrower = (...args: unknown[]) => never;

const TRAMPOLINE = /^invoke_([vijfd]+)$/;
const THROWER = /^__(cxa_throw|cxa_rethrow|resumeException)/;

const table = (size: number): InstanceType<typeof WebAssembly.Table> =>
  new WebAssembly.Table({ element: "anyfunc", initial: size });

/** Only a C++ exception gets the tag that the trampolines catch. Anything else, such as an abort, passes through them. */
function tagging(thrower: Thrower, tag: object): Thrower {
  return (...args) => {
    try {
      return thrower(...args);
    } catch (error) {
      throw error instanceof Error && "excPtr" in error ? new WebAssembly.Exception(tag, []) : error;
    }
  };
}

/**
 * Gives the imports for Z3, and a function to call with its instance. The two need each other's exports, so Z3 imports
 * the forwarders of a first instance, which lead through a table to the guards of a second.
 */
export function withTrampolines(original: Environment): { env: Environment; connect(z3: Instance): void } {
  const names = Object.keys(original);
  const signatures = names.flatMap((name) => TRAMPOLINE.exec(name)?.[1] ?? []);
  const module = new WebAssembly.Module(trampolineCode(signatures));
  const [thrown, guards] = [new WebAssembly.Tag({ parameters: [] }), table(signatures.length)];
  const link = (z3: Environment): Environment =>
    new WebAssembly.Instance(module, { z3: { ...z3, thrown, guards } }).exports;
  const unused = (): void => {};
  const env = {
    ...original,
    ...link({ saveStack: unused, restoreStack: unused, setThrew: unused, targets: table(0) }),
  };
  for (const name of names) if (THROWER.test(name)) env[name] = tagging(original[name] as Thrower, thrown);
  const connect = ({ exports }: Instance): void => {
    const linked = link({
      saveStack: exports.emscripten_stack_get_current,
      restoreStack: exports._emscripten_stack_restore,
      setThrew: exports.setThrew,
      targets: exports.__indirect_function_table,
    });
    signatures.forEach((signature, place) => guards.set(place, linked[`guard_${signature}`]));
  };
  return { env, connect };
}
