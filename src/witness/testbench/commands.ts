import { dirname } from "node:path";
import { shellWord } from "../../report/words.js";
import type { LibrarySource } from "../../vhdl/index.js";

const fileWord = (path: string): string => shellWord(path.startsWith("-") ? `./${path}` : path);

/** The shell commands that run a test bench in GHDL. It joins the top entity's library, so that `work` means the same. */
export function ghdlCommands(
  sources: readonly LibrarySource[],
  bench: { library: string; path: string; entity: string },
): string[] {
  const folder = fileWord(dirname(bench.path));
  const ghdl = (command: string, library: string, operands: readonly string[]): string =>
    [
      `ghdl ${command} --std=08 -frelaxed -fsynopsys -fpsl --workdir=${folder} -P${folder}`,
      ...(library === "work" ? [] : [`--work=${shellWord(library)}`]),
      ...operands,
    ].join(" ");
  const files = [...sources.map(({ library, source }) => ({ library, path: source.path })), bench];
  const filesOf = (library: string): string[] =>
    files.filter((file) => file.library === library).map(({ path }) => fileWord(path));
  return [
    ...[...new Set(files.map(({ library }) => library))].map((library) => ghdl("-i", library, filesOf(library))),
    ghdl("-m", bench.library, [bench.entity]),
    ghdl("-r", bench.library, [bench.entity, "--ieee-asserts=disable"]),
  ];
}
