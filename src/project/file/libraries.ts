/** From the globs of a project file, or of a `vhdl_ls.toml`, to files. */
import { existsSync, realpathSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { InputError } from "../../diagnostics/diagnostic.js";
import { readSource } from "../../diagnostics/read.js";
import { filesAt, SOURCE_FILE } from "../../vhdl/library/inputs.js";
import { pathFrom, type LibraryFile } from "../project.js";
import { blaming, parseToml, type Value } from "./toml.js";

const folderOf = ({ span }: Value): string => dirname(span.source.path);

/** The path that a value names, from the folder of its file. */
export const pathOf = (value: Value): string => pathFrom(folderOf(value), value.string());

function withVariables(pattern: Value): string {
  return pattern.string().replace(/\$\{(\w+)\}|\$(\w+)/g, (_, braced?: string, bare?: string) => {
    const name = braced ?? bare ?? "";
    const text = process.env[name];
    if (text === undefined) throw new InputError(`the environment variable ${name} is not set`, pattern.span);
    return text;
  });
}

async function globbed(folder: string, text: string): Promise<string[]> {
  const { glob } = await import("tinyglobby");
  const paths = await glob(text, { cwd: resolve(folder), absolute: true, onlyFiles: false, expandDirectories: false });
  return paths.filter((path) => existsSync(path) && (SOURCE_FILE.test(path) || statSync(path).isDirectory())).sort();
}

/** A folder stands for the VHDL files below it, as on the command line. */
async function matches(pattern: Value): Promise<string[]> {
  const folder = folderOf(pattern);
  const text = existsSync(pathOf(pattern)) ? pattern.string() : withVariables(pattern);
  const paths = existsSync(resolve(folder, text)) ? [text] : await globbed(folder, text);
  const seen = new Set<string>();
  return blaming(pattern, () => paths.flatMap((path) => filesAt(pathFrom(folder, path), seen)));
}

export async function filesOf(library: string, patterns: Value, excluded?: Value): Promise<LibraryFile[]> {
  const unwanted = await Promise.all((excluded?.list() ?? []).map(matches));
  const seen = new Set(unwanted.flat().map((path) => realpathSync(path)));
  const files: string[] = [];
  for (const pattern of patterns.list()) {
    const found = await matches(pattern);
    if (found.length === 0) {
      const hint = `paths are relative to ${resolve(folderOf(pattern))}`;
      throw new InputError(`no VHDL file matches ${JSON.stringify(pattern.string())}`, pattern.span, hint);
    }
    files.push(...found.flatMap((path) => filesAt(path, seen)));
  }
  return files.map((path) => ({ library, path }));
}

function libraryOf(value: Value, keys?: readonly string[]): Promise<LibraryFile[]> {
  if (!/^[a-z]\w*$/i.test(value.name)) {
    throw new InputError("the name of a library must be a VHDL identifier", value.keySpan);
  }
  const library = value.name.toLowerCase();
  if (!(value.content instanceof Map)) return filesOf(library, value);
  const table = value.table(keys);
  const files = table.get("files");
  if (!files) throw new InputError(`the library ${value.name} needs the key files`, value.keySpan);
  return filesOf(library, files, table.get("exclude"));
}

/** `keys` are those that a library's table may have. Without them, any is passed over. */
export async function librariesOf(table: Value | undefined, keys?: readonly string[]): Promise<LibraryFile[]> {
  const files: LibraryFile[][] = [];
  for (const value of table?.table().values() ?? []) files.push(await libraryOf(value, keys));
  return files.flat();
}

export async function languageServerLibraries(path: Value): Promise<LibraryFile[]> {
  const root = await parseToml(blaming(path, () => readSource(pathOf(path))));
  const libraries = root.table().get("libraries");
  if (!libraries) throw new InputError(`${root.name} has no table [libraries]`, path.span);
  return librariesOf(libraries);
}
