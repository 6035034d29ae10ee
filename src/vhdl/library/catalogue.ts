/** Which design units the sources hold. A file is parsed when one of its units is first needed. */
import { InputError } from "../../diagnostics/diagnostic.js";
import { locationOf, type Span } from "../../diagnostics/source.js";
import { groupBy } from "../../group-by.js";
import type { UnitOf } from "../declarations/packages.js";
import type * as ast from "../syntax/ast.js";
import { filingKey, type UnitSummary } from "../syntax/scan.js";
import type { LibrarySource } from "./inputs.js";
import { shelf } from "./shelf.js";

export interface LoadOptions {
  /** Keep the code between `translate_off` and `translate_on`. */
  readonly simulationCode?: boolean;
}

export interface Listed extends UnitSummary {
  readonly file: LibrarySource;
}

type Kind = ast.LibraryUnit["kind"];

const SECONDARY: readonly Kind[] = ["architecture", "packageBody", "vunit"];

/** The only one of several definitions of a unit. Copies of one file are one definition. */
export function only(definitions: readonly Listed[], use?: Span): Listed | undefined {
  const [first] = definitions;
  const rival = definitions.find(
    ({ file, name }) => file.source.text !== first.file.source.text || name.span.start !== first.name.span.start,
  );
  if (!rival) return first;
  const places = `${locationOf(first.name.span)} and ${locationOf(rival.name.span)}`;
  throw new InputError(
    `${first.name.text} is defined twice, at ${places}`,
    use ?? rival.name.span,
    "leave one out, or put it in another library with LIB=PATH",
  );
}

export class Catalogue {
  readonly units: readonly Listed[];
  private readonly byName: ReadonlyMap<string, Listed[]>;
  /** The files that have been needed so far. */
  readonly parsed = new Map<LibrarySource, ast.DesignFile>();

  constructor(
    readonly files: readonly LibrarySource[],
    private readonly options: LoadOptions,
  ) {
    this.units = files.flatMap((file) =>
      shelf()
        .scan(file.source, options)
        .map((summary) => ({ ...summary, file })),
    );
    this.byName = groupBy(this.units, filingKey);
  }

  private filedUnder(key: string): readonly Listed[] {
    shelf().noteLookup(key);
    return this.byName.get(key) ?? [];
  }

  hasLibrary(library: string): boolean {
    return this.files.some((file) => file.library === library);
  }

  /** The primary units of that name, in any library. */
  primaries(key: string): Listed[] {
    return this.filedUnder(key).filter(({ kind }) => !SECONDARY.includes(kind));
  }

  primary(library: string, key: string, use?: Span): Listed | undefined {
    return only(
      this.primaries(key).filter(({ file }) => file.library === library),
      use,
    );
  }

  /** The architectures, package bodies or vunits of a primary unit. */
  secondaries({ file, name }: Listed, kind: Kind): Listed[] {
    const all = this.filedUnder(name.key).filter((unit) => unit.kind === kind);
    // A vunit given without LIB= still belongs to its entity, unless its own library has one of that name.
    const strayed = (unit: Listed): boolean =>
      kind === "vunit" && !this.primaries(name.key).some((primary) => primary.file.library === unit.file.library);
    return all.filter((unit) => unit.file.library === file.library || strayed(unit));
  }

  /** The vunits of that name, whatever they are bound to. */
  vunits(key: string): Listed[] {
    shelf().noteLookup(key);
    return this.units.filter(({ kind, name }) => kind === "vunit" && name.key === key);
  }

  parseFile(file: LibrarySource): ast.DesignFile {
    const parsed = this.parsed.get(file) ?? shelf().parse(file.source, this.options);
    this.parsed.set(file, parsed);
    return parsed;
  }

  parse<K extends Kind>({ file, name }: Listed, kind: K): UnitOf<K> {
    const found = this.parseFile(file).units.find(
      ({ unit }) => unit.kind === kind && unit.name.span.start === name.span.start,
    );
    if (!found) throw new InputError(`${name.text} is not a design unit`, name.span);
    return found as UnitOf<K>;
  }
}
