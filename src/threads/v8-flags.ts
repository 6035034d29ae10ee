import { setFlagsFromString } from "node:v8";

/** V8 complains of a flag that it lacks, so each has the last version of Node that is known to have it. */
const FLAGS: Readonly<Record<string, number>> = {
  // By default, optimising JavaScript and Z3 takes more of the cores than a short check itself.
  "--interrupt-budget=1000000": 20,
  "--wasm-tiering-budget=100000000": 24,
  // A check calls few of Z3's functions. Each is still validated before its first call.
  "--wasm-lazy-validation": 24,
};

/** It affects the whole process, so the library leaves it to the command. */
export function tuneV8(): void {
  const version = parseInt(process.versions.node);
  for (const [flag, lastVersion] of Object.entries(FLAGS)) if (version <= lastVersion) setFlagsFromString(flag);
}
