/** From the FILE arguments to sources. */
import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../diagnostics/diagnostic.js";
import { readSource } from "../../diagnostics/read.js";
import type { Source } from "../../diagnostics/source.js";
import { memoised } from "../../memoised.js";

export interface LibrarySource {
  /** In lower case. */
  readonly library: string;
  readonly source: Source;
}

/** A string is a file or a folder, perhaps after `LIB=`. */
export type Input = string | Source | LibrarySource;

export const DEFAULT_LIBRARY = "work";

export const SOURCE_FILE = /\.(vhdl?|psl)$/i;

function accessing<T>(path: string, access: () => T): T {
  try {
    return access();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new InputError(`cannot read ${path}: ${code === "ENOENT" ? "there is no such file or folder" : code}`);
  }
}

/** `seen` holds real paths, so that neither a link nor a repeated argument counts twice. */
export function filesAt(path: string, seen: Set<string>): string[] {
  const real = accessing(path, () => realpathSync(path));
  if (seen.has(real)) return [];
  seen.add(real);
  if (!statSync(real).isDirectory()) return [path];
  const names = accessing(path, () => readdirSync(real)).filter((name) => !name.startsWith("."));
  return names.sort().flatMap((name) => {
    const inner = join(path, name);
    const wanted =
      existsSync(inner) && (statSync(inner).isDirectory() || (SOURCE_FILE.test(name) && statSync(inner).isFile()));
    return wanted ? filesAt(inner, seen) : [];
  });
}

function splitArgument(argument: string): { library: string; path: string } {
  const named = existsSync(argument) ? null : /^([a-z]\w*)=(.+)$/is.exec(argument);
  return named ? { library: named[1].toLowerCase(), path: named[2] } : { library: DEFAULT_LIBRARY, path: argument };
}

export function sourcesOf(inputs: readonly Input[]): LibrarySource[] {
  const seenIn = memoised<string, Set<string>>(() => new Set());
  return inputs.flatMap((input) => {
    if (typeof input !== "string") {
      return "library" in input
        ? { ...input, library: input.library.toLowerCase() }
        : { library: DEFAULT_LIBRARY, source: input };
    }
    const { library, path } = splitArgument(input);
    return filesAt(path, seenIn(library)).map((file) => ({ library, source: readSource(file) }));
  });
}
