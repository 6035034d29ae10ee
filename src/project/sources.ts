/** The VHDL of a run. Each file is read once, so that what a task checks is what its entry in the cache describes. */
import { readSource } from "../diagnostics/read.js";
import type { Source } from "../diagnostics/source.js";
import { groupBy } from "../group-by.js";
import { memoised } from "../memoised.js";
import type { LibrarySource } from "../vhdl/library/inputs.js";
import { lazy } from "../vhdl/names/lazy.js";
import { filingKey, scanDesignUnits, type UnitSummary } from "../vhdl/syntax/scan.js";
import { digestOf, digestOfData } from "./digest.js";
import type { LibraryFile } from "./project.js";

interface ScannedFile extends LibrarySource {
  readonly units: readonly UnitSummary[];
  /** Of its library, its path and its text. */
  readonly digest: string;
}

/** What a task took from its sources. */
export interface Usage {
  /** The names that it looked up among the design units. */
  readonly lookups: readonly string[];
  /** Whether it may depend on the names of all units, as the choice of a top entity and the hint of an error do. */
  readonly seesAll: boolean;
}

/** A vunit is found by its own name too, where another inherits from it. */
const keysOf = (unit: UnitSummary): string[] =>
  unit.kind === "vunit" ? [filingKey(unit), unit.name.key] : [filingKey(unit)];

/** The files for which `checkVunits` may refuse any design: PSL with no unit, or a vunit with no entity among them. */
function strays(files: readonly ScannedFile[]): ScannedFile[] {
  const entities = new Set(
    files.flatMap(({ units }) => units.flatMap(({ kind, name }) => (kind === "entity" ? name.key : []))),
  );
  const isStray = ({ kind, entity }: UnitSummary): boolean =>
    kind === "vunit" && (entity === undefined || !entities.has(entity));
  return files.filter(({ source, units }) => (units.length === 0 ? /\.psl$/i.test(source.path) : units.some(isStray)));
}

/** The files that one task can see. */
export class SourceSet {
  private readonly byKey: ReadonlyMap<string, readonly { file: ScannedFile }[]>;
  private readonly surroundings: string;
  private readonly everything = lazy(undefined, () => digestOfData(this.files.map(({ digest }) => digest)));
  private readonly outline = lazy(undefined, () =>
    digestOfData(
      this.files.map(({ library, source, units }) => [
        [library, source.path],
        units.map(({ kind, name, entity, instantiates }) => [kind, name.text, entity, instantiates]),
      ]),
    ),
  );

  constructor(readonly files: readonly ScannedFile[]) {
    const filed = files.flatMap((file) => file.units.flatMap(keysOf).map((key) => ({ file, key })));
    this.byKey = groupBy(filed, ({ key }) => key);
    const libraries = [...new Set(files.map(({ library }) => library))];
    this.surroundings = digestOfData([libraries, strays(files).map(({ digest }) => digest)]);
  }

  private filedUnder(key: string): string[] {
    return (this.byKey.get(key) ?? []).map(({ file }) => file.digest);
  }

  /** It changes if any lookup would now find other units, other text, or the same in another order. */
  fingerprint({ lookups, seesAll }: Usage): string {
    // A task that looked nothing up may have parsed every file in search of an entity.
    const rest = lookups.length === 0 ? this.everything() : seesAll && this.outline();
    return digestOfData([this.surroundings, lookups.map((key) => this.filedUnder(key)), rest]);
  }
}

export class ProjectSources {
  readonly read = memoised(readSource);
  private readonly textDigest = memoised((source: Source) => digestOf(source.text));
  private readonly scanners = memoised((simulationCode: boolean) =>
    memoised((source: Source) => scanDesignUnits(source, { simulationCode })),
  );
  private readonly common = memoised((simulationCode: boolean) => this.setOf(this.libraries, simulationCode));

  constructor(private readonly libraries: readonly LibraryFile[]) {}

  /** The project's libraries, with a task's own files. */
  visible(own: readonly LibraryFile[] | undefined, simulationCode = false): SourceSet {
    return own ? this.setOf([...this.libraries, ...own], simulationCode) : this.common(simulationCode);
  }

  private setOf(files: readonly LibraryFile[], simulationCode: boolean): SourceSet {
    const distinct = new Map(files.map((file) => [`${file.library}=${file.path}`, file]));
    return new SourceSet(
      [...distinct].map(([place, { library, path }]) => {
        const source = this.read(path);
        const units = this.scanners(simulationCode)(source);
        return { library, source, units, digest: `${this.textDigest(source)} ${place}` };
      }),
    );
  }
}
