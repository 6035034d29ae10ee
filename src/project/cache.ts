/** Results of earlier runs. Each is one file, so that processes can share the folder without locks. */
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { packageFile } from "../package-files.js";
import { attempt } from "../vhdl/names/lazy.js";
import { writeWhole } from "../witness/files.js";
import { digestOf, digestOfData } from "./digest.js";
import type { Ending } from "./results.js";
import type { SourceSet, Usage } from "./sources.js";

const HEADER = "genproof-cache 1";

interface Entry {
  readonly key: string;
  readonly build: string;
  readonly usage: Usage;
  readonly fingerprint: string;
  /** The digests of the files that the report names, by path. */
  readonly written: readonly (readonly [string, string | undefined])[];
  readonly ending: Ending;
}

/** The digest of genproof's own code and of its solver. The version number would miss a rebuilt checkout. */
function buildDigest(): string {
  const out = packageFile("out");
  const code = readdirSync(out, { recursive: true, encoding: "utf8" }).filter((name) => /\.c?js$/.test(name));
  const paths = [
    packageFile("package.json"),
    createRequire(import.meta.url).resolve("z3-solver/package.json"),
    ...code.sort().map((name) => join(out, name)),
  ];
  return digestOfData(paths.map((path) => digestOf(readFileSync(path))));
}

function contentOf(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}

function digestOfFile(path: string): string | undefined {
  const content = contentOf(path);
  return content && digestOf(content);
}

function pathsIn({ report }: Ending): string[] {
  const paths = [...(report?.properties ?? []), ...(report?.lemmas ?? [])].flatMap((property) => {
    if (property.verdict === "failed") return [property.vcd, property.testbench];
    return property.verdict === "proved" ? property.certificate : [];
  });
  return [...new Set(paths)].filter((path) => path !== undefined);
}

/** A `key` is the digest of a task's command and options. */
export class Cache {
  /** Why results could not be kept. That must not cost the user a verdict. */
  readonly warnings = new Set<string>();

  constructor(
    private readonly folder: string,
    private readonly build = buildDigest(),
  ) {}

  private entry(key: string): Entry | undefined {
    const [header, checksum, body = ""] = contentOf(join(this.folder, key))?.toString().split("\n") ?? [];
    return header === HEADER && checksum === digestOf(body) ? JSON.parse(body) : undefined;
  }

  find(key: string, sources: SourceSet): Ending | undefined {
    const entry = this.entry(key);
    const isValid =
      entry?.key === key &&
      entry.build === this.build &&
      entry.fingerprint === sources.fingerprint(entry.usage) &&
      entry.written.every(([path, digest]) => digestOfFile(path) === digest);
    return isValid ? entry.ending : undefined;
  }

  keep(key: string, sources: SourceSet, usage: Usage, ending: Ending): void {
    const written = pathsIn(ending).map((path) => [path, digestOfFile(path)] as const);
    const entry: Entry = { key, build: this.build, usage, fingerprint: sources.fingerprint(usage), written, ending };
    const body = JSON.stringify(entry);
    const failure = attempt(() => writeWhole(join(this.folder, key), [HEADER, digestOf(body), body].join("\n")));
    if (failure) this.warnings.add(`results are not kept: ${failure.message.replace(key, "")}`);
  }
}
