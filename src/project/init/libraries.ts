/** Which library each file belongs in, judged by the names under which the files use each other. */
import { dirname, sep } from "node:path";
import type { Source } from "../../diagnostics/source.js";
import { groupBy } from "../../group-by.js";
import { DEFAULT_LIBRARY, type LibrarySource } from "../../vhdl/library/inputs.js";
import { COMMENT_OR_LITERAL } from "../../vhdl/syntax/comments/comments.js";
import { scanDesignUnits } from "../../vhdl/syntax/scan.js";

const STANDARD_LIBRARIES = ["ieee", "std"];
const PRIMARY_UNITS = ["entity", "package", "packageInstantiation", "context", "configuration"];

interface Reference {
  readonly from: Source;
  readonly library: string;
  readonly unit: string;
}

/** The names `library.unit` in a file. A secondary unit refers to its primary unit in the same way. */
function referencesOf(from: Source): Reference[] {
  const code = from.text.replace(new RegExp(COMMENT_OR_LITERAL.source, "g"), " ").toLowerCase();
  const declared = [...code.matchAll(/\blibrary\s([\w\s,]+);/g)].flatMap(([, names]) => names.split(/[\s,]+/));
  const libraries = new Set([DEFAULT_LIBRARY, ...declared.filter((name) => !STANDARD_LIBRARIES.includes(name))]);
  const named = [...code.matchAll(/(?<![.\w])([a-z]\w*)\.(\w+)/g)].map(([, library, unit]) => ({
    from,
    library,
    unit,
  }));
  const completed = scanDesignUnits(from).flatMap(
    ({ kind, name, entity }) => entity ?? (kind === "packageBody" ? name.key : []),
  );
  return [
    ...named.filter(({ library }) => libraries.has(library)),
    ...completed.map((unit) => ({ from, library: DEFAULT_LIBRARY, unit })),
  ];
}

const isBelow = (path: string, folder: string): boolean => dirname(path).toLowerCase().split(sep).includes(folder);

/** Of several files with the unit, that in a folder named like the library, or else the nearest. */
function likeliest(candidates: readonly Source[], { from, library }: Reference): Source | undefined {
  const own = from.path.split(sep);
  const score = ({ path }: Source): number => {
    const parts = path.split(sep);
    const parting = parts.findIndex((part, at) => part !== own[at]);
    const isNamed = library !== DEFAULT_LIBRARY && isBelow(path, library);
    return (isNamed ? own.length + 1 : 0) + (parting < 0 ? own.length : parting);
  };
  return candidates.toSorted((a, b) => score(b) - score(a))[0];
}

/**
 * Files that use each other through `work` share a library. Of several names for them, one that is also that of their
 * folder wins, since the others may mean units elsewhere. Files that nothing names join the library of their folder.
 */
export async function assignLibraries(sources: readonly Source[]): Promise<LibrarySource[]> {
  const { alg, Graph } = await import("@dagrejs/graphlib");
  const primaries = sources.flatMap((source) =>
    scanDesignUnits(source).flatMap(({ kind, name }) =>
      PRIMARY_UNITS.includes(kind) ? { key: name.key, source } : [],
    ),
  );
  const homes = groupBy(primaries, ({ key }) => key);
  const together = new Graph({ directed: false }).setNodes(sources.map(({ path }) => path));
  const named = new Map(sources.map(({ path }) => [path, new Set<string>()]));
  for (const reference of sources.flatMap(referencesOf)) {
    const home = likeliest(homes.get(reference.unit)?.map(({ source }) => source) ?? [], reference);
    if (!home) continue;
    if (reference.library === DEFAULT_LIBRARY) together.setEdge(reference.from.path, home.path);
    else named.get(home.path)?.add(reference.library);
  }
  const namesAmong = (paths: readonly string[]): string[] => [
    ...new Set(paths.flatMap((path) => [...(named.get(path) ?? [])])),
  ];
  const folders = groupBy(named.keys(), dirname);
  const everyName = namesAmong([...named.keys()]);
  const libraries = new Map(
    alg.components(together).flatMap((group) => {
      const own = namesAmong(group);
      const nearby = namesAmong([...new Set(group.map(dirname))].flatMap((folder) => folders.get(folder) ?? []));
      const ofFolder = (names: readonly string[]): string[] =>
        names.filter((name) => group.every((path) => isBelow(path, name)));
      const fallbacks = [nearby, ofFolder(everyName)].filter((names) => names.length === 1);
      const names = [ofFolder(own), own, ...fallbacks].find((each) => each.length > 0) ?? [DEFAULT_LIBRARY];
      return group.map((path) => [path, names] as const);
    }),
  );
  return sources.flatMap((source) => (libraries.get(source.path) ?? []).map((library) => ({ library, source })));
}
