/** A thread's code is one CommonJS bundle. The build leaves its bytecode beside it, which loads in a fraction of the time. */
import { existsSync, readFileSync } from "node:fs";
import { Script } from "node:vm";

/** V8 itself refuses bytecode that was made under other flags, and then compiles the text. */
export const bytecodeFile = (bundle: string): string =>
  `${bundle}.${process.versions.v8}-${process.platform}-${process.arch}.bytecode`;

/** The value of the script is a function of `require` and `__filename`. */
export function compileBundle(bundle: string): Script {
  const bytecode = bytecodeFile(bundle);
  return new Script(`(function (require, __filename) { "use strict"; ${readFileSync(bundle, "utf8")}\n})`, {
    filename: bundle,
    cachedData: existsSync(bytecode) ? readFileSync(bytecode) : undefined,
  });
}
