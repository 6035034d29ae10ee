import { createRequire } from "node:module";
import { dirname, join } from "node:path";

/** The path of a file of this package, the same from `src/` as from any bundle in `out/`. */
export function packageFile(path: string): string {
  return join(dirname(createRequire(import.meta.url).resolve("genproof/package.json")), path);
}
